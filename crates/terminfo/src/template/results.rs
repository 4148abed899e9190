//! Remembers what one string has expanded to, for the numbers that it has been given.
//!
//! A result is a head, which depends only on the first number, and a tail, which depends only on the
//! second. So a whole screen's addresses take a table of rows and one of columns, and a colour is
//! recalled by the same steps as an address.

use super::{Template, Variables};

/// Enough for 256 colours, and for the columns of a wide terminal.
const REMEMBERED_VALUES: usize = 512;
const PART_SIZE: usize = 16;
/// Room for any result that is remembered, and the NUL after it.
pub const RESULT_SIZE: usize = 2 * PART_SIZE;

/// Some bytes, NULs, and last their length. That is [`UNKNOWN`] for a number that has not been met.
type Part = [u8; PART_SIZE];
const UNKNOWN: u8 = u8::MAX;

#[derive(Default)]
pub struct Results {
    is_possible: bool,
    /// Zero if the string has no second parameter, which is then whatever the program left there.
    second_mask: u32,
    heads: Vec<Part>,
    tails: Vec<Part>,
    scratch: Vec<u8>,
}

impl Results {
    pub fn new(template: &Template) -> Self {
        let is_function_of_one = template.signature().count() == 1 && !template.keeps_state();
        Self {
            is_possible: is_function_of_one || template.prints_two_in_order(),
            second_mask: if is_function_of_one { 0 } else { u32::MAX },
            heads: Vec::new(),
            tails: Vec::new(),
            scratch: Vec::new(),
        }
    }

    #[inline]
    fn places(&self, [first, second]: [i32; 2]) -> [usize; 2] {
        [first as u32 as usize, (second as u32 & self.second_mask) as usize]
    }

    /// Stores the result with a NUL after it and returns its length, or else stores nothing.
    #[inline]
    pub fn recall(&self, numbers: [i32; 2], result: &mut [u8; RESULT_SIZE]) -> Option<usize> {
        let [first, second] = self.places(numbers);
        let (head, tail) = (self.heads.get(first)?, self.tails.get(second)?);
        let length = usize::from(head[PART_SIZE - 1]);
        (length | usize::from(tail[PART_SIZE - 1]) < PART_SIZE).then_some(())?;
        *result.first_chunk_mut()? = *head;
        *result.get_mut(length..)?.first_chunk_mut()? = *tail;
        Some(length + usize::from(tail[PART_SIZE - 1]))
    }

    /// `text` is what the template gave for these numbers.
    pub fn learn(&mut self, template: &Template, numbers: [i32; 2], text: &[u8]) {
        let [first, second] = self.places(numbers);
        if !self.is_possible || first.max(second) >= REMEMBERED_VALUES {
            return;
        }
        let mut split = text.len();
        if self.second_mask != 0 {
            // With a negative second number, the text first differs where that number starts.
            self.scratch.clear();
            template.expand_numbers(&[numbers[0], -2], &Variables::new(), &mut self.scratch);
            split = text.iter().zip(&self.scratch).take_while(|(a, b)| a == b).count();
        }
        let (head, tail) = text.split_at(split);
        // Only the tail needs room for a NUL.
        if head.len() < PART_SIZE && tail.len() < PART_SIZE - 1 {
            store(&mut self.heads, first, head);
            store(&mut self.tails, second, tail);
        }
    }
}

fn store(parts: &mut Vec<Part>, place: usize, bytes: &[u8]) {
    parts.resize(parts.len().max((place + 1).next_multiple_of(256)), [UNKNOWN; _]);
    parts[place] = [0; _];
    parts[place][..bytes.len()].copy_from_slice(bytes);
    parts[place][PART_SIZE - 1] = bytes.len() as u8;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_recalled_is_what_the_template_gives() {
        for (source, is_remembered) in [
            ("\x1b[%i%p1%d;%p2%dH", true),
            ("12345678%p1%d123%p2%d1234567", true),
            ("%?%p1%{8}%<%t3%p1%d%e38;5;%p1%d%;m", true),
            ("%?%p1%{8}%>%t%p1%d%;", true),
            ("123456789012%p1%3d", true),
            ("1234567890123%p1%3d", false),
            ("%p2%dc%p1%dY", false),
            ("%p2%d", false),
            ("%p1%p2%+%d", false),
            ("%p1%gA%+%d", false),
        ] {
            let template = Template::compile(source.as_bytes());
            let (mut results, mut hits) = (Results::new(&template), 0);
            let values = [0, 8, 9, 99, 511, 512, -1];
            let pairs = values.into_iter().flat_map(|y| values.map(|x| [y, x]));
            for numbers in pairs.clone().chain(pairs) {
                let (mut text, mut result) = (Vec::new(), [b'?'; RESULT_SIZE]);
                template.expand_numbers(&numbers, &Variables::new(), &mut text);
                if let Some(length) = results.recall(numbers, &mut result) {
                    assert_eq!(length, text.len());
                    assert_eq!(result[..=text.len()], [&text[..], &[0]].concat(), "{source:?}");
                    hits += 1;
                } else {
                    assert_eq!(result, [b'?'; RESULT_SIZE]);
                    results.learn(&template, numbers, &text);
                }
            }
            assert_eq!(hits >= 25, is_remembered, "{source:?}");
        }
    }
}
