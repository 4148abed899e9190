//! ELF files, read as `recurses --check` reads them.
#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;

#[allow(dead_code)]
#[path = "../../src/bin/recurses/binary.rs"]
mod binary;

static FILE: LazyLock<PathBuf> =
    LazyLock::new(|| format!("/dev/shm/recurses-fuzz-{}", std::process::id()).into());

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    std::fs::write(&*FILE, file).expect("/dev/shm is writable");
    let result = binary::Binary::read(&FILE);
    std::fs::remove_file(&*FILE).expect("the file is ours");
    if let Ok(binary) = result {
        binary.imports.iter().for_each(|import| _ = binary.exports(import));
    }
});
