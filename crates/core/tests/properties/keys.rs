//! The decoder finds the same keys however its input is split.

use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use recurses_core::decoder::event::{Action, Protocol, Report};
use recurses_core::decoder::{Keymap, Lookup, keys};
use recurses_terminfo::builtin;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Input {
    Byte(u8),
    Key(i32),
    Mouse(Option<(Action, i32, i32)>),
}

const DEFINED: i32 = 2000;
const KNOWN: &[(&[u8], Input)] = &[
    (b"a", Input::Byte(b'a')),
    (b"[", Input::Byte(b'[')),
    (b"\xc3", Input::Byte(0xc3)),
    (b"\x1bOB", Input::Key(keys::DOWN)),
    (b"\x1bOP", Input::Key(keys::F0 + 1)),
    (b"\x1b[15~", Input::Key(keys::F0 + 5)),
    (b"\x1b[15;2~", Input::Key(keys::F0 + 17)),
    // Not in xterm's description, and so left to the fallback.
    (b"\x1b[D", Input::Key(keys::LEFT)),
    (b"\x1b[11~", Input::Key(keys::F0 + 1)),
    (b"\x1b_a long sequence of the program's own", Input::Key(DEFINED)),
    (b"\x1b[<0;5;7M", Input::Mouse(Some((Action::Press(0), 6, 4)))),
    (b"\x1b[<2;300;1m", Input::Mouse(Some((Action::Release(Some(2)), 0, 299)))),
];

thread_local! {
    static KEYMAP: Keymap = {
        let mut keymap = Keymap::default();
        keymap.load(&Rc::new(builtin::find(b"xterm-256color", true).unwrap()), true);
        keymap.define(Some(b"\x1b_a long sequence of the program's own"), DEFINED).unwrap();
        keymap
    };
}

/// What `bytes` start with and its length, unless more must come first.
fn first(bytes: &[u8], may_wait: bool) -> Option<(Input, usize)> {
    let byte = *bytes.first()?;
    match KEYMAP.with(|keymap| keymap.lookup(bytes, may_wait, true)) {
        Lookup::Key { code: keys::MOUSE, length } => {
            let (rest, report) = Report::parse(Protocol::Sgr, &bytes[length..], false)?;
            Some((Input::Mouse(report.map(|it| (it.action, it.y, it.x))), length + rest))
        }
        Lookup::Key { code, length } => Some((Input::Key(code), length)),
        Lookup::Prefix if may_wait => None,
        Lookup::Prefix | Lookup::NoKey => Some((Input::Byte(byte), 1)),
    }
}

/// Decodes `bytes` as they arrive in pieces of these sizes. After the last, the wait runs out.
fn decode(mut bytes: &[u8], sizes: &[usize]) -> Vec<Input> {
    let (mut waiting, mut inputs) = (Vec::new(), Vec::new());
    for &size in sizes.iter().cycle() {
        let piece = bytes.split_off(..size.min(bytes.len())).unwrap();
        waiting.extend(piece);
        while let Some((input, length)) = first(&waiting, !piece.is_empty()) {
            inputs.push(input);
            waiting.drain(..length);
        }
        if piece.is_empty() {
            break;
        }
    }
    inputs
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn known_sequences_give_their_keys(typed in vec(select(KNOWN), 1..8), sizes in vec(1..6_usize, 1..6)) {
        let (sequences, expected): (Vec<_>, Vec<_>) = typed.into_iter().unzip();
        for sizes in [&[usize::MAX][..], &[1], &sizes] {
            prop_assert_eq!(&decode(&sequences.concat(), sizes), &expected, "in pieces of {:?}", sizes);
        }
    }

    #[test]
    fn any_bytes_give_the_same_split_as_whole(
        parts in vec(select(&["\x1b", "\x1b[", "\x1b[", "\x1bO", "1", "5", "2", ";", "~", "A", "P", "<", "M", "$", "[", "\n"]), 1..14),
        sizes in vec(1..4_usize, 1..6),
    ) {
        let bytes = parts.concat().into_bytes();
        prop_assert_eq!(decode(&bytes, &sizes), decode(&bytes, &[usize::MAX]));
    }
}

#[test]
fn an_unfinished_sequence_waits_and_then_gives_its_bytes() {
    assert_eq!([first(b"\x1b", true), first(b"\x1b[15", true)], [None, None]);
    assert_eq!(decode(b"\x1b[15", &[1]), b"\x1b[15".map(Input::Byte));
}
