//! A shortcut for strings that only print one or two parameters, as most cursor motions do.

use std::hint::select_unpredictable;

use super::format::small_decimal;
use super::{LITERAL_SIZE, Operation, Step};

/// Masking a position with this changes nothing, but shows the compiler that it is in bounds.
const POSITION_MASK: usize = 31;
/// Room for any such string, and for the stores of fixed size that run past its end.
pub const SHORT_SIZE: usize = POSITION_MASK + 1 + LITERAL_SIZE;

#[derive(Clone, Copy, Debug, Default)]
struct Literal {
    bytes: [u8; LITERAL_SIZE],
    length: u8,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    before: Literal,
    takes_second: bool,
    increment: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Direct {
    first: Field,
    second: Option<Field>,
    /// Shorter than its room, so that a NUL follows it.
    end: Literal,
}

/// Stores all of `bytes` at `position`, and returns where the first `length` of them end.
#[inline(always)]
fn put(window: &mut [u8; SHORT_SIZE], position: usize, bytes: &[u8], length: u8) -> usize {
    window[position & POSITION_MASK..][..bytes.len()].copy_from_slice(bytes);
    position + usize::from(length)
}

impl Field {
    #[inline(always)]
    fn digits(&self, numbers: [i32; 2]) -> Option<[u8; 4]> {
        let number = select_unpredictable(self.takes_second, numbers[1], numbers[0]);
        small_decimal(number.wrapping_add(self.increment.into()))
    }

    #[inline(always)]
    fn length(&self, numbers: [i32; 2]) -> Option<u8> {
        Some(self.before.length + self.digits(numbers)?[3])
    }

    #[inline(always)]
    fn put(&self, digits: [u8; 4], window: &mut [u8; SHORT_SIZE], position: usize) -> usize {
        let position = put(window, position, &self.before.bytes, self.before.length);
        put(window, position, &digits, digits[3])
    }
}

impl Direct {
    /// `None` if the steps need the stack machine.
    pub fn of(steps: &[Step]) -> Option<Self> {
        let mut fields = [None; 2];
        let mut vacancies = fields.iter_mut();
        let (mut literal, mut is_incremented) = (Literal::default(), false);
        for step in steps {
            let (start, length) = (usize::from(literal.length), usize::from(step.length));
            literal.bytes.get_mut(start..start + length)?.copy_from_slice(&step.literal[..length]);
            literal.length += step.length;
            match step.operation {
                Operation::Nothing => {}
                Operation::Increment => is_incremented = true,
                Operation::PrintParameter(parameter @ 0..2) => {
                    let before = std::mem::take(&mut literal);
                    let (takes_second, increment) = (parameter == 1, is_incremented.into());
                    *vacancies.next()? = Some(Field { before, takes_second, increment });
                }
                _ => return None,
            }
        }
        let direct = Self { first: fields[0]?, second: fields[1], end: literal };
        (usize::from(literal.length) < LITERAL_SIZE).then_some(direct)
    }

    #[inline(always)]
    pub fn length(&self, numbers: [i32; 2]) -> Option<usize> {
        let second = if let Some(field) = &self.second { field.length(numbers)? } else { 0 };
        Some(usize::from(self.first.length(numbers)? + second + self.end.length))
    }

    /// Appends the string. Appends nothing, and returns false, if a number is not small.
    #[inline(always)]
    pub fn expand(&self, numbers: [i32; 2], output: &mut Vec<u8>) -> bool {
        let start = output.len();
        output.extend_from_slice(&[0; SHORT_SIZE]);
        let length = output.last_chunk_mut().and_then(|window| self.fill(numbers, window));
        output.truncate(start + length.unwrap_or(0));
        length.is_some()
    }

    /// Stores the string and a NUL, and returns its length. Stores nothing if a number is not small.
    #[inline(always)]
    pub fn fill(&self, numbers: [i32; 2], window: &mut [u8; SHORT_SIZE]) -> Option<usize> {
        let digits = self.first.digits(numbers)?;
        let mut position;
        if let Some(second) = &self.second {
            let more_digits = second.digits(numbers)?;
            position = self.first.put(digits, window, 0);
            position = second.put(more_digits, window, position);
        } else {
            position = self.first.put(digits, window, 0);
        }
        position = put(window, position, &self.end.bytes, self.end.length);
        Some(position)
    }
}
