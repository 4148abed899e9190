//! Signal handlers that leave a call by `siglongjmp`.

use harness::Scenario;

use crate::{compiled_with, scenario};

#[test]
fn out_of_wresize_leave_the_heap_sound() {
    scenario("reliability/jumps", &["resize", "10000"]).succeeds();
}

#[test]
fn out_of_calls_that_make_grow_free_and_draw_leave_the_heap_sound() {
    scenario("reliability/jumps", &["mixed", "3000"]).succeeds();
}

#[test]
fn later_calls_work_on_any_stack_with_or_without_unwind_tables() {
    for tables in ["-fasynchronous-unwind-tables", "-fno-asynchronous-unwind-tables"] {
        let program = compiled_with("reliability/other_stack", &["-O1", tables]);
        for stack in ["same", "coroutine", "thread", "new-thread"] {
            Scenario::new(&program).args([stack]).succeeds();
        }
    }
}
