//! A shortcut for strings that only print one or two parameters, as most cursor motions do.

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
pub(super) struct Direct {
    /// What is added to each number.
    increment: u8,
    /// Whether the second parameter is printed first.
    is_swapped: bool,
    start: Literal,
    /// What lies between the numbers, if there are two.
    middle: Option<Literal>,
    /// Shorter than its room, so that a NUL follows it.
    end: Literal,
}

/// Stores all of `bytes` at `position`, and returns where the first `length` of them end.
#[inline(always)]
fn put(window: &mut [u8; SHORT_SIZE], position: usize, bytes: &[u8], length: u8) -> usize {
    window[position & POSITION_MASK..][..bytes.len()].copy_from_slice(bytes);
    position + usize::from(length)
}

impl Direct {
    /// `None` if the steps need the stack machine.
    pub fn of(steps: &[Step]) -> Option<Self> {
        let mut fields = [None; 2];
        let mut vacancies = fields.iter_mut();
        let (mut end, mut increment) = (Literal::default(), 0);
        for step in steps {
            let (start, length) = (usize::from(end.length), usize::from(step.length));
            end.bytes.get_mut(start..start + length)?.copy_from_slice(&step.literal[..length]);
            end.length += step.length;
            match step.operation {
                Operation::Nothing => {}
                Operation::Increment if vacancies.len() == 2 => increment = 1,
                Operation::PrintParameter(parameter @ 0..2) => {
                    *vacancies.next()? = Some((std::mem::take(&mut end), parameter));
                }
                _ => return None,
            }
        }
        let ((start, first), middle) = (fields[0]?, fields[1].map(|(middle, _)| middle));
        let repeats = fields[1].is_some_and(|(_, second)| second == first);
        let direct = Self { increment, is_swapped: first == 1, start, middle, end };
        (usize::from(end.length) < LITERAL_SIZE && !repeats).then_some(direct)
    }

    pub fn second_field(&self, first: i32) -> Option<usize> {
        let middle = self.middle.filter(|_| !self.is_swapped)?;
        let digits = small_decimal(first.wrapping_add(self.increment.into()))?;
        Some(usize::from(self.start.length + digits[3] + middle.length))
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
        let [first, second] = if self.is_swapped { [numbers[1], numbers[0]] } else { numbers };
        let digits_of = |number: i32| small_decimal(number.wrapping_add(self.increment.into()));
        let digits = digits_of(first)?;
        let more = match &self.middle {
            Some(middle) => Some((middle, digits_of(second)?)),
            None => None,
        };
        let mut position = put(window, 0, &self.start.bytes, self.start.length);
        position = put(window, position, &digits, digits[3]);
        if let Some((middle, digits)) = more {
            position = put(window, position, &middle.bytes, middle.length);
            position = put(window, position, &digits, digits[3]);
        }
        position = put(window, position, &self.end.bytes, self.end.length);
        Some(position)
    }
}

#[cfg(test)]
mod tests {
    use crate::Template;

    #[test]
    fn the_shortcut_gives_what_the_stack_machine_does() {
        for (source, is_direct) in [
            ("\x1b[%i%p1%d;%p2%dH", true),
            ("\x1b&a%p2%dc%p1%dY", true),
            ("%i%p2%d", true),
            ("%p1%d,%p1%d", false),
            ("%p1%d%i;%p2%d", false),
        ] {
            let template = Template::compile(source.as_bytes());
            assert_eq!(template.direct.is_some(), is_direct, "{source:?}");
            let machine = Template { direct: None, ..template.clone() };
            for numbers in [[0, 9], [99, 5], [998, 10], [999, 1], [1, 1000], [-1, -2]] {
                let [quick, general] = [&template, &machine].map(|template| {
                    let mut output = Vec::new();
                    template.expand_numbers(&numbers, &mut output);
                    output
                });
                assert_eq!(quick, general, "{source:?} {numbers:?}");
            }
        }
    }
}
