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
        assert_eq!(folder.shell(&command), "256 colours\nno leak\nkeypad 0\n", "{command}");
    };
    for way in WAYS {
        SONAMES.split(' ').for_each(|name| check(format!("{way} ./open lib{name}.so.6")));
        check(format!("{way} ./linked libtinfo.so.6"));
    }
    for way in &WAYS[..2] {
        check(format!("{way} ./open $(realpath $(cc -print-file-name=libtinfo.so.6))"));
        check(format!("{way} ./open $(cc -print-file-name=libpanel.so)"));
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
