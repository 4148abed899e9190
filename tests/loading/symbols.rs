//! Which names each library brings into a process.

use crate::{Folder, WAYS};

#[test]
fn a_program_that_links_only_libtinfo_leaves_a_plug_in_its_own_names() {
    let folder = Folder::new();
    folder.build("loading/own_symbol", "own.so -shared -fPIC");
    for name in ["tinfo", "tinfow"] {
        folder.build("loading/host", &format!("host -Wl,--no-as-needed $LIB/lib{name}.so.6"));
        let output = folder.shell(&format!("{} ./host ./own.so", WAYS[2]));
        assert_eq!(output, "host 256\nown keep_own 42\nown new_item 42\nhost 256\n");
    }
}

#[test]
fn libraries_that_are_opened_apart_share_their_variables() {
    let folder = Folder::new();
    folder.build("loading/two_handles", "open");
    for names in ["libtinfo.so.6 libncursesw.so.6", "libncursesw.so.6 libtinfo.so.6"] {
        for way in ["", WAYS[1], WAYS[2]] {
            assert_eq!(
                folder.shell(&format!("{way} ./open {names}")),
                "256 1 1\n",
                "{way} {names}"
            );
        }
    }
}

#[test]
fn ldd_works_on_every_library() {
    let listing = Folder::new().shell("for file in $LIB/*.so.6; do ldd -r $file 2>&1; done");
    assert_eq!(listing.matches("libc.so.6 => ").count(), 11, "{listing}");
    assert!(!listing.contains("not found") && !listing.contains("undefined"), "{listing}");
}

#[test]
fn the_core_is_a_preload_by_itself() {
    let folder = Folder::new();
    folder.shell("cp $LIB/libncursesw.so.6 .");
    folder.shell("cc $ROOT/tests/install/program.c -lformw -lmenuw -lpanelw -lncursesw -ltinfo");
    let output = folder.shell("LD_PRELOAD=$PWD/libncursesw.so.6 ./a.out");
    let expected = format!("\n{}/libncursesw.so.6\n", folder.0.display());
    assert!(output.starts_with("form menu 8\n") && output.contains(&expected), "{output}");
}

#[test]
fn a_thin_library_without_the_core_says_so() {
    let folder = Folder::new();
    let output =
        folder.shell("cp $LIB/libtinfo.so.6 .; LD_LIBRARY_PATH=. tput cols 2>&1 || echo $?");
    assert!(output.contains("librecurses.so.6") && output.ends_with("\n127\n"), "{output}");
}
