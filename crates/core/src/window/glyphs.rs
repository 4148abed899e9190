//! What the code in a cell stands for: one character, or an interned cluster of several.

use std::collections::BTreeMap;

use super::attrs::{self, Attrs};
use super::cell::{Cell, Part};
use super::complex::{Chars, MAX_CHARS, cchar_t, wchar_t};
use crate::System;
use crate::charset::Charset;
use crate::error::{Result, require};

/// Clusters that may pile up before the unused ones are first looked for.
const FIRST_COLLECTION: usize = 1024;

pub struct Glyphs {
    pub charset: Charset,
    clusters: Vec<Chars>,
    numbers: BTreeMap<Chars, u32>,
    free: Vec<u32>,
    /// The next collection happens when the number of clusters reaches this plus
    /// `FIRST_COLLECTION`.
    collect_at: usize,
}

impl Glyphs {
    pub fn new(system: &'static dyn System) -> Self {
        let charset = Charset::new(system);
        Self {
            charset,
            clusters: Vec::new(),
            numbers: BTreeMap::new(),
            free: Vec::new(),
            collect_at: 0,
        }
    }

    #[inline]
    pub fn chars(&self, cell: Cell) -> Chars {
        match cell.code().checked_sub(Cell::FIRST_CLUSTER) {
            None => [cell.code(), 0, 0, 0, 0],
            Some(index) => self.clusters.get(index as usize).copied().unwrap_or_default(),
        }
    }

    /// The spacing character of `cell`.
    #[inline]
    pub fn base(&self, cell: Cell) -> u32 {
        if cell.is_cluster() { self.chars(cell)[0] } else { cell.code() }
    }

    #[inline]
    pub fn code_for(&mut self, chars: Chars) -> u32 {
        if chars[1] == 0 && chars[0] < Cell::FIRST_CLUSTER { chars[0] } else { self.intern(chars) }
    }

    pub fn code_for_char(&mut self, code: u32) -> u32 {
        self.code_for([code, 0, 0, 0, 0])
    }

    fn intern(&mut self, chars: Chars) -> u32 {
        if let Some(&code) = self.numbers.get(&chars) {
            return code;
        }
        self.charset.system.hold_signals();
        let code = self.free.pop().unwrap_or(Cell::FIRST_CLUSTER + self.clusters.len() as u32);
        if code == Cell::CLUSTER_LIMIT
            || self.charset.system.require_memory().is_err()
            || self.clusters.try_reserve(1).is_err()
        {
            return if chars[0] < Cell::FIRST_CLUSTER { chars[0] } else { Cell::BLANK.code() };
        }
        match self.clusters.get_mut((code - Cell::FIRST_CLUSTER) as usize) {
            Some(slot) => *slot = chars,
            None => self.clusters.push(chars),
        }
        self.numbers.insert(chars, code);
        code
    }

    /// `cell` with one more non-spacing character, if it has room.
    pub fn with_mark(&mut self, cell: Cell, mark: u32) -> Cell {
        let mut chars = self.chars(cell);
        if let Some(slot) = chars.iter_mut().find(|code| **code == 0) {
            *slot = mark;
        }
        cell.with_code(self.code_for(chars))
    }

    #[inline(never)]
    fn code_for_text(&mut self, text: &[wchar_t]) -> u32 {
        let mut chars = [0; MAX_CHARS];
        chars.iter_mut().zip(text).for_each(|(slot, &code)| *slot = code as u32);
        self.code_for(chars)
    }

    #[inline]
    pub fn cell(&mut self, complex: &cchar_t) -> Cell {
        let code = match complex.chars {
            [base, 0, ..] if (base as u32) < Cell::FIRST_CLUSTER => base as u32,
            _ => self.code_for_text(complex.text()),
        };
        let part = match complex.attr & attrs::CHARTEXT {
            1 => Part::Lead,
            2..32 => Part::Tail,
            _ => Part::Whole,
        };
        let cell = Cell::new(code).with_part(part);
        cell.with_attrs(complex.attr).with_full_pair(complex.ext_color)
    }

    /// `setcchar`: the first of `text`, and the non-spacing characters that follow it.
    pub fn compose(&mut self, text: &[u32], attrs: Attrs, pair: i32) -> Result<cchar_t> {
        let charset = self.charset.current();
        require(pair >= 0 && (text.len() < 2 || charset.width(text[0]) >= 0))?;
        let mut complex = cchar_t::default();
        if let [base, marks @ ..] = text {
            let marks = marks.iter().take_while(|&&mark| charset.width(mark) == 0);
            complex = cchar_t::styled(*base, attrs, pair);
            complex.chars[1..].iter_mut().zip(marks).for_each(|(slot, &code)| *slot = code as _);
        }
        Ok(complex)
    }

    #[inline]
    pub fn complex(&self, cell: Cell) -> cchar_t {
        cchar_t {
            attr: cell.attrs() | cell.part() as u32,
            chars: self.chars(cell).map(|code| code as _),
            ext_color: cell.full_pair(),
        }
    }

    #[inline]
    pub(super) fn wants_collection(&self) -> bool {
        self.numbers.len() >= self.collect_at + FIRST_COLLECTION
    }

    /// Forgets the clusters that are not among `cells`, which must be all cells that exist.
    pub(super) fn collect(&mut self, cells: impl Iterator<Item = Cell>) {
        let mut is_used = vec![false; self.clusters.len()];
        let mut visited = 0_usize;
        cells.for_each(|cell| {
            visited += 1;
            let index = cell.code().wrapping_sub(Cell::FIRST_CLUSTER) as usize;
            if let Some(used) = is_used.get_mut(index) {
                *used = true;
            }
        });
        self.numbers.retain(|_, &mut code| {
            let used = is_used[(code - Cell::FIRST_CLUSTER) as usize];
            if !used {
                self.free.push(code);
            }
            used
        });
        // A collection visits every cell. So the more cells there are, the more new clusters must
        // come before the next one, which keeps the cost for each new cluster constant.
        self.collect_at = 2 * self.numbers.len() + visited / 256;
    }
}
