//! Where things are.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is tests/harness")
}

/// The headers that `make` generated. CI checks that `include/` is the same.
pub fn headers() -> PathBuf {
    let folder = crate::build_folder().join("include");
    assert!(folder.join("curses.h").exists(), "run `make` first");
    folder
}

/// A folder under `target/tmp` that lasts from run to run.
pub fn cache(name: &str) -> PathBuf {
    let test = std::env::current_exe().expect("the test has a path");
    let target = test.ancestors().nth(3).expect("tests run from target/PROFILE/deps");
    let path = target.join("tmp").join(name);
    fs::create_dir_all(&path).expect("target is writable");
    path
}

/// A new empty folder. Its name has a fixed length, since programs show it.
pub fn scratch() -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    let path = cache("scratch").join(format!("{:07}-{count:06}", std::process::id()));
    empty(&path);
    path
}

pub fn empty(folder: &Path) {
    if folder.exists() {
        fs::remove_dir_all(folder).expect("target is writable");
    }
    fs::create_dir_all(folder).expect("target is writable");
}

/// Keeps other threads and test processes out of `path` until the result is dropped.
pub fn lock(path: &Path) -> fs::File {
    let mut name = path.as_os_str().to_owned();
    name.push(".lock");
    let file = fs::File::create(name).expect("target is writable");
    file.lock().expect("files can be locked");
    file
}
