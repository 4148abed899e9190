use std::fs;

use crate::Folder;

/// A folder with `program`, which is linked to the system's ncurses and leaves a file if it runs.
fn with_program() -> Folder {
    let folder = Folder::new();
    let source = "#include <curses.h>\nint main(void) { fopen(\"ran\", \"w\"); return beep(); }";
    fs::write(folder.0.join("program.c"), source).unwrap();
    folder.shell("cc program.c -lncursesw -ltinfo -o program");
    folder
}

#[test]
fn curses_programs_pass_and_are_not_run() {
    let folder = with_program();
    folder.expect("recurses --check ./program", 0, "./program: will run on recurses");
    assert!(!folder.0.join("ran").exists());
    folder.expect("recurses --check dialog --yesno", 0, "uses libncursesw.so.6");
    folder.expect("recurses --check -- nano", 0, "uses libncursesw.so.6");
    folder.expect("recurses --check hexedit", 0, "uses libncurses.so.6");
    folder.expect("recurses --check python3", 0, "/_curses_panel.");
}

#[test]
fn programs_that_ignore_a_preload() {
    let folder = with_program();
    for kind in ["static", "static-pie"] {
        folder.shell(&format!("echo 'int main(void) {{}}' | cc -xc - -{kind}"));
        folder.expect("recurses --check ./a.out", 1, "is statically linked");
    }
    folder.expect("chmod 4700 program; recurses --check ./program", 1, "is setuid");
    folder.expect("chmod 2710 program; recurses --check ./program", 1, "is setgid");
    folder.expect("chmod 0600 program; recurses --check ./program", 1, "is not executable");
    folder.expect("recurses --check cat", 1, "uses no curses library");
}

#[test]
fn a_program_that_may_load_curses_later_is_not_refused() {
    let folder = Folder::new();
    folder.expect("recurses --check perl", 2, "perl may load curses later");
    // Ruby's calls of dlopen are in its library.
    folder.shell(
        r#"echo 'void *dlopen(const char *, int); void *f(void) { return dlopen("x", 1); }' |
               cc -xc - -shared -fPIC -o libvm.so
           echo 'void *f(void); int main(void) { return !f(); }' | cc -xc - -xnone ./libvm.so"#,
    );
    folder.expect("recurses --check ./a.out", 2, "libvm.so may load curses later");
}

/// conda's `tput` imports these two.
#[test]
fn table_searches_from_the_programs_own_ncurses_are_harmless() {
    let folder = Folder::new();
    folder.shell(
        r#"echo 'void *_nc_get_hash_table(int), *_nc_find_entry(const char *, void *);
                 int main(void) { return !_nc_find_entry("cup", _nc_get_hash_table(0)); }' |
               cc -xc - -ltinfo
           recurses ./a.out"#,
    );
    folder.expect("recurses --check ./a.out", 0, "where they only search tables");
    folder.expect("recurses --check infocmp", 2, "which may misread our data");
}

#[test]
fn other_abis() {
    let folder = with_program();
    folder.shell(
        "echo 'int beep(void) { return 0; }' | cc -xc - -shared -o old.so -Wl,-soname,libncurses.so.5
         cc program.c old.so -o five
         cc program.c -lncursesw -o musl -Wl,--dynamic-linker=/lib/ld-musl-x86_64.so.1",
    );
    folder.expect("recurses --check ./five", 1, "needs libncurses.so.5, of ncurses 5");
    folder.expect("recurses --check ./musl", 1, "uses musl");

    let mut sparc = fs::read(folder.0.join("program")).unwrap();
    sparc[18] = 43;
    fs::write(folder.0.join("program"), sparc).unwrap();
    folder.expect("recurses --check ./program", 1, "another architecture");

    let mut i386 = b"\x7fELF\x01\x01\x01\0\0\0\0\0\0\0\0\0\x02\0\x03\0\x01".to_vec();
    i386.resize(52, 0);
    fs::write(folder.0.join("program"), i386).unwrap();
    folder.expect("recurses --check ./program", 1, "it is 32-bit");
}

#[test]
fn lacking_symbols_are_named_even_in_a_library() {
    let folder = Folder::new();
    folder.shell(
        "mkdir lib
         echo 'int _nc_free_entries(void), beep(void); int f(void) { return _nc_free_entries() + beep(); }' |
             cc -xc - -shared -fPIC -lncursesw -ltinfo -o lib/libuser.so
         echo 'int f(void); int main(void) { return f(); }' >main.c
         cc main.c -Llib -luser -Wl,-rpath,'$ORIGIN/lib' -o found
         cc main.c -Llib -luser -o lost",
    );
    let lacks = "libuser.so needs symbols that recurses lacks: _nc_free_entries\n";
    folder.expect("recurses --check ./found", 2, lacks);
    folder.expect("recurses --check lib/libuser.so", 2, lacks);
    folder.expect("LD_LIBRARY_PATH=lib recurses --check ./lost", 2, lacks);
    folder.expect("recurses --check ./lost", 1, "needs libuser.so, which is missing");

    // Linked to an ncurses without symbol versions.
    folder.shell(
        "echo 'int f(void) { return 0; }' | cc -xc - -shared -o new.so -Wl,-soname,libncursesw.so.6
         cc main.c new.so -o newer",
    );
    folder.expect("recurses --check ./newer", 1, "recurses lacks: f\n");
}

/// Each program is also run, to show that the loader really refuses it.
#[test]
fn whatever_the_loader_refuses_is_not_said_to_run() {
    let folder = with_program();
    folder.shell(
        r#"library() { # FILE SONAME VERSION FUNCTIONS
             echo "$3 { global: *; };" >map
             for name in $4; do echo "int $name(void) { return 0; }"; done |
                 cc -xc - -shared -o "$1" -Wl,-soname,"$2",--version-script=map
           }
           echo 'int beep(void), extra(void); int main(void) { return beep() & extra(); }' >extra.c
           link() { out=$1; shift; cc "$@" -o "$out" -Wl,-z,now,-rpath,'$ORIGIN'; }
           library made.so libncursesw.so.6 NCURSESTW6_5.7.20081102 beep; link threaded program.c made.so
           library made.so libncursesw.so.6 NCURSESW6_9.9 beep; link newer program.c made.so
           library made.so libone.so NEW extra; link version extra.c made.so -lncursesw
           library libone.so libone.so OLD extra
           library made.so libtwo.so SAME extra; link symbol extra.c made.so -lncursesw
           library libtwo.so libtwo.so SAME other
           library made.so libtinfow.so.6 NCURSES6_TINFO_5.0.19991023 cbreak
           echo 'int cbreak(void); int main(void) { cbreak(); }' | link tinfow -xc - -xnone made.so
           link sanitized -fsanitize=address program.c -lncursesw"#,
    );
    for (program, reason, failure) in [
        ("threaded", "the threaded ncurses", "not found"),
        ("newer", "recurses lacks: beep@NCURSESW6_9.9", "not found"),
        ("version", "needs version NEW of libone.so", "not found"),
        ("symbol", "none of the libraries has: extra", "undefined symbol"),
        ("tinfow", "it is in LD_LIBRARY_PATH=", "cannot open shared object"),
        ("sanitized", "AddressSanitizer", "does not come first"),
    ] {
        folder.expect(&format!("recurses --check ./{program}"), 1, reason);
        folder.expect(&format!("! recurses ./{program}"), 0, failure);
    }
}

#[test]
fn scripts_are_judged_by_their_interpreter() {
    let folder = with_program();
    for (line, status, text) in [
        ("#! ./program -x", 0, "program uses libncursesw.so.6"),
        ("#!/usr/bin/env -S -u B A=1 python3 -u", 0, "/_curses."),
        ("#!/bin/dash", 2, "cannot tell"),
        ("#!/none", 1, "a script for /none, which is not found"),
        ("#!./script", 1, "too many scripts"),
        ("text", 1, "neither an ELF program nor a script"),
    ] {
        let script = format!("echo '{line}' >script; chmod +x script; recurses --check ./script");
        folder.expect(&script, status, text);
    }
}

#[test]
fn damaged_and_odd_files_get_an_answer() {
    let folder = with_program();
    folder.expect("recurses --check ./none", 127, "not found");
    folder.expect("recurses --check /", 1, "not a regular file");
    folder.expect("mkfifo pipe; recurses --check ./pipe", 1, "not a regular file");
    folder.expect("head -c 900 program >cut; recurses --check ./cut", 1, "is a damaged ELF file");

    let whole = fs::read(folder.0.join("program")).unwrap();
    let check = |change: std::ops::Range<usize>, value: u8| {
        let mut bytes = whole.clone();
        bytes[change].fill(value);
        fs::write(folder.0.join("program"), bytes).unwrap();
        folder.command("recurses").args(["--check", "./program"]).output().unwrap()
    };
    let section_table_offset = 40..48;
    assert_eq!(check(section_table_offset, 0).status.code(), Some(2));
    // The headers and symbols are at the start, and the section headers at the end.
    for offset in (0..1600).chain(whole.len() - 1900..whole.len() - 1400).step_by(52) {
        let output = check(offset..offset + 8, 0xff);
        assert!(matches!(output.status.code(), Some(0..=2)), "{offset}: {output:?}");
    }
}
