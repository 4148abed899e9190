//! Streams that run the program's code.

use crate::memory::under_valgrind;
use crate::{program, scenario};

#[test]
fn those_of_putwin_and_getwin_may_call_curses() {
    scenario("reliability/streams", &[]).succeeds();
}

#[test]
fn and_no_freed_memory_is_read_meanwhile() {
    under_valgrind(program("reliability/streams")).succeeds();
}
