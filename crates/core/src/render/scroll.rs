//! Moving rows on the terminal.

use std::ops::Range;

use recurses_terminfo::{Description, cap};

use super::capability::{IMPOSSIBLE, Parameterized, Repeatable};
use super::cost::MOVE_COST;
use super::device::Device;
use super::motion::Cursor;
use super::output::Output;
use crate::window::Cell;

#[derive(Clone, Copy)]
pub enum Method {
    /// Index at the edge of the screen, or of a region set for the purpose.
    Index,
    /// Delete rows at one end of the region and insert as many at the other.
    Edit,
}

pub struct Scroller {
    set_region: Parameterized,
    up: Repeatable,
    down: Repeatable,
    insert: Repeatable,
    delete: Repeatable,
    /// Whether rows that scroll in may hold old text.
    retains_text: bool,
}

impl Scroller {
    pub fn new(output: &Output, description: &Description) -> Self {
        let repeatable = |once, many| Repeatable::new(output, description, once, many);
        Self {
            set_region: Parameterized::new(output, description.text(cap::CHANGE_SCROLL_REGION)),
            up: repeatable(cap::SCROLL_FORWARD, cap::PARM_INDEX),
            down: repeatable(cap::SCROLL_REVERSE, cap::PARM_RINDEX),
            insert: repeatable(cap::INSERT_LINE, cap::PARM_INSERT_LINE),
            delete: repeatable(cap::DELETE_LINE, cap::PARM_DELETE_LINE),
            retains_text: [cap::NON_DEST_SCROLL_REGION, cap::MEMORY_ABOVE, cap::MEMORY_BELOW]
                .into_iter()
                .any(|flag| description.flag(flag)),
        }
    }

    pub fn set_region(&mut self, device: &mut Device, rows: &Range<usize>) {
        if self.set_region.exists() {
            self.set_region.put_with(&mut device.output, &[rows.start as i32, rows.end as i32 - 1]);
            device.motion.cursor = Cursor::UNKNOWN;
        }
    }

    /// The cheapest way to move `rows` up by `shift`, or down if that is negative, and its cost.
    /// `may_bounce` allows the rows below to jump and come back, which `idlok` opts in to.
    pub fn plan(
        &mut self,
        rows: &Range<usize>,
        shift: isize,
        height: usize,
        may_bounce: bool,
    ) -> (usize, Method) {
        let (count, up) = (shift.unsigned_abs(), shift > 0);
        let mut by_index = MOVE_COST + if up { self.up.cost(count) } else { self.down.cost(count) };
        if rows.len() < height {
            by_index += if self.set_region.exists() { 3 * MOVE_COST } else { IMPOSSIBLE };
        }
        let (insert, delete) =
            (MOVE_COST + self.insert.cost(count), MOVE_COST + self.delete.cost(count));
        let by_edit = match rows.end == height {
            true if up => delete,
            true => insert,
            false if may_bounce => insert + delete,
            false => IMPOSSIBLE,
        };
        if by_index <= by_edit + 2 { (by_index, Method::Index) } else { (by_edit, Method::Edit) }
    }

    /// Returns what the vacated rows hold, which is `wish` if the terminal can manage that.
    pub fn scroll(
        &mut self,
        device: &mut Device,
        rows: &Range<usize>,
        shift: isize,
        method: Method,
        wish: Cell,
    ) -> Cell {
        let (count, up, height) = (shift.unsigned_abs(), shift > 0, device.size.0);
        let mut vacated = Cell::UNKNOWN;
        let mut send = |device: &mut Device, y: usize, action: &mut Repeatable| {
            device.move_to(y, 0, &[]);
            vacated = device.prepare_erase(wish);
            action.put(&mut device.output, count);
        };
        match method {
            Method::Index => {
                let is_partial = rows.len() < height;
                if is_partial {
                    self.set_region(device, rows);
                }
                if up {
                    send(device, rows.end - 1, &mut self.up);
                } else {
                    send(device, rows.start, &mut self.down);
                }
                if is_partial {
                    self.set_region(device, &(0..height));
                }
            }
            Method::Edit => {
                let (top, bottom) =
                    (Some(rows.start), (rows.end < height).then_some(rows.end - count));
                let (deleted, inserted) = if up { (top, bottom) } else { (bottom, top) };
                deleted.into_iter().for_each(|y| send(device, y, &mut self.delete));
                inserted.into_iter().for_each(|y| send(device, y, &mut self.insert));
            }
        }
        if self.retains_text { Cell::UNKNOWN } else { vacated }
    }
}
