//! Runs a compiled string.

use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

use super::format::{append_prefix, print_decimal};
use super::{Operation, Template, VARIABLE_COUNT, Variable};

const STACK_SIZE: usize = 20;
/// Stands for a NUL, which would end the C string.
const NUL_STAND_IN: u8 = 0x80;

/// The variables `A` to `Z`, which all of a terminal's strings share, and which last from one
/// expansion to the next.
#[derive(Default)]
pub struct Variables([AtomicI32; VARIABLE_COUNT]);

impl Variables {
    pub const fn new() -> Self {
        Self([const { AtomicI32::new(0) }; VARIABLE_COUNT])
    }

    /// Installs new values, and returns the former ones.
    pub fn exchange(&self, values: [i32; VARIABLE_COUNT]) -> [i32; VARIABLE_COUNT] {
        std::array::from_fn(|index| self.0[index].swap(values[index], Relaxed))
    }
}

/// A parameter is a string where `texts` has one, and otherwise a number. Missing ones are zero.
#[derive(Clone, Copy, Default)]
pub struct Arguments<'a> {
    pub numbers: &'a [i32],
    pub texts: &'a [Option<&'a [u8]>],
}

/// A value reads as zero or as the empty string where the other type is wanted.
#[derive(Default)]
struct Stack {
    numbers: [i32; STACK_SIZE],
    /// For a string, one more than the index of its parameter.
    texts: [u8; STACK_SIZE],
    depth: usize,
    /// Pushes with no room, and pops with nothing there.
    faults: usize,
}

impl Stack {
    #[inline]
    fn push(&mut self, number: i32, text: u8) {
        if self.depth < STACK_SIZE {
            (self.numbers[self.depth], self.texts[self.depth]) = (number, text);
            self.depth += 1;
        } else {
            self.faults += 1;
        }
    }

    #[inline]
    fn pop(&mut self) -> (i32, u8) {
        match self.depth.wrapping_sub(1) {
            top @ 0..STACK_SIZE => {
                self.depth = top;
                (self.numbers[top], self.texts[top])
            }
            _ => {
                self.faults += 1;
                (0, 0)
            }
        }
    }
}

impl<'a> Arguments<'a> {
    #[inline]
    fn text(&self, index: usize) -> Option<&'a [u8]> {
        *self.texts.get(index)?
    }

    /// The parameter as a stack entry, with `increment` added to the first two.
    #[inline]
    fn entry(&self, index: u8, increment: i32) -> (i32, u8) {
        if self.text(index.into()).is_some() {
            return (0, index + 1);
        }
        let number = self.numbers.get(usize::from(index)).map_or(0, |&number| number);
        (number.wrapping_add(if index < 2 { increment } else { 0 }), 0)
    }

    fn text_of(&self, (_, text): (i32, u8)) -> &'a [u8] {
        self.text(usize::from(text).wrapping_sub(1)).unwrap_or_default()
    }
}

impl Template {
    /// Appends the string for these parameters. Delay marks stay in it.
    #[inline]
    pub fn expand_numbers(&self, numbers: &[i32], shared: &Variables, output: &mut Vec<u8>) {
        self.expand(Arguments { numbers, texts: &[] }, shared, output);
    }

    /// Returns how often the string misused the stack, which `tic` warns of.
    pub fn expand(&self, arguments: Arguments, shared: &Variables, output: &mut Vec<u8>) -> usize {
        let mut stack = Stack::default();
        let mut variables = [0; VARIABLE_COUNT];
        let mut increment = 0;
        for index in (0..self.preloaded).rev() {
            let (number, text) = arguments.entry(index, 0);
            stack.push(number, text);
        }
        let mut next = 0;
        while let Some(step) = self.steps.get(next) {
            next += 1;
            append_prefix(step.literal, step.length.into(), output);
            match step.operation {
                Operation::Nothing => {}
                Operation::PrintParameter(index) => {
                    print_decimal(arguments.entry(index, increment).0, output);
                }
                Operation::Parameter(index) => {
                    let (number, text) = arguments.entry(index, increment);
                    stack.push(number, text);
                }
                Operation::Constant(number) => stack.push(number, 0),
                Operation::Print(super::Format::DECIMAL) => print_decimal(stack.pop().0, output),
                Operation::Print(format) => format.print_number(stack.pop().0, output),
                Operation::PrintText(format) => {
                    format.print_text(arguments.text_of(stack.pop()), output);
                }
                Operation::PrintByte => output.push(match stack.pop().0 {
                    0 => NUL_STAND_IN,
                    number => number as u8,
                }),
                Operation::Length => {
                    let length = arguments.text_of(stack.pop()).len();
                    stack.push(length as i32, 0);
                }
                Operation::Increment => {
                    if self.signature.highest == 0 && increment == 0 {
                        // ncurses refills the stack bottom first here, which swaps the two.
                        stack.numbers[0] = arguments.entry(0, 1).0;
                        stack.numbers[1] = arguments.entry(1, 1).0;
                    }
                    increment = 1;
                }
                Operation::Load(Variable::Dynamic(index)) => {
                    stack.push(variables[usize::from(index)], 0);
                }
                Operation::Load(Variable::Static(index)) => {
                    stack.push(shared.0[usize::from(index)].load(Relaxed), 0);
                }
                Operation::Store(Variable::Dynamic(index)) => {
                    variables[usize::from(index)] = stack.pop().0;
                }
                Operation::Store(Variable::Static(index)) => {
                    shared.0[usize::from(index)].store(stack.pop().0, Relaxed);
                }
                Operation::Binary(operator) => {
                    let (right, left) = (stack.pop().0, stack.pop().0);
                    stack.push(apply(operator, left, right), 0);
                }
                Operation::Compute { parameter, operator, constant } => {
                    stack.push(
                        apply(operator, arguments.entry(parameter, increment).0, constant),
                        0,
                    );
                }
                Operation::Not => {
                    let number = stack.pop().0;
                    stack.push((number == 0).into(), 0);
                }
                Operation::Complement => {
                    let number = stack.pop().0;
                    stack.push(!number, 0);
                }
                Operation::JumpUnless(target) => {
                    if stack.pop().0 == 0 {
                        next = target as usize;
                    }
                }
                Operation::Jump(target) => next = target as usize,
            }
        }
        stack.faults + usize::from(stack.depth > 0 && stack.faults == 0)
    }
}

#[inline]
fn apply(operator: u8, left: i32, right: i32) -> i32 {
    match operator {
        b'+' => left.wrapping_add(right),
        b'-' => left.wrapping_sub(right),
        b'*' => left.wrapping_mul(right),
        b'/' | b'm' if right == 0 => 0,
        b'/' => left.wrapping_div(right),
        b'm' => left.wrapping_rem(right),
        b'&' => left & right,
        b'|' => left | right,
        b'^' => left ^ right,
        b'=' => (left == right).into(),
        b'<' => (left < right).into(),
        b'>' => (left > right).into(),
        b'A' => (left != 0 && right != 0).into(),
        _ => (left != 0 || right != 0).into(),
    }
}
