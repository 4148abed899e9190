//! `make install`, `make uninstall` and `make deb`, with whatever is in `build/`.

mod builds;

use std::path::PathBuf;
use std::process::Command;

/// A scratch folder to run shell scripts in. They get `make`, `$HERE`, and `$DATA` for this folder.
struct Folder(PathBuf);

impl Folder {
    fn new() -> Folder {
        Folder(harness::scratch())
    }

    fn shell(&self, script: &str) -> String {
        let make = r#"make() { command make -s -C "$ROOT" REBUILD=no "$@"; }"#;
        let mut command = Command::new("bash");
        command.args(["-euo", "pipefail", "-c", &format!("{make}\n{script}")]).current_dir(&self.0);
        for inherited in ["PREFIX", "DESTDIR", "EXPOSE", "MAKEFLAGS", "LD_LIBRARY_PATH"] {
            command.env_remove(inherited);
        }
        command.env("ROOT", harness::root()).env("DATA", harness::root().join("tests/install"));
        harness::output_of(command.env("HERE", &self.0).env("TERM", "xterm").env("LC_ALL", "C"))
    }

    /// Runs a command that must fail, and gives what it said.
    fn refusal(&self, command: &str) -> String {
        self.shell(&format!("! {command} 2>&1"))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            std::fs::remove_dir_all(&self.0).unwrap();
        }
    }
}

/// All that is outside the folders named `recurses`.
const VISIBLE: &str = "find . -type d -name recurses -prune -o ! -type d -print | sort";

#[test]
fn a_system_prefix_gets_none_of_ncurses_names() {
    let folder = Folder::new();
    folder.shell(r#"umask 077; make install DESTDIR="$HERE""#);
    assert_eq!(
        folder.shell(&format!("cd usr/local; {VISIBLE}")),
        "./bin/recurses\n./lib/pkgconfig/recurses.pc\n./share/man/man1/recurses.1\n"
    );
    assert_eq!(folder.shell("find usr ! -perm -o=r -o -xtype l"), "");
    let flags = folder.shell("pkg-config --libs usr/local/lib/recurses/pkgconfig/tinfo.pc");
    assert_eq!(
        flags.trim(),
        "-L/usr/local/lib/recurses -Wl,-rpath,/usr/local/lib/recurses -ltinfo"
    );
    let maps = folder.shell("usr/local/bin/recurses cat /proc/self/maps");
    assert!(maps.contains("/usr/local/lib/recurses/libncursesw.so.6"));
    assert_eq!(folder.shell("groff -man -ww -z usr/local/share/man/man1/recurses.1 2>&1"), "");

    folder.shell(r#"make uninstall DESTDIR="$HERE""#);
    assert_eq!(folder.shell("find usr/local -mindepth 1"), "");
}

#[test]
fn installing_twice_and_uninstalling_leaves_the_prefix_as_it_was() {
    let folder = Folder::new();
    let before = folder.shell("mkdir bin lib; echo kept >lib/other; find . | sort");
    folder.shell(r#"make install PREFIX="$(realpath --relative-to="$ROOT" .)""#);
    assert_eq!(folder.shell("bin/ncursesw6-config --prefix"), folder.shell("echo $HERE"));
    assert_eq!(folder.shell("find lib -maxdepth 1 -name '*.so*'"), "");
    folder.shell(r#"make install PREFIX="$HERE/" EXPOSE=no; test ! -L include/curses.h"#);
    folder.shell(r#"make uninstall PREFIX="$HERE"; make uninstall PREFIX="$HERE""#);
    assert_eq!(folder.shell("find . | sort"), before);
}

#[test]
fn other_peoples_files_are_never_replaced() {
    let folder = Folder::new();
    folder.shell("mkdir bin include; echo theirs | tee include/curses.h bin/recurses");
    let refusal = folder.refusal(r#"make install PREFIX="$HERE""#);
    assert!(refusal.contains("bin/recurses was not put there by 'make install'"), "{refusal}");
    let said = folder.shell(r#"rm bin/recurses; make install PREFIX="$HERE""#);
    assert!(said.contains("already holds a curses (include/curses.h)"), "{said}");
    assert_eq!(folder.shell("ls include; cat include/curses.h"), "curses.h\nrecurses\ntheirs\n");
}

#[test]
fn unusable_prefixes_are_refused() {
    let folder = Folder::new();
    for (variables, cause) in [
        (r#"PREFIX="$HERE/a:b""#, "PREFIX contains ':'"),
        (r#"PREFIX="$HERE/a,b""#, "PREFIX contains ','"),
        (r#"PREFIX="$HERE/it's""#, "PREFIX contains '''"),
        (r#"PREFIX=relative DESTDIR="$HERE""#, "must be an absolute path"),
        (r#"PREFIX= DESTDIR="$HERE""#, "PREFIX is empty"),
        (r#"PREFIX="$DATA/main.rs/below""#, "is not a folder"),
    ] {
        let refusal = folder.refusal(&format!("make install {variables}"));
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert_eq!(folder.shell("ls"), "");
}

#[test]
fn the_package_shares_no_file_with_ncurses() {
    let folder = Folder::new();
    folder.shell(r#"make deb DEB_FOLDER="$HERE"; dpkg-deb -x recurses_*.deb ."#);
    assert_eq!(
        folder.shell(&format!("cd usr; {VISIBLE}")),
        "./bin/recurses\n./lib/pkgconfig/recurses.pc\n./share/man/man1/recurses.1.gz\n"
    );
    // Packed relocations need that release, though no symbol does.
    assert!(folder.shell("dpkg-deb -f recurses_*.deb Depends").starts_with("libc6 (>= 2.36)"));
    let log = folder.shell("LD_DEBUG=bindings usr/bin/recurses dialog --infobox hello 5 20 2>&1");
    assert!(log.contains("usr/lib/recurses/libncursesw.so.6 [0]: normal symbol `initscr'"));
    assert!(log.contains("hello"));
}
