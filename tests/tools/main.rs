//! The ten tools in `build/tools`, mostly against ncurses' own.

mod database;
mod sources;
mod storing;
mod terminal;

use std::fs;
use std::path::Path;
use std::process::Command;

/// `PATH` for the reference's tools, and for ours.
fn paths() -> [String; 2] {
    let ours = harness::build_folder().join("tools");
    assert!(ours.join("tic").exists(), "run `make` first");
    ["/usr/bin:/bin".into(), format!("{}:/usr/bin:/bin", ours.display())]
}

/// Runs a script in an empty folder, where `tic` writes to `db`. Returns its standard output.
fn run_in(folder: &Path, path: &str, script: &str) -> String {
    fs::create_dir_all(folder).unwrap();
    let mut bash = Command::new("bash");
    bash.args(["-c", script]).current_dir(folder).env_clear().env("PATH", path);
    bash.env("HOME", folder).env("TERMINFO", folder.join("db")).env("TERM", "xterm");
    let output = bash.env("ROOT", harness::root()).output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    fs::remove_dir_all(folder).unwrap();
    output.stdout.into_iter().map(char::from).collect()
}

fn ours(script: &str) -> String {
    run_in(&harness::scratch(), &paths()[1], script)
}

fn assert_same_lines(expected: &str, actual: &str) {
    let mut heading = "";
    for (expected, actual) in expected.lines().zip(actual.lines()) {
        heading = if expected.starts_with("== ") { expected } else { heading };
        assert_eq!(actual, expected, "under {heading:?}");
    }
    assert_eq!(actual.len(), expected.len(), "after {heading:?}");
}

/// Requires the same output from both sets of tools, and returns it. In the script, `try COMMAND`
/// prints the command, all that it prints, and its status.
fn same(script: &str) -> String {
    let script = format!(
        "try() {{ echo \"== $*\"; \"$@\" 2>.said; s=$?; cat .said; echo \"status $s\"; }}\n{script}"
    );
    let folder = harness::scratch();
    let [expected, actual] = paths().map(|path| run_in(&folder, &path, &script));
    assert_same_lines(&expected, &actual);
    actual
}

#[test]
fn bad_arguments_give_the_same_statuses() {
    let statuses = same(
        r#"for words in 'tic -Z' tic 'tic a b' 'tic nosuch' 'tic /' 'tic -o' 'infocmp -Z' 'infocmp -s x' \
            'infocmp -w x' 'infocmp nosuch' 'infocmp vt52 vt100 ansi' 'toe -Z' 'toe -u nosuch' tput \
            'tput -Z' 'clear x' 'clear -Z' 'tset -Z' 'tset a b' 'tabs -Z' 'tabs x' 'infotocap'
        do $words >out 2>err; echo "$words: $? $(wc -c <out) $(test -s err && echo explained)"; done
        for tool in tic infocmp toe tput clear tset reset tabs captoinfo infotocap; do $tool -V; done"#,
    );
    assert_eq!(statuses.matches("explained").count(), 22);
}

#[test]
fn the_program_also_takes_the_tool_as_an_argument() {
    assert_eq!(ours("recurses-tools tput -Tvt100 cols; recurses-tools nosuch; echo $?"), "80\n2\n");
}

#[test]
fn built_in_descriptions_stand_in_for_missing_ones() {
    // The mount hides the machine's databases from this script alone.
    let script = r#"unshare --map-root-user --mount bash -ec '
        for folder in /etc/terminfo /lib/terminfo /usr/share/terminfo; do mount -t tmpfs none $folder; done
        infocmp -x xterm-256color >source; head -n 1 source
        TERM=xterm-256color-odd tput colors
        RECURSES_STRICT=1 infocmp xterm-256color || echo refused
        tic -x source; /usr/bin/tput -Txterm-256color colors'"#;
    assert_eq!(
        ours(script),
        "#\tReconstructed via infocmp from the description built into recurses\n256\nrefused\n256\n"
    );
}

#[test]
fn output_that_cannot_be_written_is_an_error() {
    let said = ours("infocmp xterm 2>&1 >/dev/full; echo $?");
    assert_eq!(said, "cannot write to standard output: No space left on device\n1\n");
}

#[test]
fn the_manual_page_is_well_formed() {
    assert_eq!(ours("groff -man -ww -z $ROOT/packaging/recurses-tools.1 2>&1"), "");
}
