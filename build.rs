//! Generates what follows from the symbol table and the entry points in `src/ffi`.

use std::path::PathBuf;
use std::{env, fs};

mod codegen;
use codegen::{derived, exports, headers, linking, symbols};

const VARIADIC_SOURCE: &str = "src/ffi/variadic.c";

fn main() {
    for watched in ["cbindgen.toml", "codegen", "src/ffi", "src/sys/globals.rs"] {
        println!("cargo:rerun-if-changed={watched}");
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |name: &str, text: &str| {
        let path = out_dir.join(name);
        fs::write(&path, text).expect("OUT_DIR is writable");
        path
    };

    let table = symbols::table();
    let exports = exports::scan(&["src/ffi", "src/sys/globals.rs"], VARIADIC_SOURCE);
    let derived = derived::generate(&table, &exports);
    write("derived.rs", &derived.source);
    headers::write(&out_dir, &table, &exports, &derived);

    // The fuzz targets link the sources into a program, which has no versions.
    let versioned = env::var("PROFILE").is_ok_and(|profile| profile == "release")
        && env::var_os("CARGO_CFG_FUZZING").is_none();
    write("linkage.rs", &linking::source(&table, &exports, &derived, versioned));
    linking::print_linker_arguments(&write("versions.map", &linking::version_script()));

    cc::Build::new()
        .files([VARIADIC_SOURCE, "src/sys/stack.c"])
        .flag("-fvisibility=hidden")
        .warnings(true)
        .extra_warnings(true)
        .compile("variadic");
}
