//! Formats for `printw`, whose result must be libc's. The first 32 bytes are the arguments' values.
#![no_main]

use std::ffi::{CStr, CString};

use recurses_core::printf::{self, Arguments};

const TEXTS: [&CStr; 4] = [c"", c"a", c"déjà vu", c"a text that is longer than one vector"];
/// Few enough doubles that all go in registers, so their order among the words does not matter.
const MOST_DOUBLES: usize = 8;
const MOST_WORDS: usize = 12;

/// Hands out arguments of whichever type is asked for, and keeps them to give to libc.
struct Supply {
    values: [i64; 4],
    words: Vec<i64>,
    doubles: Vec<f64>,
}

impl Supply {
    fn next(&self) -> i64 {
        self.values[(self.words.len() + self.doubles.len()) % self.values.len()]
    }
}

impl Arguments for Supply {
    fn int(&mut self) -> i32 {
        self.long() as i32
    }

    fn long(&mut self) -> i64 {
        let value = self.next();
        self.words.push(value);
        value
    }

    fn double(&mut self) -> f64 {
        let value = f64::from_bits(self.next() as u64);
        self.doubles.push(value);
        value
    }

    fn text(&mut self, limit: Option<usize>) -> Option<&[u8]> {
        let text = TEXTS[self.next() as usize % TEXTS.len()];
        self.words.push(text.as_ptr().expose_provenance() as i64);
        Some(&text.to_bytes()[..text.count_bytes().min(limit.unwrap_or(usize::MAX))])
    }

    fn decimal_point(&self) -> Option<u8> {
        Some(b'.')
    }
}

fn with_libc(format: &CStr, mut supply: Supply) -> Vec<u8> {
    supply.words.resize(MOST_WORDS, 0);
    supply.doubles.resize(MOST_DOUBLES, 0.0);
    let (w, d, mut text) = (supply.words, supply.doubles, vec![0_u8; 1 << 16]);
    // SAFETY: on x86-64 and aarch64 words and doubles are passed apart, each kind in order, and these
    // are the arguments that the format was seen to take.
    #[rustfmt::skip]
    let length = unsafe {
        libc::snprintf(
            text.as_mut_ptr().cast(), text.len(), format.as_ptr(),
            w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11],
            d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7],
        )
    };
    text.truncate(length.try_into().expect("libc accepts the format"));
    text
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((values, format)) = data.split_at_checked(32) else { return };
    let Ok(format) = CString::new(format) else { return };
    let values = std::array::from_fn(|index| i64::from_le_bytes(values.as_chunks().0[index]));
    let mut supply = Supply { values, words: Vec::new(), doubles: Vec::new() };
    if let Some(ours) = printf::format(format.as_bytes(), &mut supply, &mut [0; _])
        && supply.words.len() <= MOST_WORDS
        && supply.doubles.len() <= MOST_DOUBLES
    {
        assert_eq!(ours, with_libc(&format, supply));
    }
});
