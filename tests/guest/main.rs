//! A process on recurses differs from one on ncurses in just the ways that `docs/guest.md` lists.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use harness::{Library, Scenario, build_folder, output_of, root, scratch};

const TINFO_ONLY: &str = "-DTINFO_ONLY -ltinfo";
const PROGRAMS: [&str; 4] = [
    TINFO_ONLY,
    "-lncursesw -ltinfo",
    "-ltinfo -lformw -lmenuw -lpanelw -lncursesw",
    "-lncurses -ltinfo",
];

/// The value for each stage, topic and item.
type Record = BTreeMap<[String; 3], String>;
/// A topic and an item.
type Difference = (String, String);

/// Each row of the page's table gives its topic with each word in backticks in the second column.
fn documented() -> BTreeSet<Difference> {
    let page = fs::read_to_string(root().join("docs/guest.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
    let differences = rows.flat_map(|(topic, rest)| {
        let items = rest.split(" | ").next().unwrap().split('`').skip(1).step_by(2);
        items.map(|item| (topic.to_owned(), item.to_owned()))
    });
    differences.collect()
}

/// Every name that any of our files defines, one a line.
fn our_names() -> String {
    let list = "nm -D --defined-only *.so.6 | awk 'NF == 3 && $2 != \"A\" { print $3 }' | sed 's/@.*//' | sort -u";
    output_of(Command::new("sh").args(["-c", list]).current_dir(build_folder().join("lib")))
}

fn record(program: &Path, names: &str, library: Library) -> Record {
    let text = Scenario::new(program).file("names", names).drive(library, |session, home| {
        assert!(session.wait_for_exit().success());
        fs::read_to_string(home.join("record")).unwrap()
    });
    let entry = |line: &str| {
        let [stage, topic, item, value] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        ([stage, topic, item].map(String::from), value.to_owned())
    };
    text.lines().map(entry).collect()
}

/// The row that allows a name: its own, or that of the library in which ncurses has it.
fn name_difference(name: &str, has_curses: bool, allowed: &BTreeSet<Difference>) -> Difference {
    let own = ("Names".to_owned(), name.to_owned());
    let mut rows = include_str!("../../codegen/symbols.tsv").lines();
    let part = rows.find_map(|row| row.strip_prefix(name)?.strip_prefix('\t')?.split('\t').next());
    match part {
        Some(part) if has_curses && !allowed.contains(&own) => {
            ("Names that come with curses".into(), format!("lib{part}"))
        }
        _ => own,
    }
}

#[test]
fn the_differences_from_ncurses_are_those_that_are_documented() {
    let (allowed, names, folder) = (documented(), our_names(), scratch());
    let memory = allowed.iter().find(|(topic, _)| topic == "Mapped memory").unwrap();
    let most_extra: i64 = memory.1.trim_end_matches(" KiB").parse().unwrap();
    let program = folder.join("record");
    let mut seen = BTreeSet::new();
    for flags in PROGRAMS {
        let mut compiler = harness::compiler();
        compiler.args(["-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE", "-Wl,--no-as-needed"]);
        compiler.arg(root().join("tests-c/guest/record.c")).args(flags.split(' '));
        output_of(compiler.arg("-o").arg(&program));
        let expected = record(&program, &names, Library::Reference);
        assert!(expected.contains_key(&["endwin", "Names", "tputs"].map(String::from)));
        for library in Library::OURS {
            let actual = record(&program, &names, library);
            let has_curses = flags != TINFO_ONLY || library == Library::Preload;
            for key in expected.keys().chain(actual.keys()) {
                let (old, new, [stage, topic, item]) = (expected.get(key), actual.get(key), key);
                let context = || format!("{flags} on {library:?}: {key:?} is {new:?}, not {old:?}");
                let size = |value: Option<&String>| value.unwrap().parse::<i64>().unwrap();
                let difference = match topic.as_str() {
                    _ if old == new => continue,
                    "Mapped memory" => {
                        assert!(size(new) - size(old) <= most_extra, "{}", context());
                        memory.clone()
                    }
                    "Names" if old.is_none() => name_difference(item, has_curses, &allowed),
                    _ => {
                        // Only a screen may add anything else, and nothing may be taken away.
                        let has_screen = flags != TINFO_ONLY && stage != "loading";
                        assert!(has_screen && old.is_none(), "{}", context());
                        (topic.clone(), item.clone())
                    }
                };
                assert!(allowed.contains(&difference), "{}", context());
                seen.insert(difference);
            }
        }
    }
    assert_eq!(Vec::from_iter(allowed.difference(&seen)), [] as [&Difference; 0], "never seen");
    fs::remove_dir_all(folder).unwrap();
}
