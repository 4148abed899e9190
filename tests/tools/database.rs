//! Debian's whole terminal database, compiled, listed and compared.
//!
//! `infocmp` takes one entry at a time, so each of its formats gets every 40th entry, starting at a
//! different one. `RECURSES_TEST_TOOLS_STRIDE=1` gives every format every entry.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use terminfo::{Database, Value};

use crate::{ours, same};

fn names() -> &'static [String] {
    static NAMES: OnceLock<Vec<String>> = OnceLock::new();
    NAMES.get_or_init(|| {
        let mut dpkg = Command::new("dpkg");
        dpkg.args(["-L", "ncurses-base", "ncurses-term"]);
        let files = harness::output_of(&mut dpkg);
        let entries = files.lines().map(Path::new).filter(|file| {
            let is_entry =
                file.ancestors().nth(2).is_some_and(|folder| folder.ends_with("terminfo"));
            is_entry && file.symlink_metadata().is_ok_and(|found| found.is_file())
        });
        let mut names: Vec<String> =
            entries.map(|file| file.file_name().unwrap().to_str().unwrap().into()).collect();
        names.sort();
        assert!(names.len() > 1800);
        names
    })
}

/// A file with the source of every entry, as the reference prints it.
fn whole_source() -> &'static str {
    static FILE: OnceLock<String> = OnceLock::new();
    FILE.get_or_init(|| {
        let print = |name| {
            Command::new("/usr/bin/infocmp")
                .env_clear()
                .arg("-x")
                .arg(name)
                .output()
                .unwrap()
                .stdout
        };
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("every-terminal.ti");
        fs::write(&file, names().iter().flat_map(print).collect::<Vec<u8>>()).unwrap();
        file.to_str().unwrap().into()
    })
}

/// Runs `infocmp` with each of `formats`, in which `A` is an entry, `B` the next, and `C` a far one.
fn compare_infocmp(formats: &[&str]) {
    let stride =
        std::env::var("RECURSES_TEST_TOOLS_STRIDE").map_or(40, |stride| stride.parse().unwrap());
    let name = |at: usize| &names()[at % names().len()];
    for (first, format) in formats.iter().enumerate() {
        let commands = (first % stride..names().len()).step_by(stride).map(|at| {
            let words = format.split(' ').map(|word| match word {
                "A" => name(at),
                "B" => name(at + 1),
                "C" => name(at * 7 + 3),
                _ => word,
            });
            format!("try infocmp {}\n", words.collect::<Vec<_>>().join(" "))
        });
        let commands: Vec<String> = commands.collect();
        assert_eq!(same(&commands.concat()).matches("status 0\n").count(), commands.len());
    }
}

#[test]
fn infocmp_lists_alike() {
    compare_infocmp(&[
        "A",
        "-x A",
        "-1x A",
        "-0q A",
        "-I A",
        "-Lx A",
        "-C A",
        "-Crx A",
        "-CrT A",
        "-K A",
        "-xEe A",
        "-i A",
        "-xf A",
        "-W -w40 A",
        "-CW A",
        "-g A",
        "-G A",
        "-x -Q3 A",
        "-s d A",
        "-RHP A",
        "-RAIX A",
        "-RSVr1 A",
    ]);
}

#[test]
fn infocmp_compares_alike() {
    compare_infocmp(&[
        "A B", "-x A C", "-q A B", "-p A B", "-L A B", "-C A B", "-c A B C", "-cx A B", "-n A C",
        "-nx A B", "-ux A B", "-u A C B",
    ]);
}

#[test]
fn tic_writes_the_same_files() {
    let listing = same(&format!(
        "for flag in '' -x; do
            rm -rf db; try tic -s $flag {}
            find db -type l -printf '%p %l\n' | sort; find db -type f | sort | xargs cksum
        done
        try toe -s \"$PWD/db\"",
        whole_source()
    ));
    assert_eq!(listing.matches(&format!("\n{} entries written", names().len())).count(), 2);
}

#[test]
fn translations_are_the_same() {
    let text = same(&format!(
        "cp {} info; /usr/bin/tic -CrTxq info >cap
        try tic -Ixf info; try tic -Lx1 info; try infotocap -x info; try tic -CKTtx info
        try captoinfo cap; try tic -Ix -e vt100,linux cap; try infocmp -xF info cap",
        whole_source()
    ));
    assert_eq!(text.matches("\nstatus 0\n").count(), 7);
}

#[test]
fn toe_lists_alike() {
    let text = same(
        r#"printf 'vt52|changed here, am,\nmine|only here, use=dumb,\nsolo, use=mine, use=vt52,\n' >source
        infocmp dumb >>source; tic source
        for flags in -s -as -a '-h /lib/terminfo' '-u source' '-U source' nosuch; do try toe $flags | sort; done"#,
    );
    assert!(text.contains("*---+---:\tdumb") && text.contains("solo: mine vt52"), "{text}");
}

/// The `terminfo` crate shares no code with us, so it would notice a mistake that our reader and
/// our writer both make.
#[test]
fn an_independent_reader_finds_what_the_source_says() {
    let compiled = |source: &str| {
        let file = ours(&format!("printf '%s\n' '{source}' | tic -x - && cat db/t/test"));
        Database::from_buffer(file.chars().map(|byte| byte as u8).collect::<Vec<u8>>()).unwrap()
    };
    let text = |text: &[u8]| Some(Value::String(text.into()));
    for colours in [256, 0x100_0000] {
        let entry = compiled(&format!(
            r"test|alias|a test, am, colors#{colours}, bel@, el=\E[K^A\0\,, Tc, U8#1, Ss=\E[%p1%d q, use=vt52,"
        ));
        assert_eq!((entry.name(), entry.description()), ("test", "a test"));
        assert_eq!(entry.aliases(), ["alias"]);
        let found = ["am", "Tc", "colors", "U8", "cols", "el", "Ss", "home", "bel"]
            .map(|name| entry.raw(name).cloned());
        let [yes, number] = [|_| Some(Value::True), |value| Some(Value::Number(value))];
        let texts = [&b"\x1b[K\x01\x80,"[..], b"\x1b[%p1%d q", b"\x1bH"].map(text);
        assert_eq!(found[..5], [yes(0), yes(0), number(colours), number(1), number(80)]);
        assert_eq!((&found[5..8], &found[8]), (&texts[..], &None));
    }
}
