//! Turns what old and vendors' descriptions say, or leave unsaid, into standard capabilities.

use recurses_terminfo::{Naming, Number, Text, cap};

use super::report::Report;
use crate::entry::{Capability, Entry, Value};
use crate::text::{find, shown};

/// A vendor, and each of its names followed by the standard one.
const TERMCAP_ALIASES: [(&str, &str); 6] = [
    ("AT&T", "BO mr CI vi CV ve DS mh XS mk"),
    ("XENIX", "CF vi CO ve EE mh EN @7 GE ae GS as HM kh LD kL PD kN PN po PS pf RT @8"),
    ("Tek", "KA k; KB F1 KC F2 KD F3 KE F4 KF F5 BC Sb"),
    ("IBM", "kq %1"),
    ("IRIS", "HS mh"),
    ("BSD", "sb sr"),
];
const TERMINFO_ALIASES: [(&str, &str); 1] =
    [("IBM", "ksel kslt kbtab kcbt font0 s0ds font1 s1ds font2 s2ds font3 s3ds")];

/// Each name that `ko` may list, and the key that sends the same string.
const KEYS_FOR_KO: &str = "al kil1 bt kcbt cd ked ce kel cl kclr ct ktbc dc kdch1 dl kdl1 do kcud1 \
                           ei krmir ho khome ic kich1 im kIC le kcub1 nd kcuf1 nl kent st khts up kcuu1";

const VT100_LINE_DRAWING: &[u8] = b"``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~";

fn paired_with(list: &'static str, name: &[u8]) -> Option<&'static str> {
    let mut words = list.split_ascii_whitespace();
    let mut pairs = std::iter::from_fn(|| words.next().zip(words.next()));
    pairs.find(|(first, _)| first.as_bytes() == name).map(|(_, second)| second)
}

/// The standard capability for a vendor's name.
pub fn alias(naming: Naming, name: &[u8], report: &Report) -> Option<Capability> {
    let (notation, table) = match naming {
        Naming::Termcap => ("termcap", &TERMCAP_ALIASES[..]),
        _ => ("terminfo", &TERMINFO_ALIASES[..]),
    };
    let (vendor, standard) =
        table.iter().find_map(|(vendor, list)| Some((vendor, paired_with(list, name)?)))?;
    report.warn(format!("{} ({vendor} {notation} extension) aliased to {standard}", shown(name)));
    Capability::find(naming, standard.as_bytes())
}

/// Whether the termcap name is one of XENIX's for double lines, which terminfo has no place for.
pub fn is_double_line(name: &[u8]) -> bool {
    matches!(name, [b'G', b'5'..=b'8' | b'c' | b'd' | b'h' | b'r' | b'u' | b'v' | b'G'])
}

fn supply(entry: &mut Entry, text: Text, value: Option<Vec<u8>>) {
    if let Some(value) = value.filter(|_| entry.omits(text)) {
        entry.set_text(text, &value);
    }
}

fn copy(entry: &Entry, text: Text) -> Option<Vec<u8>> {
    entry.text(text).map(<[u8]>::to_vec)
}

/// A control character with the delay that an obsolete number gives it.
fn delayed(entry: &Entry, control: &str, delay: Number) -> Option<Vec<u8>> {
    let delay = entry.number(delay).filter(|&delay| delay > 0);
    Some(delay.map_or(control.into(), |delay| format!("{control}$<{delay}>").into()))
}

/// Termcap assumes that the ASCII controls work unless an entry says otherwise.
fn supply_controls(entry: &mut Entry) {
    supply(entry, cap::INIT_3STRING, copy(entry, cap::TERMCAP_INIT2));
    supply(entry, cap::RESET_2STRING, copy(entry, cap::TERMCAP_RESET));
    supply(entry, cap::CARRIAGE_RETURN, delayed(entry, "\r", cap::CARRIAGE_RETURN_DELAY));
    let has_backspace =
        entry.has(cap::BACKSPACES_WITH_BS) || entry.number(cap::BACKSPACE_DELAY) > Some(0);
    let left = delayed(entry, "\x08", cap::BACKSPACE_DELAY).filter(|_| has_backspace);
    supply(entry, cap::CURSOR_LEFT, left.or(copy(entry, cap::BACKSPACE_IF_NOT_BS)));

    let is_newline = entry.has(cap::LINEFEED_IS_NEWLINE);
    let line_feed = delayed(entry, "\n", cap::NEW_LINE_DELAY);
    let line_feed_works = line_feed.clone().filter(|_| !is_newline);
    let replacement = copy(entry, cap::LINEFEED_IF_NOT_LF);
    supply(entry, cap::CURSOR_DOWN, replacement.clone().or(line_feed_works.clone()));
    if entry.omits(cap::SCROLL_FORWARD) && !entry.has(cap::CRT_NO_SCROLLING) {
        match replacement {
            // ncurses makes it the way down, even where the entry gives another.
            Some(replacement) => entry.set_text(cap::CURSOR_DOWN, &replacement),
            None => supply(entry, cap::SCROLL_FORWARD, line_feed_works),
        }
    }
    let down = copy(entry, cap::SCROLL_FORWARD).or(copy(entry, cap::CURSOR_DOWN));
    let both = copy(entry, cap::CARRIAGE_RETURN).zip(down).map(|(left, down)| bytes![left, down]);
    supply(entry, cap::NEWLINE, if is_newline { line_feed } else { both });
    if entry.has(cap::RETURN_DOES_CLR_EOL) || entry.has(cap::NO_CORRECTLY_WORKING_CR) {
        entry.remove(cap::CARRIAGE_RETURN);
    }
    supply(entry, cap::TAB, delayed(entry, "\t", cap::HORIZONTAL_TAB_DELAY));
    if entry.has(cap::HAS_HARDWARE_TABS) && entry.omits(cap::INIT_TABS) {
        entry.set(cap::INIT_TABS, Value::Number(8));
    }
    supply(entry, cap::BELL, Some(b"\x07".into()));
}

fn convert_hardware_tabs(entry: &mut Entry, report: &Report) {
    match (entry.number(cap::INIT_TABS), entry.text(cap::TAB)) {
        (Some(width), _) if width != 8 => {
            report.warn(format!("hardware tabs with a width other than 8: {width}"));
        }
        (_, Some(tab)) if without_delays(tab) != b"\t" => {
            report.warn(format!("hardware tabs with a non-^I tab string \"{}\"", shown(tab)));
        }
        _ => {
            supply(entry, cap::TAB, Some(b"\t".into()));
            entry.set(cap::INIT_TABS, Value::Number(8));
        }
    }
}

fn without_delays(mut text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    while let Some(start) = find(text, "$<") {
        plain.extend(&text[..start]);
        text = find(&text[start..], ">").map_or(&[], |end| &text[start + end + 1..]);
    }
    bytes![plain, text]
}

/// `ko` lists the capabilities whose strings are also sent by keys.
fn convert_other_keys(entry: &mut Entry, list: &[u8], report: &Report) {
    let Some(end) = list.iter().rposition(|&byte| byte == b',') else { return };
    for name in list[..end].split(|&byte| byte == b',').filter(|name| name != b"ta") {
        let key = paired_with(KEYS_FOR_KO, name)
            .and_then(|key| Capability::find(Naming::Terminfo, key.as_bytes()));
        let Some((key, action)) = key.zip(Capability::find(Naming::Termcap, name)) else {
            report.warn(format!("unknown capability `{}' in ko string", shown(name)));
            continue;
        };
        match (entry.get(&action).text(), entry.get(&key)) {
            (None, _) => report.warn(format!("ko capability {} has no value", shown(name))),
            (Some(text), Value::Absent) => entry.set(key, Value::Text(without_delays(text).into())),
            (Some(text), Value::Text(explicit)) if **explicit != *text => report.warn(format!(
                "{} ({}) already has an explicit value \"{}\", ignoring ko",
                shown(key.terminfo_name()),
                shown(name),
                shown(explicit)
            )),
            _ => {}
        }
    }
    // Both `im` and `ic` may mean the Insert key.
    if find(list, "im").is_some() && entry.omits(cap::KEY_IC) && entry.has(cap::KEY_SIC) {
        supply(entry, cap::KEY_IC, copy(entry, cap::KEY_SIC));
        entry.remove(cap::KEY_SIC);
    }
}

/// Adds pairs to `acsc`: a VT100 letter, and the byte that draws its picture.
fn add_line_drawing(entry: &mut Entry, pairs: Vec<[u8; 2]>, vendor: &str, report: &Report) {
    let map = bytes![entry.text(cap::ACS_CHARS).unwrap_or_default(), pairs.concat()];
    if !map.is_empty() {
        entry.set_text(cap::ACS_CHARS, &map);
        report.warn(format!("acsc string synthesized from {vendor} capabilities"));
    }
}

pub fn complete_termcap(entry: &mut Entry, has_base: bool, report: &Report) {
    if !has_base {
        supply_controls(entry);
    }
    if entry.has(cap::HAS_HARDWARE_TABS) {
        convert_hardware_tabs(entry, report);
    }
    if let Some(list) = copy(entry, cap::OTHER_NON_FUNCTION_KEYS) {
        convert_other_keys(entry, &list, report);
    }
    if !has_base && !entry.has(cap::HARD_COPY) {
        for (key, byte) in [(cap::KEY_BACKSPACE, 8), (cap::KEY_LEFT, 8), (cap::KEY_DOWN, b'\n')] {
            supply(entry, key, Some(vec![byte]));
        }
    }
    let xenix = [
        (b'j', cap::ACS_LRCORNER),
        (b'k', cap::ACS_URCORNER),
        (b'l', cap::ACS_ULCORNER),
        (b'm', cap::ACS_LLCORNER),
        (b'n', cap::ACS_PLUS),
        (b'q', cap::ACS_HLINE),
        (b't', cap::ACS_LTEE),
        (b'u', cap::ACS_RTEE),
        (b'v', cap::ACS_BTEE),
        (b'w', cap::ACS_TTEE),
        (b'x', cap::ACS_VLINE),
    ];
    if xenix.iter().any(|&(_, text)| entry.has(text)) {
        let pair = |&(letter, text): &(u8, Text)| match entry.text(text)? {
            &[byte] => Some([letter, byte]),
            _ => None,
        };
        let pairs = xenix.iter().filter_map(pair).collect();
        add_line_drawing(entry, pairs, "XENIX", report);
    } else {
        assume_line_drawing(entry);
    }
}

/// A terminal with an alternate character set and no map of it is taken for a VT100.
pub fn assume_line_drawing(entry: &mut Entry) {
    if entry.has(cap::ENTER_ALT_CHARSET_MODE) && entry.has(cap::EXIT_ALT_CHARSET_MODE) {
        supply(entry, cap::ACS_CHARS, Some(VT100_LINE_DRAWING.into()));
    }
}

/// AIX's `box1` lists eleven pictures in a fixed order.
pub fn convert_aix_box(entry: &mut Entry, report: &Report) {
    let pictures = entry.text(cap::BOX_CHARS_1).unwrap_or_default();
    let pairs =
        b"lqkxjmwuvtn".iter().zip(pictures).map(|(&letter, &byte)| [letter, byte]).collect();
    add_line_drawing(entry, pairs, "AIX", report);
    if entry.text(cap::ACS_CHARS).is_some_and(|map| !map.is_empty()) {
        entry.remove(cap::BOX_CHARS_1);
    }
}
