//! `librecurses.so`, which cargo makes by itself. `make` leaves a copy in `build/obj`.

use harness::{Library, Scenario};

use crate::Folder;

/// Requires the reference's screens, and silence on standard error. That of a preload which the
/// loader could not use would not be silent.
fn compare(command: &str, steps: fn(Scenario) -> Scenario) {
    let cdylib = harness::build_folder().join("obj/librecurses.so");
    let [expected, actual] = ["".as_ref(), cdylib.as_path()].map(|preload| {
        let script =
            format!("LD_PRELOAD=$CDYLIB {command} 2>errors; echo status $? \"[$(cat errors)]\"");
        let scenario = Scenario::new("sh").args(["-c", &script]).env("CDYLIB", preload);
        let scenario = scenario.file("text", "déjà 日本語\nsecond line\n");
        let screens = steps(scenario).expect("status 0 []").exits().screens(Library::Reference);
        screens.iter().map(ToString::to_string).collect::<Vec<_>>()
    });
    assert_eq!(expected, actual);
}

#[test]
fn nano_dialog_and_less_run_on_it() {
    compare("nano text", |nano| nano.expect("second line").keys("<Down><C-x>"));
    compare("dialog --textbox text 10 40", |dialog| dialog.expect("日本語").keys("<Enter>"));
    compare("less text", |less| less.expect("(END)").keys("q"));
}

#[test]
fn ncdu_and_watch_run_on_it() {
    compare("ncdu -0 -f export", |ncdu| {
        let export = r#"[1,1,{},[{"name":"/data"},{"name":"日本語","asize":4096,"dsize":4096}]]"#;
        ncdu.file("export", export).expect("日本語").keys("q")
    });
    // It ends when the output changes, which a key cannot make it do.
    compare("watch -t -g -n 0.1 'cat text; echo more >text'", Scenario::ticking);
}

#[test]
fn wide_and_narrow_programs_bind_to_it_alone() {
    let folder = Folder::new();
    for w in ["w", ""] {
        folder.build("loading/width", &format!("width -lform{w} -lmenu{w} -lncurses{w} -ltinfo"));
        let preload = "LD_PRELOAD=$LIB/../obj/librecurses.so LD_DEBUG=bindings";
        assert_eq!(folder.shell(&format!("{preload} ./width 2>log")), folder.shell("./width"));
        let files = "grep 'file ./width .*NCURSES' log | sed 's|.*/||; s| .*||' | sort -u";
        assert_eq!(folder.shell(files), "librecurses.so\n");
    }
}

#[test]
fn its_variadic_functions_get_all_their_arguments() {
    let folder = Folder::new();
    folder.build("loading/variadic", "variadic -lncursesw -ltinfo");
    let output = folder.shell("LD_PRELOAD=$LIB/../obj/librecurses.so ./variadic 2>&1");
    assert_eq!(output, "1 2 3 4 5 6 7 8.5 nine|1 2 3 4 5 6 7 8 9\n");
    // The thin libraries' jumps must leave them alone too.
    folder.build("loading/variadic", "variadic -ltinfo -lncurses");
    assert_eq!(folder.shell("LD_LIBRARY_PATH=$LIB ./variadic"), output);
}
