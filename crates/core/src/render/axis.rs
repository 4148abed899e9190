//! The ways to move the terminal's cursor along one axis, and what each costs.

use super::capability::{Parameterized, Repeatable};
use super::output::Output;
use crate::window::{Cell, attrs, row};

/// What the target row shows, and the style in which printing it again would change nothing.
#[derive(Clone, Copy)]
pub struct Reprint<'a> {
    pub row: &'a [Cell],
    pub style: Cell,
}

impl Reprint<'_> {
    pub fn cells(&self, from: usize, to: usize) -> Option<&[Cell]> {
        let is_harmless = |cell: &Cell| cell.is_plain() && cell.style() == self.style;
        let cells =
            self.row.get(from..to).filter(|_| self.style.attrs() & attrs::ALTCHARSET == 0)?;
        cells.iter().all(is_harmless).then_some(cells)
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    Stay,
    Forward(u32),
    Backward(u32),
    Absolute,
    /// Prints this many cells again.
    Reprint(u32),
}

pub struct Axis {
    forward: Repeatable,
    backward: Repeatable,
    pub absolute: Parameterized,
}

impl Axis {
    pub fn new(mut forward: Repeatable, mut backward: Repeatable, absolute: Parameterized) -> Self {
        if absolute.exists() {
            // A counted move is hardly shorter, and would carry an error along.
            forward.many.remove();
            backward.many.remove();
        }
        Self { forward, backward, absolute }
    }

    pub fn varies(&self) -> bool {
        let varies = |step: &Repeatable| step.once.varies() || step.many.varies();
        varies(&self.forward) || varies(&self.backward) || self.absolute.varies()
    }

    #[inline(always)]
    pub fn plan(&mut self, from: usize, to: usize) -> (usize, Step) {
        let relative = match to.abs_diff(from) {
            0 => return (0, Step::Stay),
            distance if to > from => (self.forward.cost(distance), Step::Forward(distance as u32)),
            distance => (self.backward.cost(distance), Step::Backward(distance as u32)),
        };
        match self.absolute.cost(to) {
            cost if cost <= relative.0 => (cost, Step::Absolute),
            _ => relative,
        }
    }

    /// Takes a step that ends at `to`.
    #[inline(always)]
    pub fn put(&mut self, output: &mut Output, step: Step, to: usize, reprint: &Reprint) {
        match step {
            Step::Stay => {}
            Step::Forward(distance) => self.forward.put(output, distance as usize),
            Step::Backward(distance) => self.backward.put(output, distance as usize),
            Step::Absolute => self.absolute.put(output, to),
            Step::Reprint(count) => {
                row::narrow(&mut output.bytes, &reprint.row[to - count as usize..to])
            }
        }
    }
}
