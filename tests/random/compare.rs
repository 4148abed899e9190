//! Runs sequences on both libraries, finds the first difference, and shrinks it.

use harness::{Cell, Colour, Emulator, Library, Locale, Program, Snapshot, is_reference_newer};

use crate::generate::Sequence;

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub program: &'a Program,
    pub terminal: &'a str,
    pub locale: Locale,
    pub calls_setlocale: bool,
    pub hides_tails: bool,
    /// Turns off the decoding of keys and clicks that goes beyond the reference.
    pub is_strict: bool,
}

pub enum Verdict {
    /// `is_whole` is false if a fault of the reference ended the comparison early.
    Same {
        screens: usize,
        is_whole: bool,
    },
    ReferenceCrashed,
    Different(String),
}

/// What one call logged.
#[derive(Default)]
struct Step<'a> {
    results: Vec<&'a str>,
    sent: Vec<u8>,
    notes: Vec<&'a str>,
    curscr: Vec<&'a str>,
}

fn steps(log: &str) -> Vec<Step<'_>> {
    let mut steps = vec![Step::default()];
    for line in log.lines().filter(|line| !line.is_empty()) {
        if line.starts_with('>') || line.starts_with("! size") {
            let is_announced = steps.last().is_some_and(|step| step.results.is_empty());
            steps.extend((!is_announced).then(Step::default));
        }
        let step = steps.last_mut().expect("there is always a step");
        match line.split_at(1) {
            ("@", hex) => step.sent.extend(
                (1..hex.len()).step_by(2).flat_map(|at| u8::from_str_radix(&hex[at..at + 2], 16)),
            ),
            ("!", note) => step.notes.push(note.trim()),
            ("%", row) => step.curscr.push(row),
            _ => step.results.push(line),
        }
    }
    steps
}

/// The first line that only the reference logged and the first that only we did, from near where they part.
fn first_difference(expected: &[&str], actual: &[&str]) -> String {
    let only = |these: &[&str], those: &[&str]| {
        these
            .iter()
            .find(|line| !those.contains(line))
            .map_or(String::new(), |line| line.to_string())
    };
    let (theirs, ours) = (only(expected, actual), only(actual, expected));
    let shared = theirs.bytes().zip(ours.bytes()).take_while(|(a, b)| a == b).count();
    let near = |line: &str| {
        if shared > 60 { format!("{}…{}", &line[..8], &line[shared - 40..]) } else { line.into() }
    };
    format!("reference {}\n     ours {}", near(&theirs), near(&ours))
}

fn is_bare(cell: &Cell) -> bool {
    cell.marks.is_empty() && cell.attributes == Default::default()
}

/// Whether these bytes have the terminal insert cells after they have drawn text beyond ASCII.
fn inserts_into_text(sent: &[u8]) -> bool {
    let inserts = |rest: &[u8]| {
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        rest.starts_with(b"4h") || rest.get(digits) == Some(&b'@')
    };
    let start = sent.iter().position(|byte| !byte.is_ascii()).unwrap_or(sent.len());
    (start..sent.len()).any(|at| sent[at..].strip_prefix(b"\x1b[").is_some_and(inserts))
}

impl Setting<'_> {
    /// The locale of the program and of the terminal. Text may be encoded for another.
    fn real_locale(&self) -> Locale {
        if self.calls_setlocale { self.locale } else { Locale::C }
    }

    /// The log of each sequence, unless it crashed.
    fn logs(&self, library: Library, sequences: &[Sequence]) -> Vec<Option<String>> {
        let script: String = sequences.iter().map(Sequence::script).collect();
        let mut scenario =
            self.program.scenario().term(self.terminal).locale(self.real_locale()).stdin(script);
        for (name, is_set) in [
            ("WITHOUT_SETLOCALE", !self.calls_setlocale),
            ("HIDE_TAILS", self.hides_tails),
            ("RECURSES_STRICT", self.is_strict),
            ("AGAINST_6_6", is_reference_newer()),
        ] {
            scenario = if is_set { scenario.env(name, "1") } else { scenario };
        }
        let output = scenario.output(library);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let text = output.text();
        let parts: Vec<_> = text.split("\nend ").collect();
        assert_eq!(parts.len(), sequences.len() + 1);
        let log = |index: usize| {
            if index == 0 {
                parts[0]
            } else {
                parts[index].split_once('\n').map_or("", |part| part.1)
            }
        };
        (0..sequences.len())
            .map(|index| parts[index + 1].starts_with("0\n").then(|| log(index).to_owned()))
            .collect()
    }

    pub fn judge(&self, sequences: &[Sequence]) -> Vec<Verdict> {
        let logs = self
            .logs(Library::Reference, sequences)
            .into_iter()
            .zip(self.logs(Library::LibraryPath, sequences));
        let judged = sequences.iter().zip(logs).map(|(sequence, (expected, actual))| {
            match (expected, actual) {
                (_, None) => Verdict::Different("ours crashed".into()),
                (None, _) => Verdict::ReferenceCrashed,
                (Some(expected), Some(actual)) => {
                    self.compare(sequence, &expected, &actual).unwrap_or_else(Verdict::Different)
                }
            }
        });
        judged.collect()
    }

    fn compare(
        &self,
        sequence: &Sequence,
        expected: &str,
        actual: &str,
    ) -> Result<Verdict, String> {
        let locale = self.real_locale();
        let mut emulators = [(); 2]
            .map(|()| Emulator::new(self.terminal, locale, sequence.size.0, sequence.size.1));
        let (mut is_comparable, mut is_cursor_free, mut compared) = (true, false, 0);
        let (mut had_broken_window, mut has_defaults) = (false, false);
        let mut is_pair_0_undefined = self.terminal.contains("direct");
        for (call, (expected, actual)) in
            sequence.calls.iter().zip(steps(expected).iter().zip(steps(actual)))
        {
            // From here on the reference reads or writes outside a window.
            let is_outside = expected.notes.contains(&"outside");
            // From here on the two windows rightly hold different cells.
            let has_parted =
                expected.notes.contains(&"odd half") && expected.results != actual.results;
            // A change beyond the screen's right edge spoils the reference's next frame, window 6.
            let apart_from_frame = |step: &Step| -> Vec<String> {
                step.results
                    .iter()
                    .filter(|line| !line.starts_with("= 6"))
                    .map(|line| line.to_string())
                    .collect()
            };
            let has_parted = has_parted
                || expected.notes.contains(&"overhang")
                    && expected.results != actual.results
                    && apart_from_frame(expected) == apart_from_frame(&actual);
            // From here on the reference's windows are of two sizes of screen.
            let is_half_resized = expected.notes.contains(&"abandoned");
            if is_outside || has_parted || is_half_resized {
                return Ok(Verdict::Same { screens: compared, is_whole: false });
            }
            let dumps = [expected, &actual].map(|step| {
                step.notes
                    .iter()
                    .copied()
                    .filter(|note| note.starts_with("dump"))
                    .collect::<Vec<_>>()
            });
            let rows = |label: &str| {
                let lines = actual.notes.iter().filter_map(|note| note.strip_prefix(label));
                lines.skip_while(|line| *line != "rows:").collect::<Vec<_>>()
            };
            if rows("dump ") != rows("again ") && !had_broken_window {
                return Err(format!(
                    "{call} changed the window\n{}",
                    first_difference(&rows("dump "), &rows("again "))
                ));
            }
            if dumps[0] != dumps[1] {
                return Err(format!("after {call}\n{}", first_difference(&dumps[0], &dumps[1])));
            }
            if expected.results != actual.results {
                return Err(format!(
                    "after {call}\n{}",
                    first_difference(&expected.results, &actual.results)
                ));
            }
            for (emulator, step) in emulators.iter_mut().zip([expected, &actual]) {
                if let Some(size) =
                    step.notes.iter().find_map(|note| note.strip_prefix("size ")?.split_once(' '))
                {
                    emulator
                        .resize(size.0.parse().expect("rows"), size.1.parse().expect("columns"));
                }
                emulator.feed(&step.sent);
            }
            // What the reference sends for a broken frame depends on how it happens to get there.
            is_comparable &= !expected.notes.contains(&"broken");
            // Reading may refresh more than once, and only the last frame is seen here.
            is_comparable &=
                !(had_broken_window && (call.contains("get") || call.contains("scanw")));
            had_broken_window = expected.notes.contains(&"broken window");
            // The reference does not repaint when pair 0 changes from being undefined.
            is_pair_0_undefined |= call.contains("reset_color_pairs");
            is_comparable &=
                !(is_pair_0_undefined && call.contains("default_colors") && compared > 0);
            // Text in a pair with a default colour takes a new default only if it happens to be sent again.
            if call.contains("default_colors") {
                is_comparable &= !(has_defaults && compared > 0);
                has_defaults = true;
            }
            // The reference loses a wide character of which only half is redrawn.
            is_comparable &= !(call.contains("redraw")
                && emulators[0]
                    .snapshot()
                    .rows
                    .iter()
                    .flatten()
                    .any(|cell| cell.character.is_none()));
            // It also loses one that erasing a typed character has half overwritten for a moment.
            is_comparable &= !(call.contains("get")
                && call.contains("_wstr")
                && !expected.sent.is_ascii()
                && expected.sent.contains(&8));
            is_cursor_free |= expected.notes.contains(&"leaveok");
            if expected.sent.is_empty() && actual.sent.is_empty() {
                continue;
            }
            let [mut theirs, mut ours] = [0, 1].map(|side| emulators[side].snapshot());
            let sent = || {
                format!(
                    "reference sent {}\nours sent {}",
                    expected.sent.escape_ascii(),
                    actual.sent.escape_ascii()
                )
            };
            if call.contains("refresh") || call.contains("doupdate") {
                self.check_curscr(&ours, &actual.curscr, is_comparable)
                    .map_err(|error| format!("after {call}: {error}\n{}", sent()))?;
            }
            // The reference may insert cells between the halves of a wide character, and so push
            // one onto cells that its own `curscr` has down as something else.
            is_comparable &= !(inserts_into_text(&expected.sent)
                && self.check_curscr(&theirs, &expected.curscr, false).is_err());
            if is_cursor_free {
                (theirs.cursor, ours.cursor) = Default::default();
            }
            if is_comparable {
                theirs
                    .difference(&ours)
                    .map_or(Ok(()), |report| Err(format!("after {call}\n{report}\n{}", sent())))?;
                compared += 1;
            }
        }
        Ok(Verdict::Same { screens: compared, is_whole: true })
    }

    /// After a refresh the terminal shows what `curscr` holds.
    fn check_curscr(
        &self,
        screen: &Snapshot,
        curscr: &[&str],
        has_sound_pairs: bool,
    ) -> Result<(), String> {
        for (y, row) in curscr.iter().enumerate() {
            for (x, cell) in row.split(' ').skip(1).enumerate() {
                // Most cells are blank, and the log has a short form for those.
                if cell == "."
                    && screen.rows[y][x].character == Some(' ')
                    && is_bare(&screen.rows[y][x])
                {
                    continue;
                }
                let cell = if cell == "." { "0,-1,-1,32" } else { cell };
                let numbers: Vec<i64> =
                    cell.split(',').map(|number| number.parse().expect("a number")).collect();
                let (attrs, shown) = (numbers[0], &screen.rows[y][x]);
                let text: String =
                    numbers[3..].iter().flat_map(|&code| char::from_u32(code as u32)).collect();
                let shown_text: String =
                    shown.character.into_iter().chain(shown.marks.chars()).collect();
                let is_symbol = attrs & 1 << 22 != 0;
                let is_byte = !text.is_ascii() && self.real_locale() == Locale::C;
                let mut is_same = if attrs & 2 != 0 {
                    shown_text.is_empty()
                } else {
                    is_symbol || is_byte || text == shown_text
                };
                // The other terminals lack some attributes, or show one as another.
                if self.terminal == "xterm-256color" && attrs & 2 == 0 {
                    is_same &= shown.attributes.reverse == (attrs & 0x5_0000 != 0);
                    is_same &= shown.attributes.underline == (attrs & 0x2_0000 != 0);
                    is_same &= text == " " || shown.attributes.bold == (attrs & 0x20_0000 != 0);
                    is_same &= !has_sound_pairs
                        || numbers[2] <= 0
                        || shown.attributes.reverse
                        || attrs & 0xff00 == 0
                        || shown.background == Colour::Indexed(numbers[2] as u8);
                }
                if !is_same {
                    return Err(format!(
                        "curscr has {cell} at {y},{x}, but the terminal shows {shown:?}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Drops calls for as long as a difference remains.
    pub fn shrink(&self, mut sequence: Sequence, mut report: String) -> String {
        let mut chunk = sequence.calls.len().div_ceil(2);
        while chunk > 0 && sequence.calls.len() > sequence.opening + 1 {
            chunk = chunk.min(sequence.calls.len() / 2);
            let without = |start: usize| {
                let mut shorter = sequence.clone();
                shorter.calls.drain(start..sequence.calls.len().min(start + chunk));
                shorter
            };
            let candidates: Vec<_> = (sequence.opening..sequence.calls.len())
                .step_by(chunk)
                .rev()
                .map(without)
                .collect();
            let verdicts = self.judge(&candidates);
            match candidates
                .into_iter()
                .zip(verdicts)
                .find(|(_, verdict)| matches!(verdict, Verdict::Different(_)))
            {
                Some((shorter, Verdict::Different(difference))) => {
                    (sequence, report) = (shorter, difference)
                }
                _ => chunk /= 2,
            }
        }
        let setlocale = if self.calls_setlocale { "" } else { " without setlocale" };
        format!("{} {:?}{setlocale}\n{}{report}", self.terminal, self.locale, sequence.script())
    }
}
