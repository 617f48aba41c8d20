//! The test that `include/centralpath.h` is what cbindgen makes of the sources. `make header` has it rewrite the file.

use std::path::Path;

#[test]
fn header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config);
    let bindings = bindings.with_src(root.join("src/native/mod.rs")).with_src(root.join("src/nag/mod.rs"));
    let mut generated = Vec::new();
    bindings.generate().unwrap().write(&mut generated);
    let header = root.join("include/centralpath.h");
    if std::env::var_os("CENTRALPATH_WRITE_HEADER").is_some() {
        std::fs::write(&header, &generated).unwrap();
    }
    assert!(std::fs::read(header).unwrap() == generated, "include/centralpath.h is stale: run `make header`");
}
