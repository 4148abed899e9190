//! `dlopen`, and modules in a host that has a libtinfo of its own.

use crate::{Folder, WAYS};

const SONAMES: &str = "tinfo tinfow ncurses ncursesw form formw menu menuw panel panelw";
const FIRST_MODULE: &str = "module 0 'x ' 24 8 vt100\n";
const SECOND_MODULE: &str = "module 0 'xx' 24 8 vt100\n";

#[test]
fn every_soname_can_be_opened_and_closed() {
    let folder = Folder::new();
    folder.build("loading/open_by_name", "open");
    folder.build("loading/open_by_name", "linked -Wl,--no-as-needed -ltinfo");
    let check = |command: String| {
        // As on ncurses, libtinfo has no `newterm`, unless the core stands in for it.
        let is_tinfo = command.contains("LD_LIBRARY_PATH") && command.contains("libtinfo");
        let curses = if is_tinfo { "no curses" } else { "keypad 0" };
        assert_eq!(
            folder.shell(&command),
            format!("256 colours\nno leak\n{curses}\n"),
            "{command}"
        );
    };
    for way in WAYS {
        SONAMES.split(' ').for_each(|name| check(format!("{way} ./open lib{name}.so.6")));
        check(format!("{way} ./linked libtinfo.so.6"));
    }
    folder.shell("cp $(cc -print-file-name=libtinfo.so.6) renamed.so");
    for way in &WAYS[..2] {
        check(format!("{way} ./open $(realpath $(cc -print-file-name=libtinfo.so.6))"));
        check(format!("{way} ./open $(cc -print-file-name=libpanel.so)"));
        check(format!("{way} ./open ./renamed.so"));
        check(format!("{way} ./open libtinfo.so"));
    }
}

#[test]
fn ctypes_finds_and_uses_the_libraries() {
    let script = "import ctypes, ctypes.util, curses, readline
tinfo = ctypes.CDLL(ctypes.util.find_library('tinfo'))
curses.setupterm('xterm-256color', 1)
print(tinfo.tigetnum(b'colors'), hasattr(tinfo, 'is_cbreak'))";
    for way in WAYS {
        assert_eq!(Folder::new().shell(&format!("{way} python3 -c \"{script}\"")), "256 True\n");
    }
}

#[test]
fn dlopen_still_searches_its_callers_run_path() {
    let folder = Folder::new();
    folder.shell("mkdir own");
    folder.build("loading/module", "own/libmenu.so -shared -fPIC -lpanelw -lncursesw -ltinfo");
    folder.build("loading/host", "host -Wl,--enable-new-dtags,-rpath,'$ORIGIN/own'");
    // The library path is searched first, and has a file of that name.
    for way in &WAYS[..2] {
        assert!(folder.shell(&format!("{way} ./host libmenu.so")).contains(FIRST_MODULE), "{way}");
    }
}

#[test]
fn a_plug_in_with_one_of_ncurses_names_is_opened_as_it_is() {
    let folder = Folder::new();
    folder.shell("mkdir own");
    folder.build("loading/host", "host -Wl,--enable-new-dtags,-rpath,'$ORIGIN/own'");
    for name in ["libmenu.so.6", "libtermcap.so", "libpanelw.so"] {
        folder.build("loading/own_symbol", &format!("own/{name} -shared -fPIC -Wl,-soname,{name}"));
        for name in [name.into(), format!("own/{name}")] {
            let output = folder.shell(&format!("{} ./host {name}", WAYS[1]));
            assert!(output.contains("own keep_own 42"), "{name}: {output}");
        }
    }
    let output = folder.shell(&format!("! {} ./host ./libtinfo.so.6", WAYS[1]));
    assert!(output.contains("No such file"), "{output}");
}

#[test]
fn forms_and_panels_work_in_a_module_that_is_opened_with_deepbind() {
    let folder = Folder::new();
    folder.build("loading/host", "host -DFLAGS='RTLD_DEEPBIND | RTLD_NOW' -Wl,-rpath,$PWD");
    // As PHP has, through its line editor.
    let with_tinfo = "-Wl,--no-as-needed -ltinfo";
    folder.build("loading/host", &format!("lazy -DFLAGS='RTLD_DEEPBIND | RTLD_LAZY' {with_tinfo}"));
    for libraries in [
        "-lformw -lpanelw -lncursesw -ltinfo",
        "-ltinfo -lncursesw -lformw -lpanelw",
        "-lform -lpanel -lncurses -ltinfo",
    ] {
        folder.build("loading/deep", &format!("deep.so -shared -fPIC {libraries}"));
        for command in ["./host ./deep.so", "./lazy ./deep.so", "./host deep.so"] {
            for way in &WAYS[1..] {
                let output = folder.shell(&format!("{way} {command}"));
                assert!(
                    output.contains("keypad 0, panel 's', field 'x' is refused"),
                    "{way} {command} {libraries}: {output}"
                );
            }
        }
    }
}

#[test]
fn rebinding_leaves_a_modules_own_symbols_and_interposers_alone() {
    let folder = Folder::new();
    folder.build("loading/host", "host -Wl,--no-as-needed -ltinfo");
    folder.build("loading/interposer", "interposer.so -shared -fPIC");
    for binding in ["lazy", "now"] {
        let flags =
            format!("-shared -fPIC -L$LIB -Wl,-rpath,$LIB,-z,{binding},--no-as-needed -lncursesw");
        folder.build("loading/own_symbol", &format!("own.so {flags}"));
        assert!(folder.shell("./host ./own.so").contains("own new_item 42"), "{binding}");

        folder.build("loading/module", &format!("one.so {flags}"));
        let output = folder.shell("LD_PRELOAD=./interposer.so ./host ./own.so ./one.so");
        assert_eq!(output.matches("interposed dlopen\n").count(), 2, "{binding}: {output}");
        assert!(output.contains("module 0 'x ' 24 8 interposed\n"), "{binding}: {output}");
    }
}

#[test]
fn a_modules_library_is_rebound_before_its_constructor_runs() {
    let folder = Folder::new();
    folder.build("loading/host", "host -Wl,--no-as-needed -ltinfo");
    folder
        .build("loading/module", "user.so -shared -fPIC -L$LIB -Wl,-init,run,-rpath,$LIB -lpanelw");
    folder.shell("cc -shared -o top.so -Wl,--no-as-needed ./user.so");
    let expected = format!("host 256\n{FIRST_MODULE}{SECOND_MODULE}host 256\n");
    assert_eq!(folder.shell("./host ./top.so"), expected);
}

#[test]
fn a_hosts_copy_of_a_variable_stays_with_the_hosts_libtinfo() {
    let folder = Folder::new();
    folder.build("loading/host", "host -DCOPIES_LINES -ltinfo");
    folder.build("loading/module", "one.so -shared -fPIC -L$LIB -Wl,-rpath,$LIB -lpanelw");
    assert!(
        folder.shell("./host ./one.so").ends_with(&format!("{FIRST_MODULE}host 256\nLINES 7\n"))
    );
}

#[test]
fn modules_work_beside_their_hosts_libtinfo() {
    let folder = Folder::new();
    folder.build("loading/host", "host -Wl,--no-as-needed -l:libreadline.so.8");
    for flags in [
        "-lpanelw -lncursesw -ltinfo",
        "-ltinfo -lncursesw -lpanelw -Wl,-z,now -fno-plt",
        "-l:libncursesw.so.6",
    ] {
        folder.build(
            "loading/module",
            &format!("one.so -shared -fPIC -L$LIB -Wl,-rpath,$LIB {flags}"),
        );
        let output = folder.shell("cp one.so two.so; ./host ./one.so ./two.so");
        assert_eq!(output, format!("host 256\n{FIRST_MODULE}{SECOND_MODULE}host 256\n"), "{flags}");
    }
}

#[test]
fn a_module_works_in_python_after_readline_and_curses() {
    let folder = Folder::new();
    folder.build(
        "loading/module",
        "module.so -shared -fPIC -L$LIB -Wl,-rpath,$LIB -lpanelw -lncursesw -ltinfo",
    );
    for imports in [
        "readline",
        "curses",
        "os; sys.setdlopenflags(os.RTLD_GLOBAL | 2); import readline, curses",
    ] {
        let script = format!("import ctypes, sys, {imports}; ctypes.CDLL('./module.so').run()");
        assert_eq!(folder.shell(&format!("python3 -c \"{script}\"")), FIRST_MODULE, "{imports}");
    }
}

#[test]
fn a_second_copy_of_the_library_leaves_the_first_in_charge() {
    let folder = Folder::new();
    folder.shell("cp -a $LIB copy");
    folder.build("loading/host", "host");
    folder.build("loading/module", "one.so -shared -fPIC -Lcopy -Wl,-rpath,$PWD/copy -lpanelw");
    folder.build("loading/module", "two.so -shared -fPIC -lpanelw -lncursesw -ltinfo");
    let output = folder.shell(&format!("{} ./host ./two.so ./one.so", WAYS[0]));
    assert!(output.contains(&format!("{FIRST_MODULE}{SECOND_MODULE}")), "{output}");
}
