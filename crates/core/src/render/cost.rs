//! About how many bytes cells take to send, for choosing between ways to update them.

use super::device::Device;
use super::line_drawing::Form;
use crate::window::{Cell, attrs, row};

/// About what it takes to put the cursor somewhere.
pub const MOVE_COST: usize = 6;
/// About what it takes to change a colour or an attribute.
const STYLE_COST: usize = 6;
/// About what it takes to erase some cells and move past them.
const ERASE_COST: usize = 8;

impl Device {
    /// The bytes of the character in `cell`.
    #[inline]
    pub fn text_cost(&self, cell: Cell) -> usize {
        let is_symbol = cell.attrs() & attrs::ALTCHARSET != 0;
        match cell.code() {
            _ if !self.lines.is_utf8 => 1,
            code if is_symbol && matches!(self.lines.form(code), Some(Form::Text(_))) => 3,
            ..0x80 => 1,
            _ if cell.is_tail() => 0,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        }
    }

    /// What it takes to paint `wanted` over `shown` from their first cell. Stops counting above `limit`.
    pub fn paint_cost(&self, wanted: &[Cell], shown: &[Cell], limit: usize) -> usize {
        let Some(mut style) = wanted.first().map(|cell| cell.style()) else { return 0 };
        let (mut cost, mut x) = (0, 0);
        while x < wanted.len() && cost <= limit {
            let (cell, mut run) = (wanted[x], 1);
            if cell == shown[x] {
                run = row::common_prefix(&wanted[x..], &shown[x..]);
                if x + run < wanted.len() {
                    cost += (run * self.text_cost(cell)).min(MOVE_COST - 1);
                }
            } else {
                if cell.style() != style {
                    (cost, style) = (cost + STYLE_COST, cell.style());
                }
                if wanted.get(x + 1) == Some(&cell) && self.can_erase_to(cell) {
                    run += row::common_prefix(&wanted[x + 1..], &wanted[x..wanted.len() - 1]);
                    run = row::trimmed_length(&shown[x..x + run], cell);
                }
                cost += (run * self.text_cost(cell)).min(ERASE_COST);
            }
            x += run;
        }
        cost
    }
}
