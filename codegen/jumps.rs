//! Exports the entry points that are written in C.
//!
//! A cdylib exports only what Rust defines. So each C function is compiled under another name, and
//! a Rust function with the public name jumps to it, with every argument where it was.

use super::exports::Exports;

/// The name under which `build.rs` compiles a C entry point. `packaging/link` knows it too.
pub fn c_name(name: &str) -> String {
    format!("recurses_c_{name}")
}

/// `instruction` is the target's unconditional jump.
pub fn generate(exports: &Exports, instruction: &str) -> String {
    let jump = |name: &String| {
        let target = c_name(name);
        format!(
            "unsafe extern \"C\" {{ fn {target}(); }}\n\
             #[unsafe(naked)]\n\
             #[unsafe(no_mangle)]\n\
             unsafe extern \"C\" fn {name}() {{\n    \
                 std::arch::naked_asm!(\"{instruction} {{}}\", sym {target})\n\
             }}\n"
        )
    };
    exports.variadic.iter().map(jump).collect()
}
