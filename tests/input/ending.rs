//! The terminal comes back, however the program ends.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use harness::{Library, Program, Scenario, Session, Snapshot};
use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGQUIT, SIGSEGV};

const CRASHES: [i32; 6] = [SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGQUIT];

fn ending(mode: &str) -> Scenario {
    Program::new("input/ending").scenario().args([mode])
}

/// All the modes that the shell depends on.
fn modes(session: &Session) -> String {
    let Snapshot { cursor_look, application_keypad, modes, .. } = session.emulator.snapshot();
    let (pen, tty) = (session.emulator.pen(), session.tty_modes());
    format!("{cursor_look:?} {application_keypad} {modes:?} {pen} {tty}")
}

struct Left {
    status: ExitStatus,
    modes: String,
    screen: Snapshot,
}

/// What is left after the program gets `signal`, or else a key.
fn left_by(scenario: &Scenario, signal: Option<i32>) -> Left {
    scenario.drive(Library::Preload, |session, _| {
        session.expect("picture");
        match signal {
            Some(signal) => session.signal(signal),
            None => session.send(b"k"),
        }
        let status = session.wait_for_exit();
        Left { status, modes: modes(session), screen: session.emulator.snapshot() }
    })
}

fn modes_after_endwin() -> String {
    left_by(&ending("endwin"), None).modes
}

#[track_caller]
fn assert_back_in_the_shell(left: &Left, signal: i32, shell_modes: &str) {
    assert_eq!(left.status.signal(), Some(signal));
    assert_eq!(left.modes, shell_modes, "signal {signal}");
    let screen = &left.screen;
    assert!(!screen.alternate_screen && screen.contains("shell text"), "{signal}\n{screen}");
}

#[test]
fn the_signals_of_a_crash_restore_the_terminal_and_still_kill() {
    let shell_modes = modes_after_endwin();
    for signal in CRASHES {
        assert_back_in_the_shell(&left_by(&ending("wait"), Some(signal)), signal, &shell_modes);
    }
}

#[test]
fn they_kill_as_the_default_does_when_another_handler_passes_them_on() {
    let shell_modes = modes_after_endwin();
    for (mode, signal) in CRASHES.iter().flat_map(|&it| [("chained", it), ("chained-bare", it)]) {
        let chained = ending(mode).args([signal.to_string()]);
        assert_back_in_the_shell(&left_by(&chained, None), signal, &shell_modes);
    }
}

#[test]
fn other_signals_are_left_to_their_default() {
    for signal in [libc::SIGHUP, libc::SIGPIPE, libc::SIGALRM, libc::SIGUSR1, libc::SIGTRAP] {
        ending("wait").signal(signal).exits().compare();
        ending("chained").args([signal.to_string()]).keys("k").exits().compare();
    }
}

#[test]
fn a_crash_under_valgrind_gives_its_report() {
    let valgrind = Scenario::new("valgrind");
    let output = valgrind.args([Program::new("input/crash")]).output(Library::LibraryPath);
    let report = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.signal(), Some(SIGSEGV), "{report}");
    assert!(report.contains("not within mapped region at address 0x8"), "{report}");
    assert!(report.contains("ERROR SUMMARY"), "{report}");
}

#[test]
fn so_do_real_faults_even_with_no_stack_left() {
    let shell_modes = modes_after_endwin();
    for mode in ["fault", "overflow", "chained-fault", "restored"] {
        assert_back_in_the_shell(&left_by(&ending(mode), None), SIGSEGV, &shell_modes);
    }
}

#[test]
fn a_failed_assertion_can_be_read_afterwards() {
    let left = left_by(&ending("assert"), None);
    assert_back_in_the_shell(&left, SIGABRT, &modes_after_endwin());
    assert!(left.screen.lines().concat().contains("Assertion `!IS("), "{}", left.screen);
}

#[test]
fn a_stopped_terminal_does_not_keep_a_crashed_program_alive() {
    let left = left_by(&ending("stopped"), None);
    assert_eq!(left.status.signal(), Some(SIGSEGV));
}

#[test]
fn exit_restores_the_modes_and_leaves_the_picture() {
    let shell_modes = modes_after_endwin();
    for mode in ["exit", "own-modes"] {
        let left = left_by(&ending(mode), None);
        assert_eq!((left.status.code(), &left.modes), (Some(3), &shell_modes), "{mode}");
        assert!(left.screen.alternate_screen && left.screen.contains("picture"), "{mode}");
    }
}

#[test]
fn the_terminal_stays_the_programs_while_it_lives() {
    for mode in ["children", "ignored", "atexit"] {
        ending(mode).drive(Library::Preload, |session, _| {
            session.expect("picture");
            let before = modes(session);
            session.send(b"k");
            let screen = session.expect(if mode == "atexit" { "again" } else { "survived" });
            assert!(screen.alternate_screen && screen.contains("picture"), "{mode}\n{screen}");
            assert_eq!(modes(session), before, "{mode}");
        });
    }
}

#[test]
fn the_programs_own_handler_is_left_alone() {
    let left = left_by(&ending("own"), None);
    assert!(left.status.code() == Some(70) && left.screen.alternate_screen);
}

#[test]
fn strict_mode_restores_nothing_as_the_reference() {
    let strict = |mode| ending(mode).env("RECURSES_STRICT", "1");
    strict("exit").keys("k").exits().compare();
    let left = left_by(&strict("fault"), None);
    assert!(left.status.signal() == Some(SIGSEGV) && left.screen.alternate_screen);
}
