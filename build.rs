//! Compiles the C glue around MUMPS, and names the shared library.

use std::env;
use std::path::PathBuf;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_MPI").is_some() {
        link_mumps();
    }
    let suffix = if env::var_os("CARGO_FEATURE_ILP64").is_some() { "64" } else { "" };
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("linux") => set_name("-soname,", &format!("libcentralpath{suffix}.so.{major}"), "libcentralpath.so"),
        Ok("macos") => {
            set_name("-install_name,@rpath/", &format!("libcentralpath{suffix}.{major}.dylib"), "libcentralpath.dylib");
        }
        _ => {}
    }
}

/// Gives the library in `file` the name that programs will ask for.
fn set_name(flag: &str, name: &str, file: &str) {
    println!("cargo::rustc-link-arg-cdylib=-Wl,{flag}{name}");
    // A program that is linked against the build directory looks for the name there. OUT_DIR is three levels below.
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    #[cfg(unix)]
    if let Some(products) = out_dir.ancestors().nth(3) {
        // It fails if the link is there already.
        let _ = std::os::unix::fs::symlink(file, products.join(name));
    }
}

fn link_mumps() {
    let glue = "src/mpi/linked/glue.c";
    println!("cargo::rerun-if-changed={glue}");
    let found = std::process::Command::new("pkg-config").args(["--cflags", "--libs", "ompi-c"]).output();
    let found = found.ok().filter(|found| found.status.success());
    let flags = found.expect("pkg-config does not find Open MPI: run `make deps-mpi`").stdout;
    let flags = String::from_utf8_lossy(&flags);
    let with = |prefix| flags.split_whitespace().filter_map(move |flag| flag.strip_prefix(prefix));
    cc::Build::new().file(glue).includes(with("-I")).flag("-fvisibility=hidden").compile("centralpath_mpi_glue");
    with("-L").for_each(|folder| println!("cargo::rustc-link-search={folder}"));
    with("-l").chain(["dmumps"]).for_each(|library| println!("cargo::rustc-link-lib={library}"));
}
