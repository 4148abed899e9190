//! Programs that were linked elsewhere, or that use more than ncurses' manual describes.

use harness::{Build, Program, Scenario};

use crate::{Folder, WAYS};

#[test]
fn programs_without_symbol_versions_get_the_width_that_they_asked_for() {
    let folder = Folder::new();
    let outputs = ["w", ""].map(|w| {
        // Stand-ins with the system's names and no versions, as Fedora's libraries are.
        folder.shell(&format!(
            r#"for name in form{w} menu{w} ncurses{w} tinfo; do
                   nm -DS --defined-only $(cc -print-file-name=lib$name.so.6) | sed 's/@.*//' |
                       awk '$3 == "T" {{ print "void " $4 "(void) {{}}" }}
                            $3 ~ /[BD]/ {{ print "char " $4 "[0x" $2 "];" }}' |
                       cc -w -xc - -shared -fPIC -o lib$name.so -Wl,-soname,lib$name.so.6
               done"#
        ));
        let libraries = format!("-lform{w} -lmenu{w} -lncurses{w} -ltinfo");
        folder.build("loading/width", &format!("versioned {libraries}"));
        let expected = folder.shell("./versioned");
        for flags in ["", "-no-pie -fno-pic", "-fPIC -fno-plt"] {
            folder.build("loading/width", &format!("plain {flags} -L. {libraries}"));
            assert!(!folder.shell("readelf -V plain").contains("NCURSES"));
            for way in WAYS {
                assert_eq!(
                    folder.shell(&format!("{way} ./plain")),
                    expected,
                    "{way} {libraries} {flags}"
                );
            }
        }
        expected
    });
    assert!(outputs[0].starts_with("déjà") && outputs[1].starts_with("dM-CM-)j"), "{outputs:?}");
}

#[test]
fn a_program_linked_to_us_runs_on_ncurses_too() {
    let folder = Folder::new();
    for flags in [
        "-lformw -lmenuw -lpanelw -lncursesw -ltinfo",
        "-ltinfo -lncursesw -lpanelw -lmenuw -lformw",
        "-fuse-ld=lld -lncursesw -lpanelw -lmenuw -lformw",
        "-lncursesw",
        "-lpanel",
        "-ltinfo",
        "-lcursesw -ltermcap",
    ] {
        folder.shell(&format!(
            "cc $ROOT/tests/install/program.c -o program -Wl,--as-needed -L$LIB {flags}"
        ));
        for way in ["", WAYS[1], WAYS[2]] {
            let output = folder.shell(&format!("{way} ./program"));
            assert!(output.starts_with("form menu 8\n"), "{way} {flags}: {output}");
        }
    }
}

#[test]
fn ldconfig_caches_every_soname() {
    let folder = Folder::new();
    let listing =
        folder.shell("cp -a $LIB lib; ldconfig -nv lib 2>&1; diff -r --no-dereference $LIB lib");
    for name in [
        "tinfo", "tinfow", "ncurses", "ncursesw", "form", "formw", "menu", "menuw", "panel",
        "panelw",
    ] {
        assert!(listing.contains(&format!("\tlib{name}.so.6 -> ")), "{name}: {listing}");
    }
    assert!(!listing.contains("ldconfig:"), "{listing}");
}

#[test]
fn private_calls_and_tables_are_as_in_ncurses() {
    let program = Program::with("loading/private", Build::System);
    let screen = program.scenario().expect("still works").compare();
    assert!(screen.contains("3 rows of 80") && screen.contains("65536 pairs"), "{screen}");
}

#[test]
fn exceptions_from_callbacks_reach_the_program() {
    let folder = Folder::new();
    for flags in [
        "-O2 -lformw -lmenuw -lncursesw",
        "-DNCURSES_WIDECHAR=0 -static-libgcc -static-libstdc++ -lform -lmenu -lncurses",
    ] {
        folder.build("loading/exceptions.cc", &format!("throw {flags} -ltinfo"));
        for way in WAYS {
            let output = folder.shell(&format!("{way} ./throw"));
            assert_eq!(output.matches(" ok\n").count(), 26, "{way} {flags}\n{output}");
        }
    }
}

#[test]
fn the_cxx_binding_works() {
    let folder = Folder::new();
    folder.build(
        "loading/binding.cc",
        "binding -Wl,-z,now -lncurses++w -lformw -lmenuw -lpanelw -lncursesw -ltinfo",
    );
    let screen = Scenario::new(folder.0.join("binding")).expect("from C++").compare();
    assert!(screen.contains("ripped"));
}

#[test]
fn gnucobol_works() {
    let folder = Folder::new();
    folder.shell("cobc -x -free $ROOT/tests-c/loading/screen.cob -o greeting");
    let scenario = Scenario::new(folder.0.join("greeting")).expect("Name?").keys("Ada<Enter>");
    scenario.keys("<Enter>").exits().compare();
}

#[test]
fn tack_lists_and_edits_capabilities() {
    // Without a PATH it does not run infocmp, which needs ncurses' own libraries.
    let scenario = Scenario::new("/usr/bin/tack")
        .env("PATH", "/none")
        .env("MALLOC_PERTURB_", "165")
        .ticking()
        .expect("tack [n] >");
    scenario
        .keys("n")
        .expect("tack/test [n] >")
        .keys("e")
        .expect("tack/test/edit [q] >")
        .keys("qqq")
        .exits()
        .compare();
}

#[test]
fn a_windows_line_table_is_blank_and_safe_to_use() {
    let folder = Folder::new();
    for flags in ["-lncursesw", "-DNCURSES_WIDECHAR=0 -lncurses"] {
        folder.build("loading/lines", &format!("lines {flags} -ltinfo"));
        folder.shell(&format!("{} ./lines", WAYS[1]));
    }
}
