//! Gives the shared library ncurses' soname and symbol versions.

use std::env;
use std::path::Path;
use std::process::Command;

use super::derived::Derived;
use super::exports::{Exports, VARIADIC_PREFIX};
use super::symbols::{self, Symbol};

/// std can print a backtrace on a panic, and its reader of debug information would be a fifth of the
/// library. This walk visits no frame, so link-time optimization finds all that unreachable. The
/// assembler then renames it, which leaves the real one to everybody else.
const NO_BACKTRACE: &str = "#[unsafe(no_mangle)]
extern \"C\" fn _Unwind_Backtrace(_visit: *const u8, _walk: *const u8) -> i32 { 0 }\n";

/// Declares the nodes only: rustc's own script decides what is exported, and `.symver` assigns.
pub fn version_script() -> String {
    symbols::version_nodes().map(|node| format!("{node} {{ }};\n")).collect()
}

pub fn print_linker_arguments(version_script: &Path) {
    let script = format!("-Wl,--version-script={}", version_script.display());
    // Functions only: programs hold their own copies of exported data, which we must use.
    for argument in ["-Wl,-soname,libncursesw.so.6", "-Wl,-Bsymbolic-functions", &script] {
        println!("cargo:rustc-cdylib-link-arg={argument}");
    }
    if has_packed_relocations() {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-z,pack-relative-relocs");
    }
    // With its own unwinder, a preload does not drag libgcc_s into every child process.
    println!("cargo:rustc-link-lib=static:-bundle=gcc_eh");
}

/// Whether this machine's loader reads the compact form, which makes a preload quicker to start.
fn has_packed_relocations() -> bool {
    let output = Command::new("getconf").arg("GNU_LIBC_VERSION").output();
    let version = output
        .map(|output| String::from_utf8_lossy(&output.stdout).into_owned())
        .unwrap_or_default();
    let minor = version.trim().strip_prefix("glibc 2.").and_then(|minor| minor.parse::<u32>().ok());
    minor.is_some_and(|minor| minor >= 36) && env::var("HOST") == env::var("TARGET")
}

fn jump_instruction() -> &'static str {
    match env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64") => "jmp",
        Ok("aarch64") => "b",
        other => panic!("codegen/linking.rs knows no jump instruction for {other:?}"),
    }
}

/// Rust source that exports the C variadics and, if `versioned`, assigns every symbol's versions.
pub fn source(table: &[Symbol], exports: &Exports, derived: &Derived, versioned: bool) -> String {
    let jump = jump_instruction();
    let mut source = String::new();
    // rustc exports only what Rust defines, so each C function is reached by one jump.
    for name in &exports.variadic {
        source += &format!(
            "unsafe extern \"C\" {{ fn {VARIADIC_PREFIX}{name}(); }}\n\
             #[unsafe(naked)]\n#[unsafe(no_mangle)]\nunsafe extern \"C\" fn {name}() {{\n    \
             std::arch::naked_asm!(\"{jump} {{}}\", sym {VARIADIC_PREFIX}{name})\n}}\n"
        );
    }

    let mut assembly = String::new();
    for name in exports.names().chain(&derived.names) {
        let symbol = table.iter().find(|symbol| symbol.name == name);
        let symbol = symbol.unwrap_or_else(|| panic!("{name} is missing from symbols.tsv"));
        if let Some(narrow) = symbol.narrow_version {
            let alias = format!("recurses_alias_{name}");
            // The source may have a function of its own for programs of the narrow library.
            let own = exports.internal.get(&format!("recurses_narrow_{name}"));
            assembly.extend(own.map(|own| format!(".hidden {own}\n")));
            let target = own.unwrap_or(name);
            assembly += &if exports.data.contains_key(name) {
                format!(".globl {alias}\n.set {alias}, {name}\n")
            } else {
                format!(
                    ".pushsection .text.narrow,\"ax\",%progbits\n.globl {alias}\n\
                     .type {alias},%function\n{alias}: {jump} \"{target}\"\n.popsection\n"
                )
            };
            assembly += &format!(".symver {alias}, {name}@{narrow}, remove\n");
        }
        assembly += &format!(".symver {name}, {name}@@@{}\n", symbol.version);
    }
    if versioned {
        source += NO_BACKTRACE;
        assembly += &format!(
            ".hidden _Unwind_Backtrace\n.symver _Unwind_Backtrace, recurses_no_backtrace@@@{}\n",
            table[0].version
        );
        // Intel syntax would take names such as `offset` or `byte` for keywords.
        let options = if jump == "jmp" { ", options(att_syntax)" } else { "" };
        source += &format!("std::arch::global_asm!({assembly:?}{options});\n");
    }
    source
}
