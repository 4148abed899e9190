//! Colour pairs: defined by number, or allocated by their colours.

use recurses_terminfo::cap;

use super::pair_lookup::Lookup;
use super::{Console, Session};
use crate::error::{Error, Result, require};
use crate::render::{ColorPair, DEFAULT_COLOR};
use crate::window::{Cell, row};

/// Which pairs are in use.
#[derive(Default)]
pub(super) struct PairIndex {
    /// For each pair, when it was defined; zero if it is free.
    ages: Vec<u64>,
    clock: u64,
    used: i32,
    /// Pairs with a default colour, each of which allows one more pair number.
    with_defaults: i32,
    last_allocated: i32,
    /// Past the highest pair asked about, rounded up. Freeing a free pair below it is no error.
    reserved: i32,
    /// Built by the first search, since most programs only define pairs by number.
    lookup: Option<Lookup>,
}

impl PairIndex {
    fn age(&self, pair: i32) -> u64 {
        self.ages.get(pair as usize).copied().unwrap_or(0)
    }

    fn reserve(&mut self, pair: i32) {
        if pair >= self.reserved {
            self.reserved = (pair as u32 + 1).next_power_of_two() as i32;
        }
    }

    fn release(&mut self, pair: i32, colors: ColorPair) {
        let age = std::mem::take(&mut self.ages[pair as usize]);
        self.used -= i32::from(age != 0);
        if let Some(lookup) = &mut self.lookup {
            lookup.remove(pair, colors, age);
        }
    }

    fn claim(&mut self, pair: i32, colors: ColorPair) {
        self.clock += 1;
        self.used += 1;
        self.ages[pair as usize] = self.clock;
        if let Some(lookup) = &mut self.lookup {
            lookup.add(pair, colors, self.clock);
        }
    }

    fn lookup(&mut self, pairs: &[ColorPair]) -> &mut Lookup {
        self.lookup.get_or_insert_with(|| {
            let mut lookup = Lookup::default();
            for ((pair, &colors), &age) in
                (0..).zip(pairs).zip(&self.ages).filter(|(_, age)| **age != 0)
            {
                lookup.add(pair, colors, age);
            }
            lookup
        })
    }
}

fn has_default(colors: ColorPair) -> bool {
    colors.0.min(colors.1) < 0
}

impl Session {
    /// For after a call that was abandoned, perhaps halfway through changing the trees that find pairs.
    /// Those cannot safely be freed, and are built again when they are needed.
    pub(crate) fn forget_pair_lookup(&mut self) {
        std::mem::forget(self.colors.index.lookup.take());
    }

    /// The pair with these colours, if an earlier search has found it and it has not changed since.
    #[inline]
    pub fn known_pair(&self, foreground: i32, background: i32) -> Option<i32> {
        self.colors.index.lookup.as_ref()?.recall((foreground, background))
    }
}

impl Console<'_> {
    /// `init_pair`.
    pub fn define_pair(&mut self, pair: i32, foreground: i32, background: i32) -> Result {
        let (colors, pen) = (&mut self.session.colors, &mut self.session.renderer.device.pen);
        let new = (foreground.max(DEFAULT_COLOR), background.max(DEFAULT_COLOR));
        require(colors.is_valid_pair(pair))?;
        colors.index.reserve(pair);
        require(new.0.max(new.1) < colors.count)?;
        require(colors.allows_defaults || pair > 0 && !has_default(new))?;
        let (slot, index, pairs) = (pair as usize, &mut colors.index, &mut pen.palette_mut().pairs);
        let old = pairs.get(slot).copied().unwrap_or_default();
        let with_defaults =
            index.with_defaults + i32::from(has_default(new)) - i32::from(has_default(old));
        require(!colors.allows_defaults || pair <= colors.pair_count + with_defaults)?;
        if index.ages.len() <= slot {
            self.system.require_memory()?;
            pairs.try_reserve(slot + 1 - pairs.len())?;
            index.ages.try_reserve(slot + 1 - index.ages.len())?;
            pairs.resize(slot + 1, (0, 0));
            index.ages.resize(slot + 1, 0);
        }
        (pairs[slot], index.with_defaults) = (new, with_defaults);
        if old != new || index.age(pair) == 0 {
            index.release(pair, old);
            index.claim(pair, new);
        }
        pen.forget_style();
        // Black on black is how a pair starts out, and that does not count as a change. Pair 0
        // is drawn in other colours even then.
        if old != new && (old != (0, 0) || pair == 0) {
            self.repaint_pair(pair)?;
        }
        self.put_pair(pair, new);
        Ok(())
    }

    /// For terminals on which pairs, and not colours, are selected.
    fn put_pair(&mut self, pair: i32, colors: ColorPair) {
        if let Some(template) = self.session.description.text(cap::INITIALIZE_PAIR)
            && let (Ok([a, b, c]), Ok([d, e, f])) =
                (self.color_content(colors.0 % 8), self.color_content(colors.1 % 8))
        {
            self.session
                .renderer
                .device
                .output
                .put_expanded(Some(template), &[pair, a, b, c, d, e, f]);
        }
    }

    /// Has the next refresh redraw what is shown in `pair`.
    fn repaint_pair(&mut self, pair: i32) -> Result {
        let mut shown = self.windows.canvas(self.session.curscr)?;
        for y in 0..shown.window.height() {
            let is_stale = |cell: &Cell| cell.pair() == pair;
            if row::has_pair(shown.sample(y), pair) {
                shown.forget_cells(y, is_stale);
            }
        }
        Ok(())
    }

    /// `pair_content`.
    #[inline]
    pub fn pair_content(&mut self, pair: i32) -> Result<ColorPair> {
        require(self.session.colors.is_valid_pair(pair))?;
        self.session.colors.index.reserve(pair);
        let defined = self.session.renderer.device.pen.palette().pairs.get(pair as usize);
        Ok(defined.copied().unwrap_or_default())
    }

    /// `find_pair`.
    pub fn find_pair(&mut self, foreground: i32, background: i32) -> Result<i32> {
        if let Some(pair) = self.session.known_pair(foreground, background) {
            return Ok(pair);
        }
        let pairs = &self.session.renderer.device.pen.palette().pairs;
        let lookup = self.session.colors.index.lookup(pairs);
        lookup.search((foreground, background)).ok_or(Error::Refused)
    }

    /// `alloc_pair`: when all pairs are in use, the oldest is taken over.
    pub fn allocate_pair(&mut self, foreground: i32, background: i32) -> Result<i32> {
        self.find_pair(foreground, background).or_else(|_| self.take_pair(foreground, background))
    }

    fn take_pair(&mut self, foreground: i32, background: i32) -> Result<i32> {
        let colors = &mut self.session.colors;
        let (index, limit) = (&mut colors.index, colors.pair_count);
        let candidates = (index.last_allocated + 1..limit).chain(1..=index.last_allocated);
        let has_room = index.used - i32::from(index.age(0) != 0) + 1 < limit;
        let free = candidates.take_while(|_| has_room).find(|&pair| index.age(pair) == 0);
        let oldest = || index.lookup.as_ref()?.oldest();
        let pair = free.or_else(oldest).ok_or(Error::Refused)?;
        index.last_allocated = pair.min(limit - 1);
        self.define_pair(pair, foreground, background).map(|()| pair)
    }

    /// `free_pair`.
    pub fn free_pair(&mut self, pair: i32) -> Result {
        require(self.session.colors.is_valid_pair(pair))?;
        let index = &mut self.session.colors.index;
        require(pair > 0)?;
        if index.age(pair) == 0 {
            return require(pair < index.reserved.max(16));
        }
        index.release(pair, self.session.renderer.device.pen.palette().pairs[pair as usize]);
        self.repaint_pair(pair)
    }

    /// `reset_color_pairs`.
    pub fn reset_pairs(&mut self) -> Result {
        let pen = &mut self.session.renderer.device.pen;
        require(pen.palette().is_on)?;
        pen.palette_mut().pairs.clear();
        pen.forget_style();
        let index = &mut self.session.colors.index;
        *index = PairIndex { last_allocated: index.last_allocated, ..PairIndex::default() };
        self.windows.get_mut(self.session.curscr)?._clear = true;
        self.windows.get_mut(self.session.stdscr).map(|window| window.touch_all())
    }
}
