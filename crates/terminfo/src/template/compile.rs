//! From the `%` notation of terminfo(5) to steps.

use super::{Format, LITERAL_SIZE, Operation, Signature, Step, Template, Variable};

pub(super) enum Token {
    Byte(u8),
    Operation(Operation),
    If,
    Then,
    Else,
    EndIf,
}

/// Unknown and unfinished `%` codes are left out.
pub(super) fn tokens(mut rest: &[u8]) -> impl Iterator<Item = Token> {
    // For all the fields of one string, so that none asks for a huge result.
    let mut width_allowance = u16::MAX;
    std::iter::from_fn(move || {
        loop {
            match *rest.split_off_first()? {
                b'%' => match percent_code(&mut rest, &mut width_allowance) {
                    None => {}
                    token => return token,
                },
                byte => return Some(Token::Byte(byte)),
            }
        }
    })
}

fn percent_code(rest: &mut &[u8], width_allowance: &mut u16) -> Option<Token> {
    let format = Format::parse(rest).within(width_allowance);
    let mut next = || rest.split_off_first().copied();
    Some(Token::Operation(match next()? {
        b'%' => return Some(Token::Byte(b'%')),
        b'?' => return Some(Token::If),
        b't' => return Some(Token::Then),
        b'e' => return Some(Token::Else),
        b';' => return Some(Token::EndIf),
        conversion @ (b'd' | b'o' | b'x' | b'X') => Operation::Print(format.with(conversion)),
        b's' => Operation::PrintText(format),
        b'c' => Operation::PrintByte,
        b'l' => Operation::Length,
        b'i' => Operation::Increment,
        b'!' => Operation::Not,
        b'~' => Operation::Complement,
        b'p' => Operation::Parameter(next().filter(|digit| (b'1'..=b'9').contains(digit))? - b'1'),
        b'g' => Operation::Load(variable(next()?)?),
        b'P' => Operation::Store(variable(next()?)?),
        b'\'' => {
            let constant = next()?;
            next();
            Operation::Constant(constant.into())
        }
        b'{' => {
            let mut constant = 0_i32;
            while let Some(digit @ b'0'..=b'9') = next() {
                constant = constant.wrapping_mul(10).wrapping_add((digit - b'0').into());
            }
            Operation::Constant(constant)
        }
        operator if b"+-*/m&|^=<>AO".contains(&operator) => Operation::Binary(operator),
        _ => return None,
    }))
}

fn variable(letter: u8) -> Option<Variable> {
    match letter {
        b'a'..=b'z' => Some(Variable::Dynamic(letter - b'a')),
        b'A'..=b'Z' => Some(Variable::Static(letter - b'A')),
        _ => None,
    }
}

const EMPTY_STEP: Step =
    Step { literal: [0; LITERAL_SIZE], length: 0, operation: Operation::Nothing };

#[derive(Default)]
struct Compiler {
    steps: Vec<Step>,
    /// Where the latest jump leads. Steps before it must not grow.
    last_target: usize,
    /// Jumps with no target yet: the step, and how deep in conditionals it lies.
    pending: Vec<(usize, i32)>,
    depth: i32,
}

impl Compiler {
    /// The last step if it has no operation yet and `room` for bytes, else a new one.
    fn step_with(&mut self, room: usize) -> &mut Step {
        let fits = |step: &Step| {
            step.operation == Operation::Nothing && usize::from(step.length) + room <= LITERAL_SIZE
        };
        if !self.steps[self.last_target..].last().is_some_and(fits) {
            self.steps.push(EMPTY_STEP);
        }
        let last = self.steps.len() - 1;
        &mut self.steps[last]
    }

    /// Adds `operation`, in one step with those before it where a single operation does as much.
    fn add_operation(&mut self, operation: Operation) {
        use Operation::{Binary, Compute, Constant, Parameter, Print, PrintParameter};
        let (merged, fused) = match (&self.steps[self.last_target..], operation) {
            (&[.., Step { operation: Parameter(index), .. }], Print(Format::DECIMAL)) => {
                (1, PrintParameter(index))
            }
            (
                &[
                    ..,
                    Step { operation: Parameter(parameter), .. },
                    Step { operation: Constant(constant), length: 0, .. },
                ],
                Binary(operator),
            ) => (2, Compute { parameter, operator, constant }),
            _ => return self.step_with(0).operation = operation,
        };
        let first = self.steps.len() - merged;
        self.steps.truncate(first + 1);
        self.steps[first].operation = fused;
    }

    fn add_jump(&mut self, jump: Operation) {
        self.add_operation(jump);
        self.pending.push((self.steps.len() - 1, self.depth));
    }

    /// Points this conditional's waiting `%t` jumps here, and at its end the `%e` jumps too.
    fn land(&mut self, is_end: bool) {
        let here = self.steps.len() as u32;
        while let Some(&(step, depth)) = self.pending.last()
            && depth == self.depth
        {
            match &mut self.steps[step].operation {
                Operation::JumpUnless(target) => *target = here,
                Operation::Jump(target) if is_end => *target = here,
                _ => break,
            }
            self.pending.pop();
            self.last_target = self.steps.len();
        }
    }

    fn add(&mut self, token: Token) {
        match token {
            Token::Byte(byte) => {
                let step = self.step_with(1);
                step.literal[usize::from(step.length)] = byte;
                step.length += 1;
            }
            Token::Operation(operation) => self.add_operation(operation),
            Token::If => self.depth += 1,
            Token::Then => self.add_jump(Operation::JumpUnless(u32::MAX)),
            Token::Else => {
                self.add_operation(Operation::Jump(u32::MAX));
                self.land(false);
                self.pending.push((self.steps.len() - 1, self.depth));
            }
            Token::EndIf => {
                self.land(true);
                self.depth -= 1;
            }
        }
    }
}

impl Template {
    pub fn compile(source: &[u8]) -> Self {
        let mut compiler = Compiler::default();
        tokens(source).for_each(|token| compiler.add(token));
        let signature = Signature::of(source);
        let preloaded = if signature.highest == 0 { signature.unpushed } else { 0 };
        Self { steps: compiler.steps, signature, preloaded }
    }
}
