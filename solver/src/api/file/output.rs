//! Replacing a file whole or not at all.

use super::shown;
use crate::api::{Error, ErrorKind};
use same_file::Handle;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use tempfile::{Builder, NamedTempFile};

/// In bytes. It is a small allocation, since it cannot fail gracefully.
const BUFFER: usize = 4 << 10;
/// The longest chain of symbolic links, as on Linux.
const MOST_LINKS: usize = 40;
/// The folders whose entries stand for files that a process has open.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/proc", "/dev/fd"];

/// A file that is replaced whole or not at all. Every file that the library writes is one.
///
/// The new content goes to a temporary file, which takes the old one's place and permissions once it is complete. A link
/// leads to the file that is replaced, and stays a link. A pipe or a device is written to directly.
///
/// ```
/// use centralpath_solver::OutputFile;
/// # let path = std::env::temp_dir().join(format!("centralpath-{}.txt", std::process::id()));
///
/// let output = OutputFile::new(&path)?;
/// output.write(|out| writeln!(out, "a week of work"))?;
/// assert!(output.write(|out| writeln!(out, "half of").and(Err::<(), _>(std::io::Error::other("full")))).is_err());
/// assert_eq!(std::fs::read_to_string(&path).unwrap(), "a week of work\n");
/// # std::fs::remove_file(path).unwrap();
/// # Ok::<(), centralpath_solver::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile {
    path: PathBuf,
    /// Where the links lead.
    target: PathBuf,
}

impl OutputFile {
    /// Checks that the file can be written, and changes nothing.
    pub fn new(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let checked = || {
            let output = Self { path: path.into(), target: resolved(path)? };
            match fs::metadata(path) {
                // To open a pipe would wait for its reader, and to close it would end the text.
                Ok(kind) if !kind.is_file() && !kind.is_dir() => {}
                Ok(_) => drop(File::options().write(true).open(path)?),
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => drop(output.new_neighbour()?),
                Err(cause) => return Err(cause),
            }
            Ok(output)
        };
        checked().map_err(|cause: io::Error| failure(path, cause))
    }

    /// Fails with `message` if this would take the place of `other`, which need not exist yet.
    pub fn spare(&self, other: impl AsRef<Path>, message: &str) -> Result<(), Error> {
        let other = other.as_ref();
        let is_same = match fs::metadata(&self.path) {
            Ok(kind) => {
                kind.is_file() && other.is_file() && same_file::is_same_file(&self.path, other).unwrap_or(false)
            }
            Err(_) => resolved(other).is_ok_and(|other| other == self.target),
        };
        if is_same { Err(failure(&self.path, message)) } else { Ok(()) }
    }

    /// Gives the file the content that `fill` writes, through a buffer.
    pub fn write<T>(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T, Error> {
        let written = || match fs::metadata(&self.path) {
            Err(_) => {
                let mut new = self.new_neighbour()?;
                let value = filled(&mut new, fill)?;
                new.persist(&self.target)?;
                Ok(value)
            }
            Ok(kind) if !kind.is_file() => filled(File::options().write(true).open(&self.path)?, fill),
            // What is printed before and after belongs in the same file.
            Ok(_) if self.is(Handle::stdout()) => filled(io::stdout().lock(), fill),
            Ok(_) if self.is(Handle::stderr()) => filled(io::stderr().lock(), fill),
            Ok(old) => self.replace(&old, fill),
        };
        written().map_err(|cause| failure(&self.path, cause))
    }

    fn is(&self, stream: io::Result<Handle>) -> bool {
        matches!((Handle::from_path(&self.path), stream), (Ok(file), Ok(stream)) if file == stream)
    }

    fn folder(&self) -> &Path {
        self.target.parent().unwrap_or(&self.target)
    }

    /// A temporary file beside the target, with the permissions of any new file.
    fn new_neighbour(&self) -> io::Result<NamedTempFile> {
        Builder::new().make_in(self.folder(), |path| File::create_new(path))
    }

    /// A file that cannot be exchanged for another, such as one in a folder that is not ours or one that has a second
    /// name, is overwritten from the complete copy.
    fn replace<T>(&self, old: &Metadata, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let neighbour = NamedTempFile::new_in(self.folder());
        let may_exchange = neighbour.as_ref().is_ok_and(|new| takes_over(new.as_file(), old));
        let mut new = neighbour.or_else(|_| NamedTempFile::new())?;
        let value = filled(new.as_file_mut(), fill)?;
        if may_exchange {
            new.as_file().set_permissions(old.permissions())?;
            new.as_file().sync_data()?;
            match new.persist(&self.target) {
                Ok(_) => return Ok(value),
                Err(refused) => new = refused.file,
            }
        }
        overwrite(&mut File::options().write(true).open(&self.path)?, new.as_file_mut()).map(|()| value)
    }
}

fn failure(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::File, format!("{}: {cause}", shown(path)))
}

fn filled<T>(out: impl Write, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = BufWriter::with_capacity(BUFFER, out);
    let value = fill(&mut out)?;
    out.flush().map(|()| value)
}

/// The absolute path, with links followed even to a file that does not exist, but not through an open descriptor.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { break };
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
        let is_descriptor = DESCRIPTOR_FOLDERS.iter().any(|start| folder.starts_with(start));
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor => path = folder.join(next),
            _ => return Ok(folder.join(name)),
        }
    }
    Ok(path)
}

/// Gives `new` the owner of `old`. Returns whether it could then stand in for it.
#[cfg(unix)]
fn takes_over(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn takes_over(_new: &File, _old: &Metadata) -> bool {
    true
}

/// The part that needs more room goes first, so that a full disk leaves the old content.
fn overwrite(old: &mut File, new: &mut File) -> io::Result<()> {
    let old_length = old.seek(SeekFrom::End(0))?;
    new.seek(SeekFrom::Start(old_length))?;
    io::copy(new, old).inspect_err(|_| drop(old.set_len(old_length)))?;
    old.rewind().and(new.rewind())?;
    io::copy(&mut new.take(old_length), old)?;
    old.set_len(new.metadata()?.len())
}
