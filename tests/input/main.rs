//! Keys, clicks and the state of the terminal, as `docs/terminals.md` describes them.

mod console;
mod ending;
mod programs;

use harness::{Program, Scenario};

fn check(program: &str, name: &str) -> Scenario {
    Program::new(&format!("input/{program}")).scenario().args([name])
}

/// A test for each of the checks in a program of `tests-c/input`.
macro_rules! checks {
    ($program:ident: $($name:ident),+) => {
        mod $program {
            $(#[test]
            fn $name() {
                crate::check(stringify!($program), stringify!($name)).succeeds();
            })+
        }
    };
}

checks!(keys: every_encoding, only_where_asked, programs_can_find_them, the_description_wins,
    the_program_wins, extended_keys_turned_off, escape_is_quick, cursor_report_in_row_one);
checks!(lines: paste_in_a_line, paste_in_a_field, interrupt_key_stays_as_it_was);
checks!(strays: extended_keys, events_are_dropped, replies_in_a_line, typed_text_stays, kept_for_their_readers,
    kept_after_printing, odd_mouse_places);
checks!(asking: request_by_write);
checks!(earlier_handler: size_is_noticed, wait_ends, failed_read_comes_first, no_second_key,
    line_is_not_cut_short, only_where_asked);
checks!(mouse: bunches, unfetched_events, both_forms, other_buttons);
checks!(sizes: exported_size, resize_comes_before_the_key, resize_during_an_unwanted_click,
    own_resizing_is_left_alone);

#[test]
fn the_user_may_keep_escape_slow() {
    for (name, value) in [("ESCDELAY", "1000"), ("RECURSES_STRICT", "1")] {
        check("keys", "escape_is_slow").env(name, value).succeeds();
    }
}
