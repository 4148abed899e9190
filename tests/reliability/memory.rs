//! Running out of memory, leaking it and misusing it.

use harness::{Library, Scenario};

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
fn ten_thousand_cycles_do_not_grow_the_process() {
    // glibc counts the freed blocks in its per-thread cache as allocated, and their number wanders.
    let cycles = scenario("reliability/memory", &["cycles", "10000"]);
    print!("{}", cycles.env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0").succeeds().text());
}

#[test]
fn valgrind_finds_nothing() {
    let options = ["-q", "--error-exitcode=9", "--leak-check=full", "--show-possibly-lost=no"];
    let runs: [(&str, &[&str]); 3] = [
        ("reliability/memory", &["cycles", "10"]),
        ("reliability/parsers", &["30"]),
        ("reliability/limits", &["20"]),
    ];
    for (name, arguments) in runs {
        let valgrind =
            Scenario::new("valgrind").args(options).args(["--errors-for-leak-kinds=definite"]);
        valgrind.args([program(name)]).args(arguments).succeeds();
    }
}
