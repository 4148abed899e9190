//! `tic -v`: warns of capabilities that compile, but are unlikely to do what was meant.

use recurses_terminfo::{Arguments, Naming, Template, cap};

use crate::entry::{Capability, Entry};
use crate::source::report::Report;
use crate::text::{find, shown};

/// The strings that take one parameter, then those that take two, and so on.
const BY_PARAMETER_COUNT: [&str; 7] = [
    "hpa ech dch dl cud ich indn il cub cuf rin cuu vpa tsl mc5p wingo dial qdial scp setf setb cpi \
     lpi chr cvr mvpa scs rcsd csnm getm setaf setab colornm setcolor slines dispc slength",
    "csr cup mrcup pfkey pfloc pfx rep pln smgbp smglp smgrp smgtp scsd smglr smgtb birep",
    "sclk defc pfxl",
    "wind initc",
    "cwin",
    "sgr1",
    "initp",
];

/// `a>b` says that `a` needs `b`, and `a=b` that each needs the other.
const NEEDS: &str = "csr>sc csr>rc tbc>hts civis>cnorm cvvis>cnorm smacs>acsc rmacs>acsc smacs=rmacs \
    enacs>smacs enacs>rmacs blink>sgr0 bold>sgr0 dim>sgr0 invis>sgr0 prot>sgr0 rev>sgr0 smcup=rmcup \
    smdc=rmdc smir=rmir smso=rmso smul=rmul tsl=fsl kich1>kdch1 smm=rmm dch=ich dl>dl1 il>il1 il>dl \
    cud>cud1 cub>cub1 cuf>cuf1 cuu>cuu1 indn=rin mc4=mc5 sc=rc smxon=rmxon smam=rmam rmln>smln \
    dclk=rmclk u6=u7 u8=u9 initp=scp setf=setb setaf=setab swidm=rwidm sitm=ritm slm=rlm smicm=rmicm \
    sshm=rshm ssubm=rsubm ssupm=rsupm sum=rum mcud>mcud1 mcub>mcub1 mcuf>mcuf1 mcuu>mcuu1 scsd>rcsd";

/// A terminal that can move in one of these ways should be able to move in all four.
const DIRECTIONS: [[&str; 4]; 2] = [["cud1", "cuu1", "cub1", "cuf1"], ["cud", "cuu", "cub", "cuf"]];

fn named(name: &str) -> Capability {
    Capability::find(Naming::Terminfo, name.as_bytes()).expect("a standard name")
}

fn long_name(name: &str) -> String {
    shown(named(name).name(Naming::Variable))
}

pub fn check(entry: &Entry, report: &Report) {
    check_parameters(entry, report);
    check_delays(entry, report);
    check_line_drawing(entry, report);
    check_colours(entry, report);
    check_motion(entry, report);
    for rule in NEEDS.split_whitespace() {
        let (first, second) = rule.split_once(['>', '=']).expect("a rule has two names");
        let pairs = [(first, second), (second, first)];
        for &(present, needed) in &pairs[..if rule.contains('=') { 2 } else { 1 }] {
            if entry.has(named(present)) && !entry.has(named(needed)) {
                report.warn(format!("{} but no {}", long_name(present), long_name(needed)));
            }
        }
    }
    if entry.has(cap::EXIT_ATTRIBUTE_MODE) && entry.omits(cap::SET_ATTRIBUTES) {
        report.warn("missing sgr string");
    }
    if entry.has(cap::ENTER_INSERT_MODE) && entry.has(cap::INSERT_CHARACTER) {
        report.warn("non-curses applications may be confused by ich1 with smir/rmir");
    }
}

fn check_parameters(entry: &Entry, report: &Report) {
    let lists = (1..).zip(BY_PARAMETER_COUNT).chain([(9, "sgr")]);
    for (expected, name) in
        lists.flat_map(|(count, list)| list.split_whitespace().map(move |name| (count, name)))
    {
        let Some(text) = entry.get(&named(name)).text() else { continue };
        let template = Template::compile(text);
        let used = template.signature().highest;
        // `sgr` may ignore the attributes that the terminal lacks.
        if used != expected && name != "sgr" {
            report.warn(format!("{name} uses {used} parameters, expected {expected}"));
        }
        if template.expand(Arguments::default(), &crate::VARIABLES, &mut Vec::new()) > 0 {
            report.warn(format!("problem in tparm({name}, 0, ...)"));
        }
    }
}

fn check_delays(entry: &Entry, report: &Report) {
    for (capability, value) in entry.values.iter().filter(|(key, _)| !key.is(cap::ACS_CHARS)) {
        let mut rest = value.text().unwrap_or_default();
        while let Some(start) = find(rest, "$<") {
            let Some(length) = find(&rest[start + 2..], ">") else { break };
            let delay;
            (delay, rest) = rest[start + 2..].split_at(length);
            if delay.is_empty() || !delay.iter().all(|byte| b"0123456789.*/".contains(byte)) {
                report.warn(format!(
                    "syntax error in {} delay '{}'",
                    shown(capability.terminfo_name()),
                    shown(delay)
                ));
            }
        }
    }
}

fn check_line_drawing(entry: &Entry, report: &Report) {
    const BOX: &str = "lmkjtuvwqxn";
    let (pairs, odd) = entry.text(cap::ACS_CHARS).unwrap_or_default().as_chunks::<2>();
    if !odd.is_empty() {
        report.warn("acsc has odd number of characters");
    }
    let missing: String =
        BOX.chars().filter(|&letter| pairs.iter().all(|pair| pair[0] != letter as u8)).collect();
    if !missing.is_empty() && missing != BOX {
        report.warn(format!("acsc is missing some line-drawing mapping: {missing}"));
    }
}

fn check_colours(entry: &Entry, report: &Report) {
    let [colours, pairs] =
        [cap::MAX_COLORS, cap::MAX_PAIRS].map(|number| entry.number(number).unwrap_or(-1));
    let is_direct = colours > i16::MAX.into();
    if (colours > 0) != (pairs > 0)
        || (colours > pairs && !is_direct && !entry.has(cap::INITIALIZE_PAIR))
    {
        report.warn(format!(
            "inconsistent values for max_colors ({colours}) and max_pairs ({pairs})"
        ));
    }
    match (
        entry.has(cap::CAN_CHANGE),
        entry.has(cap::INITIALIZE_COLOR) || entry.has(cap::INITIALIZE_PAIR),
    ) {
        (true, false) => report.warn("expected initc or initp because ccc is given"),
        (false, true) => report.warn("expected ccc because initc is given"),
        _ => {}
    }
    let sets_colours = [cap::SET_A_FOREGROUND, cap::SET_FOREGROUND, cap::SET_COLOR_PAIR]
        .iter()
        .any(|&text| entry.has(text));
    if colours > 0 && sets_colours && !entry.has(cap::ORIG_PAIR) && !entry.has(cap::ORIG_COLORS) {
        report.warn("expected either op/oc string for resetting colors");
    }
}

fn check_motion(entry: &Entry, report: &Report) {
    // A name with a plus is a part, which need not be complete.
    if entry.has(cap::HARD_COPY) || entry.has(cap::GENERIC_TYPE) || entry.names.contains(&b'+') {
        return;
    }
    let has = |name: &str| entry.has(named(name));
    let ways = [&["cup"][..], &["hpa", "vpa"], &["home", "cud1", "cuf1"], &["ll", "cuu1", "cuf1"]];
    if !ways.iter().any(|way| way.iter().all(|name| has(name))) {
        report.warn("terminal lacks cursor addressing");
    }
    for names in DIRECTIONS.into_iter().filter(|names| names.iter().any(|name| has(name))) {
        for name in names.into_iter().filter(|name| !has(name)) {
            report.warn(format!("expected {}", long_name(name)));
        }
    }
}
