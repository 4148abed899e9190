//! Signals, threads and faulty I/O.

use harness::{Library, Program, Scenario, Session, Snapshot};
use libc::{SIGINT, SIGTERM, SIGTSTP, SIGUSR1, SIGWINCH};

use crate::scenario;

const WITH_SYNC: &str = "{ infocmp -x xterm-256color; \
    printf '\\t%s\\n' 'Sync=\\E[?2026%?%p1%{1}%-%tl%eh%;,'; } > source && tic -x -o .terminfo source";
/// Places in the disturbed frame: its start, inside the scrolling region, and among the text.
const CUTS: [i32; 7] = [0, 5, 17, 24, 70, 101, 180];

/// All that the shell or the next frame depends on.
fn state(session: &Session) -> String {
    let last = |text: &[u8]| session.output.windows(text.len()).rposition(|part| part == text);
    assert!(last(b"\x1b[?2026h").expect("frames are synchronized") < last(b"\x1b[?2026l").unwrap());
    let Snapshot { cursor_look, alternate_screen, application_keypad, modes, .. } =
        session.emulator.snapshot();
    let (pen, tty) = (session.emulator.pen(), session.tty_modes());
    format!("{cursor_look:?} {alternate_screen} {application_keypad} {modes:?} {pen} {tty}")
}

/// The screen and state while the program waits, if it does, and the state that it leaves.
fn disturbed(mode: &str, cut: i32) -> (Option<(Snapshot, String)>, String) {
    let scenario =
        scenario("reliability/interrupted", &[mode, &cut.to_string()]).prepare(WITH_SYNC);
    scenario.drive(Library::LibraryPath, |session, _| {
        let waiting = (!mode.contains("exit") && mode != "terminate").then(|| {
            let waiting = (session.expect("ready"), state(session));
            session.send(b"q");
            waiting
        });
        let (status, screen) = (session.wait_for_exit(), session.emulator.snapshot());
        assert_eq!(status.code(), Some((mode == "terminate").into()), "{mode} {cut}\n{screen}");
        assert!(!screen.contains("row"), "{mode} {cut}: drawn on the shell's screen\n{screen}");
        (waiting, state(session))
    })
}

#[track_caller]
fn assert_harmless(modes: &[&str], cuts: &[i32]) {
    let (calm, left) = disturbed("calm", -1);
    let calm = calm.expect("it waits");
    for (mode, &cut) in modes.iter().flat_map(|mode| cuts.iter().map(move |cut| (mode, cut))) {
        let (waiting, actually_left) = disturbed(mode, cut);
        if let Some((screen, state)) = waiting {
            let difference = calm.0.difference(&screen);
            assert!(difference.is_none(), "{mode} at {cut}: {}", difference.unwrap_or_default());
            assert_eq!(state, calm.1, "{mode} at {cut}");
        }
        assert_eq!(actually_left, left, "{mode} at {cut}");
    }
}

#[test]
fn handlers_may_end_refresh_and_jump_in_the_middle_of_a_frame() {
    assert_harmless(&["endwin exit", "endwin", "endwin refresh", "endwin jump", "jump"], &CUTS);
    assert_harmless(&["tparm shell endwin", "repaint"], &[0]);
}

#[test]
fn and_while_the_write_is_blocked() {
    let modes = ["blocked endwin exit", "blocked endwin refresh", "blocked endwin jump", "blocked"];
    assert_harmless(&modes, &[-1]);
}

#[test]
fn a_write_that_goes_on_after_endwin_leaves_the_shells_screen_alone() {
    assert_harmless(&["restart blocked endwin", "restart blocked endwin refresh"], &[-1]);
    assert_harmless(&["restart endwin"], &CUTS);
}

#[test]
fn and_at_random_moments() {
    assert_harmless(&["storm endwin refresh", "storm refresh"], &[-1]);
}

#[test]
fn endwin_and_suspending_stay_out_of_an_interrupted_malloc() {
    assert_harmless(&["malloc endwin", "malloc"], &[-1]);
}

#[test]
fn our_own_handlers_cope_with_half_a_frame() {
    assert_harmless(&["suspend", "terminate"], &CUTS);
}

#[test]
fn short_and_failed_writes_lose_nothing() {
    assert_harmless(&["faulty"], &[-1]);
    assert_harmless(&["error"], &CUTS);
}

#[test]
fn a_full_terminal_is_waited_for_and_a_lost_one_is_an_error() {
    scenario("reliability/hangup", &[]).succeeds();
}

fn waiting(mode: &str) -> Scenario {
    Program::new("reliability/waiting").scenario().args([mode])
}

#[test]
fn interrupting_restores_the_terminal_as_ncurses_does() {
    for signal in [SIGINT, SIGTERM] {
        waiting("plain").keys("a").signal(signal).exits().compare();
    }
}

#[test]
fn the_programs_own_dispositions_are_respected() {
    for mode in ["own", "ignored"] {
        let signals = [SIGINT, SIGTERM, SIGTSTP, SIGWINCH].into_iter();
        signals
            .fold(waiting(mode), |run, signal| run.signal(signal).keys("a"))
            .keys("q")
            .exits()
            .compare();
    }
}

#[test]
fn programs_may_jump_out_of_waits_and_callbacks() {
    for mode in ["plain", "getstr", "callbacks", "fork"] {
        let waiting = if mode == "getstr" { waiting(mode).reads_lines() } else { waiting(mode) };
        waiting.keys("ab").signal(SIGUSR1).expect("jumped").keys("c<Up>q").exits().compare();
    }
}

#[test]
fn sequences_may_arrive_a_byte_at_a_time() {
    let bytes = "\x1bOA日\x1b[15~😀\x1b[<0;5;7M".as_bytes();
    let screen = |size| {
        waiting("split").drive(Library::LibraryPath, |session, _| {
            session.ticking = true;
            for part in bytes.chunks(size) {
                session.settle();
                session.send(part);
            }
            session.expect("at 6,4").line(0)
        })
    };
    let expected = "waiting [256 259 0][0 26085 0][256 269 0][0 128512 0][256 409 0]at 6,4";
    assert_eq!([screen(1), screen(99)], [expected; 2]);
}

/// Waits for `before`, types a key, waits for `after`, and quits.
fn shows(mode: &str, before: &str, after: &str) {
    waiting(mode).drive(Library::LibraryPath, |session, _| {
        // This mode also runs under ThreadSanitizer, whose own thread wakes by itself.
        session.ticking = mode == "threads";
        session.expect(before);
        session.send(b"k");
        session.expect(after);
        session.send(b"q");
        assert!(session.wait_for_exit().success(), "{mode}");
    });
}

#[test]
fn threads_draw_and_fork_while_another_waits() {
    shows("threads", "count 300", "joined 107, cleaned 0");
}

#[test]
fn fork_does_not_wait_for_a_refresh_that_is_stalled() {
    let stalled = Program::new("reliability/stalled").scenario();
    stalled.expect("drawn forked").keys("q").exits().compare();
}

#[test]
fn a_waiting_thread_can_be_cancelled() {
    for call in ["getch", "get_wch", "getstr", "napms", "refresh"] {
        shows(&format!("cancel-{call}"), "joined -1, cleaned 1", "[0 107 0]");
    }
}

#[test]
fn a_storm_of_resizes_ends_at_the_last_size() {
    shows("resizes", "17 by 61", "17 by 61");
}
