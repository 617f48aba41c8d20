//! Compiles `callers.c`.

fn main() {
    let root = std::path::Path::new(file!()).parent().unwrap().join("..");
    let source = root.join("fuzz/callers.c");
    println!("cargo::rerun-if-changed={}", source.display());
    cc::Build::new().file(source).include(root.join("include")).include(root.join("c_tests")).compile("callers");
}
