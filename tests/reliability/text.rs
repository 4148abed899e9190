//! A program's text never becomes a control sequence.

use std::collections::BTreeSet;

use harness::{Library, Locale, Program};

use crate::{install, scenario};

/// Terminals whose every string is printable; the second has labels of its own.
const PRINTABLE: &str = "printable|all text, am, xenl, bce, cols#30, lines#6, clear=(clear), \
    cup=(%p1%d;%p2%d), el=(el), sgr0=(sgr0), smacs=(smacs), rmacs=(rmacs), rev=(rev), \
    acsc=llqqxx, rep=%p1%c(%p2%d times), ich=(ich %p1%d),\n\
    labelled|with labels, nlab#8, lw#8, lh#1, pln=(%p1%d=%p2%s), use=printable,";

#[test]
fn by_no_route_in_any_locale() {
    for locale in Locale::ALL {
        for (terminal, label) in [("printable", "a$<"), ("labelled", "(1=a$<50/>b)")] {
            let run = scenario("reliability/text", &[terminal])
                .locale(locale)
                .prepare(&install(PRINTABLE));
            let sent = run.succeeds().text();
            assert!(sent.contains(label), "{locale:?}: {sent}");
        }
    }
}

#[test]
fn pc_pictures_reach_the_terminal_as_with_ncurses() {
    for terminal in ["linux", "ansi"] {
        for locale in [Locale::C, Locale::Latin1] {
            let run = Program::new("reliability/text").scenario().args(["pc"]);
            let run = run.term(terminal).locale(locale);
            let [expected, actual] = [Library::Reference, Library::LibraryPath].map(|library| {
                let sent = run.output(library).stdout.into_iter();
                sent.filter(|&byte| matches!(byte, 1 | 0x18 | 0x80..)).collect::<BTreeSet<u8>>()
            });
            assert_eq!(
                expected.contains(&0xdb),
                locale == Locale::Latin1,
                "{terminal} in {locale:?}"
            );
            assert_eq!(actual, expected, "{terminal} in {locale:?}");
        }
    }
}
