//! Which capabilities each older system knows, and which take parameters.
//!
//! The lists use terminfo names, and `a..b` stands for a run in file order.

use std::sync::OnceLock;

use recurses_terminfo::{Kind, Naming};

use super::Capability;

/// A set of standard capabilities.
#[derive(PartialEq)]
pub struct Set {
    list: &'static str,
    members: OnceLock<[Vec<bool>; 3]>,
}

impl Set {
    const fn new(list: &'static str) -> Self {
        Self { list, members: OnceLock::new() }
    }

    pub fn contains(&self, capability: &Capability) -> bool {
        let members = self.members.get_or_init(|| {
            let mut members = super::KINDS.map(|kind| vec![false; kind.count()]);
            for run in self.list.split_whitespace() {
                let (first, last) = run.split_once("..").unwrap_or((run, run));
                let [(kind, first), (_, last)] = [first, last].map(|name| {
                    let found = Capability::find(Naming::Terminfo, name.as_bytes());
                    found
                        .and_then(|found| Some((found.kind, found.index()?)))
                        .expect("a standard name")
                });
                members[kind as usize][first..=last].fill(true);
            }
            members
        });
        capability.index().is_some_and(|index| members[capability.kind as usize][index])
    }
}

static SYSTEM_V_1: Set = Set::new("bw..xon cols..wsl cbt..mc5p");
pub static HP: Set = Set::new("bw..xon cols..lw cbt..mc5p pln smln rmln kf11..kf63");
pub static AIX: Set = Set::new("bw..xon cols..wsl cbt..mc5p kf11..kf63");
pub static BSD: Set = Set::new(
    "bw..xon OTbs..OTnc OTNL..OTxr cols..wsl ma OTug..OTdT cbt..ed cmdch..smir rev..kbs kdch1 kcud1 \
     kf0 kf1 kf2..kich1 kcub1..kcuf1 kcuu1..smkx rmm..cuu rep rc sc..hts ht..hu ka1..kc3 \
     OTi2..OTbc OTma",
);

/// The set that `-R` names. Any other name means every capability.
pub fn subset(name: &[u8]) -> Option<&'static Set> {
    match name {
        b"SVr1" | b"Ultrix" => Some(&SYSTEM_V_1),
        b"HP" => Some(&HP),
        b"AIX" => Some(&AIX),
        b"BSD" => Some(&BSD),
        _ => None,
    }
}

/// The strings whose `%` codes differ between termcap and terminfo.
pub static PARAMETERIZED: Set = Set::new(
    "csr hpa cup mrcup ech dch dl cud ich indn il cub cuf rin cuu pfkey pfloc pfx rep vpa sgr \
     wind tsl mc5p pln kHLP kHOM kIC kLFT sclk cwin wingo dial qdial u0 u1 u2 u3 u4 u5 u6 u7 u8 \
     u9 initc initp scp setf setb cpi lpi chr cvr defc mvpa scs smgbp smglp smgrp smgtp scsd \
     rcsd csnm getm setaf setab pfxl smglr smgtb birep colornm setcolor slines dispc sgr1 \
     slength",
);

/// Whether the string is plain data, in which neither delays nor `%` codes mean anything.
pub fn is_verbatim(capability: &Capability) -> bool {
    matches!(capability.terminfo_name(), b"acsc" | b"fln" | [b'O', b'T', b'G', _])
}

/// The kind that user_caps(5) or a well-known program gives to an extended capability.
pub fn kind_of_extended(name: &[u8]) -> Option<Kind> {
    const KEYS: [&[u8]; 10] =
        [b"kDC", b"kDN", b"kEND", b"kHOM", b"kIC", b"kLFT", b"kNXT", b"kPRV", b"kRIT", b"kUP"];
    let is_among = |list: &str| list.split_ascii_whitespace().any(|known| known.as_bytes() == name);
    let is_modified_key = matches!(name, [key @ .., b'3'..=b'7'] if KEYS.contains(&key));
    if is_among("AN AX C8 G0 NQ TF XT") {
        Some(Kind::Flag)
    } else if is_among("CO OL U8") {
        Some(Kind::Number)
    } else {
        let texts = "C0 CE CS Cr Cs E0 E3 KJ Ms Rmol S0 Se Smol Smulx Ss TS WS XC XM Z0 Z1 blink2 csl \
                     grbom gsbom kDN kUP ka2 kb1 kb3 kc2 norm opaq rmxx setal smul2 smxx xm";
        (is_modified_key || is_among(texts)).then_some(Kind::Text)
    }
}
