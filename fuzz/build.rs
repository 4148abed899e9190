//! Compiles the C that the targets share with the seeded tests.

const SOURCE: &str = "../tests-c/reliability/parsers.h";

fn main() {
    println!("cargo:rerun-if-changed={SOURCE}");
    cc::Build::new()
        .flag("-xc")
        .define("_GNU_SOURCE", None)
        .include("../build/include")
        .file(SOURCE)
        .compile("parsers");
}
