//! The terminfo and termcap calls, against the reference.

use std::process::Command;

use harness::{Build, Library, Program, Scenario, output_of};

fn calls(group: &str) -> Scenario {
    Program::new("terminfo/calls").scenario().args([group])
}

/// Compiles `source` into the database `folder` of the home folder.
fn install(folder: &str, source: &str) -> String {
    format!("mkdir -p {folder}; printf '%s\\n' '{source}' | tic -x -o {folder} -")
}

#[test]
fn every_installed_entry_reads_and_expands_as_on_the_reference() {
    let arguments = ["/lib/terminfo", "/usr/share/terminfo", "-type", "f", "-printf", "%f\n"];
    let names = output_of(Command::new("find").args(arguments));
    let names: Vec<&str> = names.lines().collect();
    assert!(names.len() > 1500, "the package ncurses-term is missing");
    for some in names.chunks(500) {
        let scenario = Program::new("terminfo/entries").scenario().stdin(some.join("\n"));
        assert_eq!(scenario.compare_output().text().matches("\n== ").count() + 1, some.len());
    }
}

#[test]
fn random_parameter_strings_expand_as_on_the_reference() {
    let output =
        Program::new("terminfo/expansions").scenario().args(["1", "20000"]).compare_output();
    assert!(output.status.success());
}

#[test]
fn terminals_are_loaded_switched_and_freed() {
    assert_eq!(calls("switching").compare_output().status.code(), Some(7));
}

#[test]
fn termcap_sizes_padding_and_name_tables_match() {
    for group in ["termcap", "sizes", "padding", "names"] {
        assert!(calls(group).compare_output().status.success(), "{group}");
    }
}

#[test]
fn delay_output_pads_standard_output_when_there_is_no_screen() {
    assert_eq!(calls("delay").succeeds().text(), "***");
}

#[test]
fn setupterm_without_errret_explains_and_exits() {
    for name in ["nosuch", "unknown", "tty33", "", &"x".repeat(600)] {
        assert_eq!(calls("own").term(name).compare_output().status.code(), Some(1));
    }
    calls("own").env_remove("TERM").compare_output();
    let source = "odd|odd one, gn, clear=c, cup=m,";
    calls("own").term("odd").prepare(&install(".terminfo", source)).compare_output();
}

#[test]
fn databases_are_searched_in_order() {
    let mut scenario = calls("own").term("vt100");
    let mut finds = |folder: &str, variable: Option<(&str, &str)>| {
        scenario = scenario.clone().prepare(&install(folder, &format!("vt100|in {folder}, am,")));
        if let Some((name, value)) = variable {
            scenario = scenario.clone().env(name, value);
        }
        assert!(scenario.compare_output().text().contains(&format!("=in {folder}\n")));
    };
    finds("second", Some(("TERMINFO_DIRS", "none:first::second")));
    finds("first", None);
    finds(".terminfo", Some(("TERMINFO", "chosen")));
    finds("chosen", None);
}

#[test]
fn an_entry_may_be_written_in_a_variable() {
    for form in ["-Q1", "-Q2"] {
        let listing =
            output_of(Command::new("infocmp").args(["-0", "-q", "-x", form, "xterm-direct"]));
        let entry = listing.trim();
        for variable in ["TERMINFO", "TERMINFO_DIRS"] {
            for name in ["xterm-direct", "vt100"] {
                let shadow = install("last", &format!("{name}|from a file, am,"));
                let scenario = calls("own").term(name).env(variable, entry).prepare(&shadow);
                let scenario = match variable {
                    "TERMINFO" => scenario.env("TERMINFO_DIRS", "last"),
                    _ => scenario.env(variable, format!("{entry}:last")),
                };
                assert_eq!(scenario.compare_output().text().contains("a file"), name == "vt100");
            }
        }
    }
}

#[test]
fn cc_replaces_the_command_character() {
    let scenario =
        calls("own").term("cc").prepare(&install(".terminfo", "cc|c c, cmdch=!, bel=!b!,"));
    assert!(scenario.clone().env("CC", "+").succeeds().text().contains("=+b+"));
    assert!(scenario.env("CC", "gcc").compare_output().text().contains("=!b!"));
}

#[test]
fn unfit_files_are_passed_over() {
    for make in ["mkfifo", "truncate -s 8G", "mkdir", "touch", "ln -s /dev/zero", "echo junk >"] {
        let script = format!("mkdir -p .terminfo/v; {make} .terminfo/v/vt100");
        assert!(
            calls("own").term("vt100").prepare(&script).succeeds().text().contains("DEC VT100")
        );
    }
}

#[test]
fn a_name_with_a_slash_reads_nothing() {
    let script = install("outside", "secret|not for you, am,") + "; mkdir -p .terminfo/x/xterm-";
    for name in ["../outside/s/secret", "xterm-/../../../outside/s/secret"] {
        let output = calls("own").term(name).prepare(&script).output(Library::LibraryPath);
        assert!(output.stderr.ends_with(b"unknown terminal type.\n"), "{output:?}");
    }
}

#[test]
fn a_privileged_process_ignores_its_callers_choices() {
    let planted = install(".terminfo", "vt100|planted one, am,");
    let scenario = Program::with("terminfo/privileged", Build::Ours).scenario().prepare(&planted);
    for variable in ["TERMINFO", "TERMINFO_DIRS", "UNUSED"] {
        let text = scenario.clone().env(variable, ".terminfo").succeeds().text();
        assert_eq!(text, "planted one\nDEC VT100 (w/advanced video)\n");
    }
}

#[test]
fn damaged_descriptions_and_bad_arguments_are_refused() {
    let source = "damaged|bad strings, cols#80, cup=%p1%s;%p2%d, Ss=%p1%l%d, pfkey=%p1%s, \
                  pfx=%p1%d%p2%s, Own=<%p1%s>, flash=$<99999999999*/>$<99999999999*/>,";
    let program = Program::with("terminfo/guards", Build::Ours);
    program.scenario().prepare(&install(".terminfo", source)).succeeds();
}

#[test]
fn calls_follow_the_screen_that_they_are_given() {
    let slow = install(".terminfo", "slow|slow one, xon, bel=b$<10>, use=vt100,");
    let scenario = Program::new("terminfo/screens").scenario().prepare(&slow);
    assert!(scenario.compare_output().status.success());
    scenario.clone().env("NCURSES_NO_PADDING", "1").compare_output();
    assert_eq!(scenario.args(["beyond"]).succeeds().text(), "slow one 0 0 24");
}
