//! Parameterized strings, compiled once into steps for a small stack machine.

mod compile;
mod expand;
mod format;
mod results;
mod signature;

pub use expand::{Arguments, Variables};
use format::Format;
pub use results::{RESULT_SIZE, Results};
pub use signature::Signature;

pub const MAX_PARAMETERS: usize = 9;
pub const VARIABLE_COUNT: usize = 26;
const LITERAL_SIZE: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Template {
    steps: Vec<Step>,
    signature: Signature,
    /// A string with no `%p` finds this many parameters already on the stack, as in termcap.
    preloaded: u8,
}

/// Sends a few bytes, then does one operation. The fixed size makes the copy a single store.
#[derive(Clone, Copy, Debug)]
struct Step {
    literal: [u8; LITERAL_SIZE],
    length: u8,
    operation: Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Nothing,
    Parameter(u8),
    Constant(i32),
    /// `%p1%d` in one.
    PrintParameter(u8),
    Print(Format),
    PrintText(Format),
    PrintByte,
    Length,
    Increment,
    Load(Variable),
    Store(Variable),
    /// Holds the operator's own character.
    Binary(u8),
    /// `%p1%{8}%<` in one.
    Compute {
        parameter: u8,
        operator: u8,
        constant: i32,
    },
    Not,
    Complement,
    /// Goes on at this step if the value popped is zero. Jumps only lead forwards.
    JumpUnless(u32),
    Jump(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Variable {
    /// `a` to `z`: last for one expansion.
    Dynamic(u8),
    /// `A` to `Z`: last as long as the terminal.
    Static(u8),
}

impl Template {
    pub fn signature(&self) -> Signature {
        self.signature
    }

    /// Whether the string only prints its first parameter and then its second, as most cursor
    /// addresses do.
    pub fn prints_two_in_order(&self) -> bool {
        use Operation::{Increment, Nothing, PrintParameter};
        let operations = self.steps.iter().map(|step| step.operation).filter(|&it| it != Nothing);
        operations.skip_while(|&it| it == Increment).eq([PrintParameter(0), PrintParameter(1)])
    }

    /// Whether it reads or sets the variables `A` to `Z`, which last from one expansion to the next.
    pub fn keeps_state(&self) -> bool {
        use {Operation::*, Variable::Static};
        self.steps.iter().any(|step| matches!(step.operation, Load(Static(_)) | Store(Static(_))))
    }
}
