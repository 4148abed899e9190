//! Links the unwinder into the program. Loading libgcc_s would make `tput` slower to start than
//! ncurses' own, and shell prompts run it several times.

use std::env;

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "gnu") {
        println!("cargo:rustc-link-lib=static:-bundle=gcc_eh");
    }
}
