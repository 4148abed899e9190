//! No file and no string makes the parsers panic.

use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::exercise;

const SAMPLES: [&str; 3] =
    ["/lib/terminfo/x/xterm-256color", "/lib/terminfo/l/linux", "/lib/terminfo/v/vt100"];

fn notation() -> impl Strategy<Value = Vec<u8>> {
    vec(select(&b"%%%%%%$$<<>>pPg?te;dcslxi'{}0199.:-*/mAa\x1b["[..]), 0..60)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damaged_entries_are_refused_or_usable(
        path in select(&SAMPLES[..]),
        changes in vec((any::<Index>(), any::<u8>()), 1..6),
        header_change in proptest::option::of((0..12_usize, any::<u8>())),
        length in proptest::option::weighted(0.2, any::<Index>()),
    ) {
        let mut file = fs::read(path).unwrap();
        for (place, byte) in changes {
            *place.get_mut(&mut file) = byte;
        }
        if let Some((place, byte)) = header_change {
            file[place] = byte;
        }
        file.truncate(length.map_or(file.len(), |length| length.index(file.len())));
        exercise::entry(&file);
    }

    #[test]
    fn any_string_expands_and_pads_within_bounds(source in notation(), numbers: [i32; 3]) {
        exercise::string(&source, &numbers);
    }
}
