//! Programs with several threads, and the tools and sandboxes that they run under.

use harness::{Library, Scenario};

use crate::{compiled_with, scenario};

#[test]
fn calls_from_several_threads_lose_nothing() {
    scenario("reliability/threads", &[]).succeeds();
}

/// Here the library is not instrumented, so the sanitizer knows of its lock only by being told.
#[test]
fn a_program_built_with_thread_sanitizer_gets_no_report() {
    let program = compiled_with("reliability/threads", &["-fsanitize=thread"]);
    // GCC 12's runtime fails where the kernel spreads mappings widely.
    let output = Scenario::new("setarch").args(["-R"]).args([program]).succeeds();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
}

#[test]
fn a_sandbox_may_kill_on_membarrier() {
    scenario("reliability/sandbox", &[]).drive(Library::LibraryPath, |session, _| {
        let status = session.wait_for_exit();
        assert!(status.success(), "{status}\n{}", session.emulator.snapshot());
    });
}
