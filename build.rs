//! Generates what follows from the symbol table and the entry points in `src/ffi`.

use std::path::PathBuf;
use std::{env, fs};

mod codegen;
use codegen::{capability_names, derived, exports, headers, jumps, symbols};

const VARIADIC_SOURCE: &str = "src/ffi/variadic.c";
const ARCHITECTURES: [&str; 4] = ["x86_64", "x86", "aarch64", "arm"];

/// Relocations, jumps, the version of `dlopen` and C's layouts have been checked only for these.
fn is_target_known() -> bool {
    let is = |key: &str, known: &[&str]| {
        env::var(format!("CARGO_CFG_TARGET_{key}")).is_ok_and(|value| known.contains(&&*value))
    };
    is("ARCH", &ARCHITECTURES)
        && is("OS", &["linux"])
        && is("ENV", &["gnu"])
        && is("ENDIAN", &["little"])
        && !is("ABI", &["x32", "ilp32"])
}

fn main() {
    if !is_target_known() {
        let target = env::var("TARGET").unwrap_or_default();
        return println!(
            "cargo::error=recurses has not been ported to the architecture or system {target}. \
             It supports Linux with glibc on x86-64, i386, aarch64 and armhf; see docs/loading.md."
        );
    }
    for watched in [
        "cbindgen.toml",
        "codegen",
        "src/ffi",
        "src/globals.rs",
        "crates/core/src",
        "crates/widgets/src",
    ] {
        println!("cargo:rerun-if-changed={watched}");
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let table = symbols::table();
    let exports = exports::scan(&["src/ffi", "src/globals.rs"], VARIADIC_SOURCE);
    let derived = derived::generate(&table, &exports);
    fs::write(out_dir.join("derived.rs"), &derived.source).expect("OUT_DIR is writable");
    headers::write(&out_dir, &table, &exports, &derived);
    let names = capability_names::generate();
    fs::write(out_dir.join("capability_names.inc"), names).expect("OUT_DIR is writable");

    symbols::check(&table, exports.names().chain(&derived.names));

    let is_x86 = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|name| name.starts_with("x86"));
    let jumps = jumps::generate(&exports, if is_x86 { "jmp" } else { "b" });
    fs::write(out_dir.join("jumps.rs"), jumps).expect("OUT_DIR is writable");
    // Signal and fork handlers point into the library, so `dlclose` must leave it mapped.
    println!("cargo:rustc-link-arg-cdylib=-Wl,-z,nodelete");

    let mut build = cc::Build::new();
    for name in &exports.variadic {
        build.define(name, &*jumps::c_name(name));
    }
    build
        .file(VARIADIC_SOURCE)
        .flag("-fvisibility=hidden")
        // C++ exceptions from the program's callbacks pass through these functions.
        .flag("-fexceptions")
        // A frame pointer is much of what a short `printw` or `tparm` costs.
        .force_frame_pointer(false)
        .warnings(true)
        .extra_warnings(true)
        .compile("variadic");
}
