//! Compiles the C glue around MUMPS, and names the shared library.

use std::env;
use std::path::PathBuf;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_MPI").is_some() {
        link_mumps();
    }
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        set_soname();
    }
}

fn set_soname() {
    let suffix = if env::var_os("CARGO_FEATURE_ILP64").is_some() { "64" } else { "" };
    let soname = format!("libcentralpath{suffix}.so.{}", env!("CARGO_PKG_VERSION_MAJOR"));
    println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{soname}");
    // A program that is linked against the build directory looks for the SONAME there. OUT_DIR is three levels below.
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    if let Some(products) = out_dir.ancestors().nth(3) {
        // It fails if the link is there already.
        let _ = std::os::unix::fs::symlink("libcentralpath.so", products.join(soname));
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
