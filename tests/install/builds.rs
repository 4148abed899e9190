//! Other people's builds, against the installed copy.

use crate::Folder;

const DRAWN: &str = "form menu 8\n";

fn installed(prefix: &str) -> Folder {
    let folder = Folder::new();
    folder.shell(&format!(r#"make install PREFIX="$HERE/{prefix}""#));
    folder
}

/// Checks what program.c printed: that it drew, and that our shared libraries were its only curses.
#[track_caller]
fn assert_on_shared(folder: &Folder, prefix: &str, output: &str) {
    let ours = format!("{}/{prefix}/lib/recurses/", folder.0.display());
    let loaded = output.strip_prefix(DRAWN).unwrap_or_else(|| panic!("{output}"));
    assert!(loaded.contains(&format!("{ours}libncursesw.so.6\n")), "{output}");
    assert!(loaded.lines().all(|path| path.starts_with(&ours)), "{output}");
}

/// Builds program.c with flags that the shell reads twice, as it does from a makefile, and runs it.
fn built_with(folder: &Folder, prefix: &str, flags: &str) -> String {
    folder.shell(&format!(
        r#"P="$HERE/{prefix}"; export PKG_CONFIG_PATH="$P/lib/pkgconfig"
           eval "cc -Wall -Wextra -Werror -MD -MF headers \"\$DATA/program.c\" -o program {flags}"
           if grep -E '/usr/include/(n?curses|form|menu|panel|term\.h)' headers; then exit 1; fi
           ./program"#
    ))
}

#[test]
fn cc_pkg_config_and_ncursesw6_config() {
    let folder = installed("p");
    for flags in [
        "-I$P/include/recurses -L$P/lib/recurses -Wl,-rpath,$P/lib/recurses -lformw -lncursesw",
        "$(pkg-config --cflags --libs formw menuw panelw ncursesw tinfo)",
        "$(pkg-config --cflags --libs form menu panel ncurses)",
        "$(pkg-config --cflags --libs recurses)",
        "$($P/bin/ncursesw6-config --cflags --libs | xargs)",
        "$($P/bin/ncurses6-config --cflags --libs | xargs)",
        "-include ncurses/curses.h $(pkg-config --cflags --libs recurses) -lcursesw -ltermcap",
    ] {
        assert_on_shared(&folder, "p", &built_with(&folder, "p", flags));
    }
    for flags in [
        "-I$P/include -L$P/lib -lform -lmenu -lpanel -lncurses -ltinfo",
        "-static $(pkg-config --static --cflags --libs formw menuw panelw ncursesw)",
    ] {
        assert_eq!(built_with(&folder, "p", flags), DRAWN, "{flags}");
    }

    let versions = "--version --abi-version --mouse-version";
    assert_eq!(
        folder.shell(&format!("p/bin/ncursesw6-config {versions}")),
        folder.shell(&format!("/usr/bin/ncursesw6-config {versions}"))
    );
    assert!(folder.refusal("p/bin/ncursesw6-config --frob").contains("unknown option"));
}

#[test]
fn the_archive_defines_only_the_shared_librarys_names() {
    let folder = installed("p");
    let names = |options: &str| {
        let pick = r#"awk 'NF == 3 && $2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort -u"#;
        folder.shell(&format!("cd p/lib/recurses; nm --defined-only {options} | {pick}"))
    };
    assert!(names("-g libncursesw.a").contains("\ninitscr\n"));
    assert_eq!(names("-g libncursesw.a"), names("-D libncursesw.so.6").replace("dlopen\n", ""));
    folder.shell("cc -shared -fPIC -Ip/include $DATA/program.c p/lib/libncursesw.a -Wl,-z,defs");
}

#[test]
fn a_prefix_with_a_space() {
    let folder = installed("a b");
    for tool in ["pkg-config ncursesw", r#""$P/bin/ncursesw6-config""#] {
        let flags = format!("$({tool} --cflags) $({tool} --libs)");
        assert_on_shared(&folder, "a b", &built_with(&folder, "a b", &flags));
    }
    let maps = folder.shell("'a b/bin/recurses' cat /proc/self/maps");
    assert!(maps.contains("/a b/lib/recurses/libncursesw.so.6"));
}

#[test]
fn cmake_find_curses() {
    let folder = installed("p");
    for prefix in ["p/lib/recurses", "p"] {
        for wide in ["ON", "OFF"] {
            // Forgetting only what FindCurses found saves examining the compiler again.
            let log = folder.shell(&format!(
                r#"cmake -S "$DATA/cmake" -B b -U 'CURSES*' -DCURSES_NEED_WIDE={wide} \
                       -DCMAKE_PREFIX_PATH="$HERE/{prefix}"
                   cmake --build b --clean-first"#
            ));
            assert!(log.contains(&format!("headers: {}/p/", folder.0.display())), "{log}");
            match (prefix, folder.shell("b/program")) {
                ("p", linked_statically) => assert_eq!(linked_statically, DRAWN),
                (_, output) => assert_on_shared(&folder, "p", &output),
            }
        }
    }
}

#[test]
fn the_ncurses_crate() {
    let folder = installed("p");
    let output = folder.shell(
        r#"export PKG_CONFIG_LIBDIR="$HERE/p/lib/pkgconfig" CARGO_TARGET_DIR="$HERE/target"
           RUSTFLAGS="-C link-arg=-Wl,-rpath,$HERE/p/lib/recurses" \
               cargo build --quiet --locked --manifest-path "$DATA/rust/Cargo.toml"
           target/debug/program </dev/null"#,
    );
    assert!(output.contains("日本語") && output.contains("1 item, marked -"), "{output}");
    let loaded: Vec<&str> = (output.lines())
        .filter(|line| {
            ["/libncurses", "/libtinfo", "/libmenu", "/libpanel"]
                .iter()
                .any(|stem| line.contains(stem))
        })
        .collect();
    assert!(!loaded.is_empty() && loaded.iter().all(|line| line.contains("/p/lib/recurses/")));
}
