//! Writes random sequences of calls for `tests-c/random/calls.c`.

use harness::Locale;

use crate::faults;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % limit
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

pub struct Call {
    pub name: String,
    group: char,
    kinds: Vec<String>,
}

/// Reads the output of `calls --list`.
pub fn parse_calls(list: &str) -> Vec<Call> {
    let parse = |line: &str| {
        let mut words = line.split([' ', ',']).filter(|word| !word.is_empty()).map(String::from);
        Some(Call { name: words.next()?, group: words.next()?.pop()?, kinds: words.collect() })
    };
    list.lines().map(|line| parse(line).expect("a name and a group")).collect()
}

#[derive(Clone)]
pub struct Sequence {
    pub size: (usize, usize),
    /// How many calls at the start must stay when the sequence is shrunk.
    pub opening: usize,
    pub calls: Vec<String>,
}

impl Sequence {
    pub fn script(&self) -> String {
        let calls: String = self.calls.iter().map(|call| format!("{call}\n")).collect();
        format!("begin {} {}\n{calls}end\n", self.size.0, self.size.1)
    }
}

/// A mix of calls.
#[derive(Clone, Copy)]
pub struct Theme {
    /// Letters of the groups in `calls_table.h`, repeated for weight.
    pub groups: &'static str,
    /// Calls to start with; `?` stands for random arguments.
    pub opening: &'static [&'static str],
    /// Whether double-width characters are inserted, after which the reference's cells hold garbage.
    pub inserts_wide: bool,
    /// Whether text is long enough for scrolling, erasing and repeating to pay.
    pub is_large: bool,
    /// The bounds of the screen's size.
    pub rows: (usize, usize),
    pub columns: (usize, usize),
}

pub struct Generator<'a> {
    pub random: Random,
    pub calls: &'a [Call],
    pub theme: Theme,
    pub locale: Locale,
    pub terminal: &'a str,
    pub size: (usize, usize),
    /// Whether this sequence has double-width and combining characters.
    pub is_wide: bool,
}

const ATTRIBUTES: [i64; 9] =
    [1 << 16, 1 << 17, 1 << 18, 1 << 19, 1 << 20, 1 << 21, 1 << 23, 1 << 24, 1 << 31];
const ALTCHARSET: i64 = 1 << 22;
const KEYS: [&str; 14] = [
    "\x1bOA",
    "\x1bOB",
    "\x1bOD",
    "\x1b[A",
    "\x1b[D",
    "\x1b[3~",
    "\x1bOP",
    "\x1b[1;5C",
    "\x1b",
    "\x1b[",
    "\x1bx",
    "\x1bxy",
    "\x1bOM",
    "ab",
];

fn numbers(bytes: impl AsRef<[u8]>) -> Vec<i64> {
    bytes.as_ref().iter().map(|&byte| byte.into()).collect()
}

impl Generator<'_> {
    pub fn sequence(&mut self, length: usize) -> Sequence {
        let mut calls = Vec::new();
        for call in self.theme.opening {
            calls.push(call.strip_suffix(" ?").map_or(call.to_string(), |name| self.call(name)));
        }
        for _ in 0..length {
            let group = self.random.pick(self.theme.groups.as_bytes()) as char;
            let names: Vec<_> = self
                .calls
                .iter()
                .filter(|call| call.group == group)
                .map(|call| &*call.name)
                .collect();
            let name = match group {
                'R' => "refresh",
                'W' => "wrefresh",
                'T' => self.random.pick(&["mvaddstr", "mvwaddstr", "addstr"]),
                'K' => "type",
                'P' => "pan_and_refresh",
                'B' => self.random.pick(&["bkgd", "idcok", "idlok"]),
                'G' => self.random.pick(&["getch", "wgetch"]),
                'M' => "use_mouse",
                _ => self.random.pick(&names),
            };
            // Mixing the two kinds of reader would cut characters in two.
            let is_reader =
                ["getch", "getstr", "getnstr", "scanw"].iter().any(|reader| name.contains(reader));
            let is_wide_reader =
                name.contains("get") && (name.contains("_wch") || name.contains("_wstr"));
            let name = if self.is_wide && is_reader {
                "get_wch"
            } else if !self.is_wide && is_wide_reader {
                "getch"
            } else {
                name
            };
            if self.is_wide && (is_reader || is_wide_reader) {
                // In cooked mode the reference takes a failed read for a byte of the character.
                calls.push("cbreak".into());
            }
            // Refreshing in mid-string, the reference misses a mark that joins the row above.
            let name = if self.is_wide && name == "immedok" { "clearok" } else { name };
            calls.push(self.call(name));
        }
        calls.push("refresh".into());
        let opening = self
            .theme
            .opening
            .iter()
            .rposition(|call| ["savetty", "refresh"].contains(call))
            .map_or(0, |last| last + 1);
        Sequence { size: self.size, opening, calls }
    }

    fn call(&mut self, name: &str) -> String {
        let call = self.calls.iter().find(|call| call.name == name).expect("a known call");
        let mut line = name.to_owned();
        for kind in &call.kinds {
            let mut numbers = if name.starts_with("slk_") && kind == "s" {
                // On the reference, invalid text spoils other labels.
                self::numbers(self.locale.encode(&self.text(true)))
            } else {
                self.argument(kind)
            };
            let has_shade = self.locale == Locale::Utf8 && self.size.1.is_multiple_of(5);
            faults::avoid(name, kind, &mut numbers, self.locale, has_shade);
            if faults::touches_differently(name, kind, &numbers) {
                line.insert(0, '+');
            }
            let numbers: Vec<_> = numbers.iter().map(i64::to_string).collect();
            line +=
                &format!(" {}", if numbers.is_empty() { ".".into() } else { numbers.join(",") });
        }
        line
    }

    /// Mostly small, sometimes just or far out of range.
    fn within(&mut self, limit: usize) -> i64 {
        match self.random.below(40) {
            0 => self.random.pick(&[-1, -1, -2, -100]),
            1 => limit as i64 + self.random.pick(&[0, 0, 1, 30]),
            2..20 => self.random.below(limit / 3 + 1) as i64,
            _ => self.random.below(limit) as i64,
        }
    }

    fn attributes(&mut self) -> i64 {
        (0..self.random.pick(&[0, 0, 0, 1, 1, 2]))
            .fold(0, |all, _| all | self.random.pick(&ATTRIBUTES))
    }

    fn pair(&mut self) -> i64 {
        // In a pair that the terminal lacks, the reference goes on in the previous cell's colours.
        let has_many = self.terminal.contains("256") || self.terminal.contains("direct");
        self.random.pick(&[0, 0, 0, 0, 1, 1, 2, 3, 63, 255, 300][..if has_many { 11 } else { 9 }])
    }

    fn rendition(&mut self) -> i64 {
        self.attributes() | (self.pair() & 0xff) << 8
    }

    fn ascii(&mut self) -> char {
        self.random.pick(b"abcdefgqx.#   ") as char
    }

    fn spacing(&mut self, may_be_wide: bool) -> char {
        match (self.random.below(8), self.locale) {
            (_, Locale::C) => self.ascii(),
            // There these are double-width too.
            (_, Locale::EucJp) if !may_be_wide => self.ascii(),
            (0, _) => self.random.pick(&['é', 'ü', '×']),
            (1 | 2, Locale::Utf8 | Locale::EucJp) if may_be_wide && self.is_wide => {
                self.random.pick(&['漢', '字'])
            }
            _ => self.ascii(),
        }
    }

    fn mark(&mut self) -> Option<char> {
        let has_marks = self.is_wide && self.locale == Locale::Utf8;
        (has_marks && self.random.one_in(8)).then(|| self.random.pick(&['\u{301}', '\u{308}']))
    }

    fn character(&mut self, may_be_wide: bool) -> char {
        match self.mark() {
            Some(mark) => mark,
            None if self.random.one_in(12) => self.random.pick(b"\n\n\t\r\x08\x01\x1b\x7f") as char,
            None => self.spacing(may_be_wide),
        }
    }

    fn text(&mut self, may_be_wide: bool) -> String {
        let mut text = String::new();
        for _ in 0..self.random.below(if self.theme.is_large { 40 } else { 12 }) {
            let repeats = if self.theme.is_large && self.random.one_in(12) {
                self.random.below(12)
            } else {
                1
            };
            text.extend(std::iter::repeat_n(self.character(may_be_wide), repeats));
        }
        text.chars().take(120).collect()
    }

    fn encoded_text(&mut self, may_be_wide: bool) -> Vec<i64> {
        let mut bytes = numbers(self.locale.encode(&self.text(may_be_wide)));
        if may_be_wide && self.random.one_in(15) {
            bytes.insert(
                self.random.below(bytes.len() + 1),
                self.random.pick(&[0x85, 0xa9, 0xc3, 0xff]),
            );
        }
        bytes
    }

    fn chtype(&mut self, byte: char) -> i64 {
        let symbol =
            self.random.one_in(8).then(|| self.random.pick(b"lqxka0+~") as i64 | ALTCHARSET);
        symbol.unwrap_or(byte as i64) | self.rendition()
    }

    fn complex(&mut self, base: char) -> Vec<i64> {
        let mark = self.mark().filter(|_| !base.is_control()).map_or(0, |mark| mark as i64);
        vec![self.attributes(), self.pair(), base as i64, mark, 0]
    }

    fn typed(&mut self) -> Vec<i64> {
        let mut text = String::new();
        for _ in 0..1 + self.random.below(8) {
            match self.random.below(8) {
                0 | 1 => text += self.random.pick(&KEYS),
                2 => text.push(self.random.pick(b"\n\r\x7f\x15\x08\t\x01") as char),
                // Erasing byte by byte would cut a character in two.
                _ if !self.is_wide && self.locale != Locale::Latin1 => text.push(self.ascii()),
                _ => text.push(self.spacing(true)),
            }
        }
        numbers(self.locale.encode(&text))
    }

    fn mouse_reports(&mut self) -> Vec<i64> {
        let mut bytes = Vec::new();
        let button = self.random.pick(&[0, 0, 0, 1, 2, 64, 65, 4, 8, 16]);
        for step in 0..self.random.pick(&[1, 1, 2, 2, 2, 3, 4, 6]) {
            let is_release = (step % 2 == 1) != self.random.one_in(10) && button < 64;
            let code =
                if self.random.one_in(15) { self.random.pick(&[0, 2, 32, 35]) } else { button };
            let x = if self.random.one_in(10) { 5 } else { 3 };
            if self.terminal.starts_with("xterm") {
                bytes.extend(
                    format!("\x1b[<{code};{x};2{}", if is_release { 'm' } else { 'M' }).bytes(),
                );
            } else {
                bytes.extend([
                    0x1b,
                    b'[',
                    b'M',
                    32 + if is_release { code | 3 } else { code },
                    32 + x,
                    34,
                ]);
            }
        }
        bytes.extend(self.random.one_in(8).then_some(b'z'));
        numbers(bytes)
    }

    fn argument(&mut self, kind: &str) -> Vec<i64> {
        let (rows, columns) = self.size;
        let inserts_wide = self.theme.inserts_wide;
        vec![match kind {
            "w" => self.random.pick(&[0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 6]),
            "y" | "Y" | "h" => self.within(rows),
            "x" | "X" | "v" => self.within(columns),
            "H" => self.within(2 * rows) + 2,
            "V" => self.within(2 * columns) + 2,
            "n" => self.within(columns) - i64::from(self.random.one_in(4)),
            "d" => self.random.pick(&[1, 1, 1, -1, -1, 2, -2, 3, 0, 50, -50]),
            // A picture, and how far it moves down and right.
            "u" => 2 * self.random.below(1 << 20) as i64 + i64::from(self.is_wide),
            "D" => self.random.pick(&[0, 0, 0, 0, 0, 1, 1, -1, 3]),
            "U" => self.random.pick(&[0, 0, 0, 1, 1, -1, -1, 2, -2, 3, 8, -8]),
            "j" => self.random.pick(&[0, 1, 2, 0, 1, 2, 4, -1]),
            "b" => self.random.pick(&[0, 1, 1]),
            "a" => self.rendition(),
            "p" if self.random.one_in(20) && self.theme.groups.starts_with('c') => 64,
            "p" => self.pair(),
            "P" if self.random.one_in(8) => self.pair(),
            // A colour, and a part of one.
            "f" => self.random.pick(&[-1, -1, 0, 1, 1, 2, 4, 7, 8, 15, 200, 256, 20000, -2]),
            "r" => self.random.pick(&[0, 0, 333, 500, 680, 1000, 1000, 1000, 1001, -1]),
            "c" => {
                let byte =
                    Some(self.character(true)).filter(|&byte| byte <= '\u{ff}').unwrap_or('z');
                self.chtype(byte)
            }
            // A line, and a background.
            "l" | "g" if self.random.one_in(3) => 0,
            "l" => self.chtype('-'),
            "g" => self.random.pick(b"  .\0") as i64 | self.rendition(),
            "L" if self.random.one_in(3) => return vec![],
            // The reference takes any other background for a byte when it adds a space.
            "G" => {
                let shade = if self.locale == Locale::Utf8 { '░' } else { ':' };
                return vec![
                    self.attributes(),
                    self.pair(),
                    self.random.pick(&[' ', '.', shade]) as i64,
                    0,
                    0,
                ];
            }
            "F" => self.random.pick(&[1, 3, 7]),
            "L" => {
                let base = self.spacing(false);
                return self.complex(base);
            }
            // `J`, `i` and `I` are `C`, `s` and `S` for inserting.
            "C" | "J" => {
                let base = self.character(kind == "C" || inserts_wide);
                return self.complex(base);
            }
            "s" | "i" => return self.encoded_text(kind == "s" || inserts_wide),
            "S" | "I" => {
                return self.text(kind == "S" || inserts_wide).chars().map(|c| c as i64).collect();
            }
            "k" => {
                return (0..self.random.below(10))
                    .map(|_| self.ascii() as i64 | self.rendition())
                    .collect();
            }
            "K" => {
                let bases: Vec<_> = (0..self.random.below(8)).map(|_| self.spacing(true)).collect();
                return bases.into_iter().flat_map(|base| self.complex(base)).collect();
            }
            // A key code, a character, and a key's sequence.
            "e" => self.random.pick(&[
                97, 10, 13, 1, 127, 0, 200, 258, 259, 260, 263, 265, 330, 410, 560, 600, 601, -1,
            ]),
            "E" => self.spacing(true) as i64,
            "q" if !self.random.one_in(6) => return numbers(self.random.pick(&KEYS)),
            "t" => return self.typed(),
            "T" => return self.mouse_reports(),
            // A mouse mask, and an event.
            "M" => self.random.pick(&[
                0x0fff_ffff,
                0x1fff_ffff,
                -1,
                4,
                8,
                16,
                3,
                6,
                12,
                0x1004,
                0x21_0002,
                0,
            ]),
            "m" => return vec![0, 3, 4, 0, self.random.pick(&[1, 2, 4, 8, 1 << 28])],
            _ => return vec![],
        }]
    }
}
