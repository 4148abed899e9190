//! The built-in descriptions are what they claim: to other readers, and beside the terminals' own.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{output_of, root, scratch};
use recurses_terminfo::{Description, Kind, Naming, builtin, database};

const SOURCE: &str = "crates/terminfo/src/builtin.ti";

type Contents = BTreeMap<String, String>;

/// Every capability that is present, by name.
fn contents(description: &Description) -> Contents {
    let mut contents = BTreeMap::new();
    for kind in [Kind::Flag, Kind::Number, Kind::Text] {
        let standard = (0..kind.count()).map(|index| kind.name(Naming::Terminfo, index).as_bytes());
        let extended = description.extended_names_of(kind).iter().map(|&s| description.bytes(s));
        for (index, name) in standard.chain(extended).enumerate() {
            let value = match kind {
                Kind::Flag => description.flag_at(index).then(String::new),
                Kind::Number => description.number_at(index).map(|number| number.to_string()),
                Kind::Text => description.text_at(index).map(|t| t.escape_ascii().to_string()),
            };
            contents.extend(value.map(|value| (name.escape_ascii().to_string(), value)));
        }
    }
    contents
}

fn names() -> Vec<String> {
    let source = fs::read_to_string(root().join(SOURCE)).unwrap();
    let headings = source.lines().filter(|line| line.ends_with("(built in),"));
    let names: Vec<_> =
        headings.flat_map(|line| line.rsplit('|').skip(1)).map(String::from).collect();
    assert!(names.len() > 30);
    names
}

fn built_in(name: &str) -> Contents {
    contents(&builtin::find(name.as_bytes(), true).expect(name))
}

fn installed(folders: &[impl AsRef<Path>], name: &str) -> Option<Contents> {
    let place = |folder: &Path| folder.as_os_str().as_encoded_bytes().to_vec();
    let places: Vec<_> = folders.iter().map(|folder| place(folder.as_ref())).collect();
    database::find(&places, name.as_bytes(), true).as_ref().map(contents)
}

/// A folder of the entries as the system's `tic` compiles them.
fn compiled() -> PathBuf {
    let folder = scratch();
    output_of(Command::new("tic").args(["-x", "-o"]).arg(&folder).arg(root().join(SOURCE)));
    folder
}

#[test]
fn they_read_as_tic_reads_them() {
    let folder = compiled();
    for name in names() {
        assert_eq!(Some(built_in(&name)), installed(&[&folder], &name), "{name}");
    }
}

#[test]
fn an_independent_reader_finds_the_same_values() {
    use terminfo::{Database, Value};
    let folder = compiled();
    for name in names() {
        let theirs = Database::from_path(folder.join(&name[..1]).join(&name)).expect(&name);
        let description = builtin::find(name.as_bytes(), true).unwrap();
        for (capability, value) in contents(&description) {
            // The crate files standard capabilities under their long names.
            let long_name = [Kind::Flag, Kind::Number, Kind::Text].into_iter().find_map(|kind| {
                kind.find(capability.as_bytes()).map(|index| kind.name(Naming::Variable, index))
            });
            let found = theirs.raw(long_name.unwrap_or(&capability)).map(|value| match value {
                Value::True => String::new(),
                Value::Number(number) => number.to_string(),
                Value::String(text) => text.escape_ascii().to_string(),
            });
            assert_eq!(found, Some(value), "{capability} of {name}");
        }
    }
}

#[test]
fn the_classic_ones_agree_with_the_installed_ones() {
    // The built-in ones leave out the delays that hardware needed, which come last.
    let without_delays = |value: &str| match value.rsplit_once("$<") {
        Some((start, _)) if value.ends_with('>') => start.to_owned(),
        _ => value.to_owned(),
    };
    let names = "xterm xterm-256color xterm-direct xterm-color tmux tmux-256color screen \
                 screen-256color screen.xterm-256color linux vt100 vt102 vt220 dumb";
    for name in names.split(' ') {
        let installed = installed(&["/lib/terminfo", "/usr/share/terminfo"], name).expect(name);
        let differing = built_in(name).into_iter().filter(|(capability, value)| {
            // u8 is only a pattern for the terminal's answer.
            capability != "u8"
                && installed.get(capability).map(|v| without_delays(v))
                    != Some(without_delays(value))
        });
        assert_eq!(differing.collect::<Vec<_>>(), [], "{name}");
    }
}

#[test]
fn imitators_of_xterm_have_their_own_keys_and_leave_the_users_cursor_alone() {
    for (name, capability, value) in [
        ("xterm-kitty", "kf15", r"\x1b[13;2~"),
        ("xterm-kitty", "Se", r"\x1b[0 q"),
        ("xterm-kitty", "cnorm", r"\x1b[?25h"),
        ("konsole", "kf13", r"\x1bO2P"),
        ("foot", "Se", r"\x1b[ q"),
        ("wezterm", "cnorm", r"\x1b[?25h"),
    ] {
        assert_eq!(built_in(name)[capability], value, "{capability} of {name}");
    }
}

/// Whether a stand-in's value serves as well as the terminal's own.
fn is_as_good(capability: &str, ours: Option<&str>, own: Option<&str>) -> bool {
    match (capability, ours) {
        _ if ours == own => true,
        // These leave the cursor as the user set it up, which some terminals' own entries do not.
        ("Se", Some(r"\x1b[0 q")) | ("cnorm" | "cvvis", Some(r"\x1b[?25h")) => true,
        // Both forms of mouse report are decoded.
        ("kmous", _) => true,
        ("bce" | "Se" | "cnorm" | "cvvis", _) => false,
        // A key that only one of them names is no contradiction.
        _ => !capability.starts_with('k') || ours.is_none() || own.is_none_or(str::is_empty),
    }
}

#[test]
#[ignore = "needs the databases of newer systems; tests/systems/builtin-entries.sh runs it"]
fn all_agree_with_the_terminals_own_descriptions() {
    let folders = std::env::var("RECURSES_TEST_DATABASES").expect("the script sets it");
    let folders: Vec<_> = folders.split(':').collect();
    let mut differences = Vec::new();
    for name in names() {
        // Some terminals file their entry under a second name, which Debian leaves out.
        let short = name.trim_start_matches("xterm-");
        let own = installed(&folders, &name).or_else(|| installed(&folders, short)).expect(&name);
        let ours = built_in(&name);
        for capability in ours.keys().chain(own.keys()) {
            let [ours, own] = [&ours, &own].map(|it| it.get(capability).map(String::as_str));
            if !is_as_good(capability, ours, own) {
                differences.push(format!("{name} {capability}: {ours:?}, not {own:?}"));
            }
        }
    }
    assert_eq!(differences, [""; 0]);
}
