//! Programs that write to a `WINDOW` themselves.

use harness::Program;

#[test]
fn fields_that_are_set_between_small_calls_give_the_same_cells() {
    let output = Program::new("reliability/fields").scenario().compare_output();
    assert!(output.status.success() && output.text().contains("round 399:"));
}
