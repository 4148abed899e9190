//! Running out of memory, leaking it and misusing it.

use harness::{Build, Library, Program, Scenario};

use crate::{program, scenario};

#[test]
fn with_no_memory_creation_fails_and_the_screen_works() {
    for kind in 0..=10 {
        scenario("reliability/memory", &["capped", &kind.to_string()]).drive(
            Library::LibraryPath,
            |session, _| {
                session.expect(&format!("no memory {kind}"));
                session.send(b"\x1bOA");
                let status = session.wait_for_exit();
                let screen = session.emulator.snapshot();
                assert!(status.success() && !screen.alternate_screen, "{kind}: {status}\n{screen}");
            },
        );
    }
}

#[test]
fn a_frame_larger_than_the_memory_left_is_sent_in_parts() {
    scenario("reliability/memory", &["frame"]).succeeds();
}

#[test]
fn an_ordinary_user_can_lock_the_process_into_memory() {
    scenario("reliability/memory", &["locked"]).succeeds();
}

#[test]
fn ten_thousand_cycles_do_not_grow_the_process() {
    // glibc counts the freed blocks in its per-thread cache as allocated, and their number wanders.
    let cycles = scenario("reliability/memory", &["cycles", "10000"]);
    print!("{}", cycles.env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0").succeeds().text());
}

/// A memory error or a definite leak makes the process end with status 9.
pub fn under_valgrind(program: Program) -> Scenario {
    let options = ["-q", "--error-exitcode=9", "--leak-check=full", "--show-possibly-lost=no"];
    let valgrind = Scenario::new("valgrind").args(options);
    valgrind.args(["--errors-for-leak-kinds=definite"]).args([program])
}

#[test]
fn valgrind_finds_nothing() {
    under_valgrind(program("reliability/memory")).args(["cycles", "10"]).succeeds();
    under_valgrind(program("reliability/parsers")).args(["30"]).succeeds();
    under_valgrind(program("reliability/limits")).args(["20"]).succeeds();
}

#[test]
fn valgrind_finds_nothing_in_narrow_programs() {
    let narrow = |name| under_valgrind(Program::with(name, Build::SystemNarrow));
    let steps = ["background 0 0 .", "box", "cells 1 1 déjà", "refresh", "resize 5 20", "end"];
    narrow("drawing/steps_narrow").args(steps).succeeds();

    // These run each sequence in a child process, and print the status with which it ended.
    let calls = "begin 8 20\nstart_color\ninit_pair 1 1 4\nattrset 256\naddstr 195,169,97\n\
                 insstr 195,168\nbkgd 46\nnewwin 3 9 1 1\nbox 1\nwrefresh 1\nmvinstr 0 0\n\
                 mvinchstr 0 0\nreload 1\nresize_both 2 9 1\nrefresh\nendwin\nend\n";
    for (scenario, success, children) in [
        (narrow("random/calls_narrow").stdin(calls), "\nend 0\n", 1),
        (narrow("form/sequences_narrow").args(["0", "2", "ascii"]), "\nstatus 0\n", 2),
        (
            narrow("menus_and_panels/menu_sequences_narrow").args(["0", "2", "wide"]),
            "\nstatus 0\n",
            2,
        ),
    ] {
        let output = scenario.succeeds();
        let report = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.text().matches(success).count(), children, "{report}");
    }
}
