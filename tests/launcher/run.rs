use std::os::unix::process::ExitStatusExt;

use harness::{Library, Scenario};

use crate::{Folder, launcher};

#[test]
fn dialog_shows_the_same_screens() {
    let screens = |program: &str, before: &[&str], library| {
        let scenario = Scenario::new(program).args(before).args(["--yesno", "Déjà vu?", "7", "30"]);
        let scenario = scenario.env_remove("LD_PRELOAD").expect("Déjà vu?").keys("<Tab><Enter>");
        scenario.exits().screens(library)
    };
    // With the harness's own preload removed, only the launcher can satisfy its check of the loader.
    let ours = screens(launcher().to_str().unwrap(), &["dialog"], Library::Preload);
    assert_eq!(ours, screens("dialog", &[], Library::Reference));
}

#[test]
fn the_program_takes_over_the_process() {
    let folder = Folder::new();
    folder.expect("recurses sh -c 'echo ran; exit 42'", 42, "ran");
    let killed = folder.command("recurses").args(["sh", "-c", "kill -TERM $$"]).status().unwrap();
    assert_eq!(killed.signal(), Some(libc::SIGTERM));
    folder.shell(r#"exec recurses sh -c "test \$\$ = $$""#);

    let script = r#"recurses -- sh -c 'cat -v /proc/$$/cmdline; :' '' --help "$(printf '\377')""#;
    assert_eq!(folder.shell(script), "sh^@-c^@cat -v /proc/$$/cmdline; :^@^@--help^@M-^?^@");
}

#[test]
fn signals_and_closed_descriptors_are_inherited() {
    let folder = Folder::new();
    for script in [
        "$RUN grep -E 'Sig(Ign|Blk)' /proc/self/status",
        "env --ignore-signal=PIPE --block-signal=USR1 $RUN grep -E 'Sig(Ign|Blk)' /proc/self/status",
        "$RUN ls /proc/self/fd <&-",
    ] {
        assert_eq!(folder.shell(&format!("RUN=recurses; {script}")), folder.shell(script));
    }
}

#[test]
fn an_existing_preload_stays_first_and_ours_is_added_once() {
    let preload = Folder::new().shell("LD_PRELOAD=libm.so.6 recurses recurses printenv LD_PRELOAD");
    let library = harness::root().join("build/lib/libncursesw.so.6");
    assert_eq!(preload, format!("libm.so.6:{}\n", library.display()));
}

#[test]
fn the_library_is_found_through_links_and_after_a_move() {
    let folder = Folder::new();
    folder.shell("mkdir one; cp -a $BUILD/bin $BUILD/lib one; ln -s one/bin/recurses link");
    folder.expect("./link cat /proc/self/maps", 0, "/one/lib/libncursesw.so.6");
    folder.shell("mv one 'a b'");
    folder.expect("'a b/bin/recurses' cat /proc/self/maps", 0, "/a b/lib/libncursesw.so.6");
    folder.expect("LD_LIBRARY_PATH=/x 'a b/bin/recurses' env", 0, "/a b/lib:/x\n");
    folder.expect("mv 'a b' a:b; a:b/bin/recurses true", 125, "the path contains ':'");
    // What is left looks like a system's own ncurses.
    folder.expect("mv a:b one; rm one/lib/librecurses.so.6; ./link true", 125, "cannot find");
    // Where `cargo build` and `cargo install` leave it, there is no library at all.
    folder.expect("rm -r one/lib; ./link true", 125, "Run 'make'");
}

#[test]
fn options_and_failures() {
    let folder = Folder::new();
    folder.expect("recurses --help", 0, "Usage: recurses");
    folder.expect("recurses --version", 0, concat!("recurses ", env!("CARGO_PKG_VERSION")));
    folder.expect("recurses --version >/dev/full", 125, "cannot write");
    folder.expect("recurses", 125, "name a program");
    folder.expect("recurses --check", 125, "name a program");
    folder.expect("recurses --frob sh", 125, "unknown option '--frob'");
    folder.expect("recurses -- --help", 127, "--help: not found");
    folder.expect("recurses ''", 127, "not found");
    folder.expect(r#"recurses "$(printf 'a\033[2J')""#, 127, "a?[2J: not found");
    folder.expect("touch plain; recurses ./plain", 126, "./plain: Permission denied");
    folder.expect("recurses /", 126, "Permission denied");
    folder.expect("echo '#!/none' >s; chmod +x s; recurses ./s", 127, "interpreter is not found");
}

#[test]
fn neither_file_contains_the_other() {
    let folder = Folder::new();
    let launcher = folder.shell("nm $BUILD/bin/recurses; objdump -p $BUILD/bin/recurses");
    assert!(!launcher.contains("initscr") && !launcher.contains("libncurses"));
    assert!(launcher.contains("ElfStream") || launcher.contains("3elf"));
    let library = folder.shell("nm $BUILD/lib/libncursesw.so.6");
    assert!(!library.contains("ElfStream") && !library.contains("N3elf"));
}
