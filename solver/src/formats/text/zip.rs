//! The one file of a zip archive. The list of entries is at the end, so the archive is held in memory, still packed.

use super::Source;
use crate::formats::SIZE_LIMIT;
use self_cell::{MutBorrow, self_cell};
use std::io::{Cursor, Error, Read, Result};
use zip::ZipArchive;

type Packed = Cursor<Vec<u8>>;
type Entry<'a> = zip::read::ZipFile<'a, Packed>;

self_cell!(
    pub struct Zip {
        owner: MutBorrow<ZipArchive<Packed>>,
        #[not_covariant]
        dependent: Entry,
    }
);

impl Zip {
    /// Folders, and the notes that macOS adds, are passed over.
    pub fn open(source: Source) -> Result<Self> {
        let mut packed = Vec::new();
        source.take(SIZE_LIMIT).read_to_end(&mut packed)?;
        let archive = ZipArchive::new(Cursor::new(packed))?;
        let is_file =
            |name: &str| !(name.ends_with('/') || name.starts_with("__MACOSX/") || name.ends_with(".DS_Store"));
        let mut files = (0..archive.len()).filter(|&index| archive.name_for_index(index).is_some_and(is_file));
        match (files.next(), files.next()) {
            (None, _) => Err(Error::other("the archive holds no file")),
            (_, Some(_)) => Err(Error::other("the archive holds more than one file")),
            (Some(index), None) => Ok(Self::try_new(MutBorrow::new(archive), |all| all.borrow_mut().by_index(index))?),
        }
    }
}

impl Read for Zip {
    fn read(&mut self, out: &mut [u8]) -> Result<usize> {
        self.with_dependent_mut(|_, entry| entry.read(out))
    }
}
