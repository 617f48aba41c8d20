//! Compiles the C glue around METIS.

fn main() {
    let glue = "src/linalg/ordering/metis_glue.c";
    println!("cargo::rerun-if-changed={glue}");
    cc::Build::new().file(glue).flag("-fvisibility=hidden").compile("centralpath_metis_glue");
}
