//! Remembered answers are those that would be worked out afresh.

use std::ffi::CString;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use recurses_core::system::Simulated;
use recurses_core::terminal::Expander;
use recurses_terminfo::{Arguments, Variables};

const PIECES: &[&str] = &[
    "\x1b[",
    ";",
    "H",
    "0123456789",
    "-",
    "%i",
    "%p1%d",
    "%p2%d",
    "%p1%3d",
    "%p2%02x",
    "%p1%c",
    "%p1%p2%+%d",
    "%p2%{32}%+%c",
    "%?%p1%{8}%<%t3%p1%d%e38;5;%p1%d%;",
    "%p1%PA",
    "%gA%d",
    "%gb%d",
    "%p1%Pb",
    "%d",
];

fn any_source() -> impl Strategy<Value = String> {
    prop_oneof![
        Just("\x1b[%i%p1%d;%p2%dH".to_owned()),
        vec(select(PIECES), 1..6).prop_map(|pieces| pieces.concat()),
    ]
}

fn text_at(result: *mut u8) -> Vec<u8> {
    // SAFETY: the expander gave this NUL-terminated result, and has not been called since.
    unsafe { std::ffi::CStr::from_ptr(result.cast()) }.to_bytes().to_vec()
}

/// `tparm`. Also says whether the result was recalled.
fn expand(
    (expander, variables): &mut (Expander, Variables),
    source: &CString,
    numbers: [i32; 2],
    may_recall: bool,
) -> (Vec<u8>, bool) {
    let hinted = expander.hinted(source.as_ptr().addr(), |known| *known == **source);
    if let Some(result) = hinted.filter(|_| may_recall).and_then(|it| expander.recall(it, numbers))
    {
        return (text_at(result), true);
    }
    let (slot, _) = expander.compile(source);
    expander.expand(slot, Arguments { numbers: &numbers, texts: &[] }, variables);
    (text_at(expander.publish().unwrap()), false)
}

#[derive(Clone, Copy, Debug)]
enum PairCall {
    Define(i32),
    Allocate,
    Free(i32),
    Reset,
}

fn any_pair_call() -> impl Strategy<Value = PairCall> {
    prop_oneof![
        20 => (1..12).prop_map(PairCall::Define),
        10 => Just(PairCall::Allocate),
        10 => (1..12).prop_map(PairCall::Free),
        1 => Just(PairCall::Reset),
    ]
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn recall_equals_expand_and_publish(
        sources in vec(any_source(), 1..4),
        calls in vec((0..3_usize, [select(&[0, 9, 99, 511, 512, -1]), select(&[0, 8, 10, 600])]), 1..80),
    ) {
        let sources: Vec<_> = sources.into_iter().map(|text| CString::new(text).unwrap()).collect();
        let [mut quick, mut general] = [(); 2].map(|()| (Expander::default(), Variables::new()));
        for (index, numbers) in calls {
            let source = &sources[index % sources.len()];
            prop_assert_eq!(
                expand(&mut quick, source, numbers, true).0,
                expand(&mut general, source, numbers, false).0,
                "{:?} of {:?}", source, numbers
            );
        }
    }

    /// `find_pair` itself asks `known_pair` first, so both are held to a plain list, oldest first.
    #[test]
    fn known_pair_equals_find_pair(calls in vec((any_pair_call(), (1..4, 0..3), (1..4, 0..3)), 1..80)) {
        let mut state = Simulated::new(2, 4).open_screen().unwrap();
        let mut console = state.console(state.current_screen).unwrap();
        console.start_color();
        let mut pairs: Vec<(i32, (i32, i32))> = Vec::new();
        let find = |pairs: &[(i32, _)], colors| pairs.iter().find(|it| it.1 == colors).map(|it| it.0);
        for (call, colors, sought) in calls {
            match call {
                PairCall::Define(pair) => {
                    console.define_pair(pair, colors.0, colors.1).unwrap();
                    if !pairs.contains(&(pair, colors)) {
                        pairs.retain(|it| it.0 != pair);
                        pairs.push((pair, colors));
                    }
                }
                PairCall::Allocate => {
                    let pair = console.allocate_pair(colors.0, colors.1).unwrap();
                    if find(&pairs, colors).is_none() {
                        prop_assert!(pairs.iter().all(|it| it.0 != pair));
                        pairs.push((pair, colors));
                    }
                    prop_assert_eq!(Some(pair), find(&pairs, colors));
                }
                PairCall::Free(pair) => {
                    console.free_pair(pair).unwrap();
                    pairs.retain(|it| it.0 != pair);
                }
                PairCall::Reset => {
                    console.reset_pairs().unwrap();
                    pairs.clear();
                }
            }
            let (expected, known) = (find(&pairs, sought), console.session.known_pair(sought.0, sought.1));
            prop_assert!(known.is_none() || known == expected, "{known:?}, not {expected:?}");
            prop_assert_eq!(console.find_pair(sought.0, sought.1).ok(), expected);
            prop_assert_eq!(console.session.known_pair(sought.0, sought.1), expected);
        }
    }
}

#[test]
fn an_address_is_recalled_from_a_row_and_a_column_that_were_seen_apart() {
    let (mut state, source) = ((Expander::default(), Variables::new()), c"%p1%d;%p2%dH".to_owned());
    let results = [[1, 2], [30, 40], [1, 40]].map(|it| expand(&mut state, &source, it, true));
    assert_eq!(results, [("1;2H".into(), false), ("30;40H".into(), false), ("1;40H".into(), true)]);
}
