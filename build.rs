//! Compiles the C glue around METIS, and names the shared library.

use std::env;
use std::path::PathBuf;

fn main() {
    let glue = "src/linalg/ordering/metis_glue.c";
    println!("cargo::rerun-if-changed={glue}");
    cc::Build::new().file(glue).flag("-fvisibility=hidden").compile("centralpath_metis_glue");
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
