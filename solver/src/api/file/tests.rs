//! What becomes of the old file when one is written.

use super::*;
use std::fs;
use std::io;

fn put(path: &Path, text: &str) {
    OutputFile::new(path).unwrap().write(|out| out.write_all(text.as_bytes())).unwrap();
}

fn fail_to_put(path: &Path) {
    let fill = |out: &mut dyn io::Write| out.write_all(&[b'x'; 100_000]).and(Err::<(), _>(io::Error::other("full")));
    assert_eq!(OutputFile::new(path).unwrap().write(fill).unwrap_err().kind(), ErrorKind::File);
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_failed_write_leaves_the_folder_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    put(&old, "work");
    fail_to_put(&old);
    fail_to_put(&new);
    assert_eq!((text(&old), fs::read_dir(&folder).unwrap().count()), ("work".into(), 1));
    assert!(OutputFile::new(&folder).is_err() && OutputFile::new(new.join("deeper")).is_err());
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [file, soft, hard, plain] = ["file", "soft", "hard", "plain"].map(|name| folder.path().join(name));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    symlink("file", &soft).unwrap();
    assert!(OutputFile::new(&soft).unwrap().spare(&file, "same").is_err());
    put(&soft, "first");
    fs::write(&plain, "").unwrap();
    assert_eq!(mode(&file), mode(&plain));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    put(&soft, "second");
    assert_eq!((text(&file), mode(&file), soft.is_symlink()), ("second".into(), 0o640, true));

    fs::hard_link(&file, &hard).unwrap();
    for content in ["third, and longer", "4th"] {
        put(&hard, content);
        fail_to_put(&hard);
        assert_eq!(text(&file), content);
    }
    let output = OutputFile::new(&hard).unwrap();
    assert!(output.spare(&soft, "same").is_err() && output.spare(&plain, "other").is_ok());
}
