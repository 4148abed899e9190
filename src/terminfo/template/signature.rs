//! What parameters a string takes.

use super::Operation;
use super::compile::{Token, tokens};

/// Termcap's strings take at most a row and a column.
const MAX_IMPLICIT: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    pub count: u8,
    /// A bit for each parameter that is a string, the lowest for the first.
    pub text_mask: u16,
    /// The string has no `%p`, and pops its parameters in order.
    pub is_implicit: bool,
}

impl Signature {
    pub fn of(source: &[u8]) -> Self {
        let (mut highest, mut text_mask) = (0, 0);
        let (mut depth, mut implicit) = (0_i32, 0);
        let mut last_parameter = None;
        for token in tokens(source) {
            let Token::Operation(operation) = token else { continue };
            let (pops, change) = match operation {
                Operation::Parameter(index) => {
                    highest = highest.max(index + 1);
                    last_parameter = Some(index);
                    (false, 1)
                }
                Operation::Constant(_) | Operation::Load(_) => (false, 1),
                Operation::PrintText(_) | Operation::Length => {
                    text_mask |= last_parameter.map_or(0, |index| 1 << index);
                    (true, 0)
                }
                Operation::Print(_) | Operation::PrintByte | Operation::Binary(_) => (true, -1),
                Operation::Not | Operation::Complement => (true, 0),
                _ => (false, 0),
            };
            if pops && depth <= 0 {
                implicit = MAX_IMPLICIT.min(implicit + 1);
            }
            depth += change;
            if !matches!(
                operation,
                Operation::Parameter(_)
                    | Operation::PrintText(_)
                    | Operation::Length
                    | Operation::Load(_)
                    | Operation::Store(_)
                    | Operation::Increment
            ) {
                last_parameter = None;
            }
        }
        Self { count: highest.max(implicit), text_mask, is_implicit: highest == 0 }
    }

    pub fn is_text(self, index: usize) -> bool {
        self.text_mask >> index & 1 != 0
    }
}
