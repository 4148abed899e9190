//! What parameters a string takes.

use super::Operation;
use super::compile::{Token, tokens};

/// Termcap's strings take at most a row and a column.
const MAX_UNPUSHED: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// The greatest digit after a `%p`.
    pub highest: u8,
    /// Values that the string uses without pushing them first, as termcap's do. ncurses counts
    /// string parameters here too, and `tput` relies on the same count.
    pub unpushed: u8,
    /// A bit for each parameter that is a string, the lowest for the first.
    pub text_mask: u16,
}

impl Signature {
    pub fn of(source: &[u8]) -> Self {
        let mut signature = Self::default();
        let mut depth = 0_isize;
        // The parameter on top of the stack, as far as can be told without running the string.
        let mut top = None;
        for token in tokens(source) {
            let Token::Operation(operation) = token else { continue };
            let mut is_starved = false;
            match operation {
                Operation::Parameter(index) => {
                    signature.highest = signature.highest.max(index + 1);
                    (depth, top) = (depth + 1, Some(index));
                }
                Operation::Constant(_) | Operation::Load(_) => (depth, top) = (depth + 1, None),
                Operation::PrintText(_) | Operation::Length => {
                    if let Some(index) = top {
                        signature.text_mask |= 1 << index;
                        depth -= 1;
                    }
                    is_starved = depth <= 0;
                }
                Operation::Print(_) | Operation::PrintByte => {
                    is_starved = depth <= 0 && top.is_none();
                    (depth, top) = (depth - 1, None);
                }
                Operation::Binary(_) => (is_starved, depth, top) = (depth <= 0, depth - 1, None),
                Operation::Not | Operation::Complement => (is_starved, top) = (depth <= 0, None),
                _ => {}
            }
            signature.unpushed = MAX_UNPUSHED.min(signature.unpushed + u8::from(is_starved));
        }
        signature
    }

    /// How many parameters a caller must pass.
    pub fn count(self) -> usize {
        self.highest.max(self.unpushed).into()
    }

    pub fn is_text(self, index: usize) -> bool {
        self.text_mask >> index & 1 != 0
    }
}
