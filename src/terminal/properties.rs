//! No file and no string makes the parsers panic, and the built-in entries are what they claim.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use recurses_terminfo::{Description, Kind, Naming, builtin, database};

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

/// Every capability that is present, by name.
fn contents(description: &Description) -> BTreeMap<String, String> {
    let mut contents = BTreeMap::new();
    for kind in [Kind::Flag, Kind::Number, Kind::Text] {
        let standard = (0..kind.count()).map(|index| kind.name(Naming::Terminfo, index).as_bytes());
        let extended = description.extended_names_of(kind).iter().map(|&s| description.bytes(s));
        for (index, name) in standard.chain(extended).enumerate() {
            let value = match kind {
                Kind::Flag => description.flag_at(index).then(String::new),
                Kind::Number => description.number_at(index).map(|number| number.to_string()),
                Kind::Text => description.text_at(index).map(|t| t.escape_ascii().to_string()),
            };
            contents.extend(value.map(|value| (name.escape_ascii().to_string(), value)));
        }
    }
    contents
}

#[test]
fn built_in_entries_read_as_tic_reads_them() {
    let folder = std::env::temp_dir().join(format!("recurses-builtin-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/terminfo/src/builtin.ti");
    let tic = Command::new("tic").args(["-x", "-o"]).arg(&folder).arg(source).output().unwrap();
    assert!(tic.status.success(), "{tic:?}");
    let places = [folder.as_os_str().as_encoded_bytes().to_vec()];
    let source = fs::read_to_string(source).unwrap();
    let headings = source.lines().filter(|line| line.ends_with("(built in),"));
    let names: Vec<&str> = headings.flat_map(|line| line.rsplit('|').skip(1)).collect();
    assert!(names.len() > 30);
    for name in names {
        let compiled = database::find(&places, name.as_bytes(), true).expect(name);
        let built_in = builtin::find(name.as_bytes(), true).expect(name);
        assert_eq!(contents(&built_in), contents(&compiled), "{name}");
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn built_in_entries_agree_with_the_installed_ones() {
    let places = [b"/lib/terminfo".to_vec(), b"/usr/share/terminfo".to_vec()];
    // The built-in ones leave out the delays that hardware needed, which come last.
    let without_delays = |value: &str| match value.rsplit_once("$<") {
        Some((start, _)) if value.ends_with('>') => start.to_owned(),
        _ => value.to_owned(),
    };
    let names = "xterm xterm-256color xterm-direct tmux tmux-256color screen screen-256color linux \
                 vt100 vt102 vt220 dumb";
    for name in names.split(' ') {
        let installed = contents(&database::find(&places, name.as_bytes(), true).unwrap());
        let built_in = contents(&builtin::find(name.as_bytes(), true).unwrap());
        let differing = built_in.iter().filter(|&(capability, value)| {
            // u8 is only a pattern for the terminal's answer.
            capability != "u8"
                && installed.get(capability).map(|v| without_delays(v))
                    != Some(without_delays(value))
        });
        assert_eq!(differing.collect::<Vec<_>>(), [], "{name}");
    }
}
