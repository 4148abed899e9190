//! Moving the terminal's cursor in few bytes, by moves that survive a surprise.
//!
//! The terminal may be smaller than we believe, or another process may have moved its cursor. So a
//! line feed, which scrolls at the real bottom, is never a move, and only a short step is relative.

use recurses_terminfo::{Description, cap};

use super::axis::{Axis, Reprint, Step};
use super::capability::{Fixed, IMPOSSIBLE, Parameterized, Repeatable};
use super::leaps::{Key, Leaps};
use super::output::Output;

/// A row and a column in one word, which is compared and stored in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor(u32);

impl Cursor {
    pub const UNKNOWN: Self = Self(u32::MAX);

    #[inline]
    pub fn at(y: usize, x: usize) -> Self {
        Self(((y as u32) << 16) + x as u32)
    }

    #[inline(always)]
    fn place(self) -> Option<(usize, usize)> {
        (self != Self::UNKNOWN).then_some((self.0 as usize >> 16, self.0 as u16 as usize))
    }
}

#[derive(Clone, Copy)]
enum Start {
    Here,
    Return,
    Home,
}

#[derive(Clone, Copy)]
struct Route {
    cost: usize,
    start: Start,
    vertical: Step,
    horizontal: Step,
}

pub struct Motion {
    pub cursor: Cursor,
    /// Whether someone else may have moved the cursor since it was last given a full address.
    pub is_doubted: bool,
    address: Parameterized,
    /// The least that a route must cost for an address to be worth trying, where none, one or both
    /// of its numbers have several digits.
    address_floor: [usize; 3],
    home: Fixed,
    carriage_return: Fixed,
    vertical: Axis,
    horizontal: Axis,
    /// Absent if delays or variables may change a move's bytes, or the terminal has no addresses.
    leaps: Option<Leaps>,
}

/// No terminal's `cup` is shorter, so a route this cheap needs no comparison with it.
const SHORTEST_ADDRESS: usize = 4;
/// A move along a row takes a byte for each column, or at least this many.
const SHORTEST_COLUMN: usize = 3;
/// The most rows and columns, together, that count as a short step.
const SHORT_STEP: usize = 8;

impl Motion {
    pub fn new(output: &Output, description: &Description) -> Self {
        let repeatable = |once, many| Repeatable::new(output, description, once, many);
        let parameterized = |text| Parameterized::new(output, description.text(text));
        let mut address = parameterized(cap::CURSOR_ADDRESS);
        let address_floor = [[0, 0], [0, 9], [9, 9]].map(|[y, x]| {
            let shortest = address.short_length([y, x]).min(address.short_length([x, y]));
            shortest.unwrap_or(0).max(SHORTEST_ADDRESS + 1)
        });
        let mut down = repeatable(cap::CURSOR_DOWN, cap::PARM_DOWN_CURSOR);
        if down.once.bytes().starts_with(b"\n") {
            down.once = Fixed::default();
        }
        let mut motion = Self {
            cursor: Cursor::UNKNOWN,
            is_doubted: false,
            address,
            address_floor,
            home: Fixed::new(output, description.text(cap::CURSOR_HOME)),
            carriage_return: Fixed::new(output, description.text(cap::CARRIAGE_RETURN)),
            vertical: Axis::new(
                down,
                repeatable(cap::CURSOR_UP, cap::PARM_UP_CURSOR),
                parameterized(cap::ROW_ADDRESS),
            ),
            horizontal: Axis::new(
                repeatable(cap::CURSOR_RIGHT, cap::PARM_RIGHT_CURSOR),
                repeatable(cap::CURSOR_LEFT, cap::PARM_LEFT_CURSOR),
                parameterized(cap::COLUMN_ADDRESS),
            ),
            leaps: None,
        };
        let varies = motion.address.varies()
            || [&motion.home, &motion.carriage_return].into_iter().any(Fixed::varies)
            || [&motion.vertical, &motion.horizontal].into_iter().any(Axis::varies);
        motion.leaps = (motion.can_address() && !varies).then(Leaps::default);
        motion
    }

    pub fn can_address(&self) -> bool {
        self.address.exists()
    }

    /// Whether the terminal is of the VT100's family.
    pub fn is_ansi(&self) -> bool {
        self.address.source().starts_with(b"\x1b[")
    }

    /// Appends a move to the start of `row` that works from anywhere, for later use.
    pub fn put_corner(&mut self, output: &mut Output, row: usize) {
        if self.address.exists() {
            self.address.put_with(output, &[row as i32, 0]);
        }
    }

    /// The cost of skipping `distance` columns.
    pub fn skip_cost(&mut self, distance: usize) -> usize {
        self.horizontal.plan(0, distance).0.min(8)
    }

    /// The cost of a move along a row.
    pub fn step_cost(&mut self, from: usize, to: usize) -> usize {
        self.horizontal.plan(from, to).0
    }

    #[inline]
    fn route(
        &mut self,
        start: Start,
        from: (usize, usize),
        to: (usize, usize),
        reprint: &Reprint,
    ) -> Route {
        let start_cost = match start {
            Start::Here => 0,
            Start::Return => self.carriage_return.cost(),
            Start::Home => self.home.cost(),
        };
        let (vertical_cost, vertical) = self.vertical.plan(from.0, to.0);
        let (mut horizontal_cost, mut horizontal) = self.horizontal.plan(from.1, to.1);
        if to.1 > from.1 && to.1 - from.1 < horizontal_cost && reprint.cells(from.1, to.1).is_some()
        {
            (horizontal_cost, horizontal) = (to.1 - from.1, Step::Reprint((to.1 - from.1) as u32));
        }
        Route { cost: start_cost + vertical_cost + horizontal_cost, start, vertical, horizontal }
    }

    /// For each [`Start`] from which a route to `to` is safe, where it leaves the cursor.
    #[inline]
    fn safe_starts(&self, to: (usize, usize)) -> [Option<(usize, usize)>; 3] {
        let must_step = !self.can_address();
        let home = (to.0 == 0 || must_step).then_some((0, 0));
        let Some((y, x)) = self.cursor.place() else { return [None, None, home] };
        let skips_ahead = !self.is_doubted && y == to.0 && x < to.1;
        let is_near = skips_ahead
            || y.abs_diff(to.0) + x.abs_diff(to.1) <= SHORT_STEP
            || x == 0 && to.1 == 0 && self.vertical.absolute.exists();
        let may_return = to.1 < x && (to.1 <= SHORT_STEP || must_step);
        [(is_near || must_step).then_some((y, x)), may_return.then_some((y, 0)), home]
    }

    /// The cheapest safe route other than a full address.
    #[inline]
    fn best_route(&mut self, to: (usize, usize), reprint: &Reprint) -> Route {
        let mut best = Route {
            cost: IMPOSSIBLE,
            start: Start::Here,
            vertical: Step::Stay,
            horizontal: Step::Stay,
        };
        let mut consider = |route: Route| {
            if route.cost < best.cost {
                best = route;
            }
        };
        let [here, row_start, home] = self.safe_starts(to);
        if let Some(from) = here {
            consider(self.route(Start::Here, from, to, reprint));
        }
        if let Some(from) = row_start {
            consider(self.route(Start::Return, from, to, reprint));
        }
        if let Some(from) = home {
            consider(self.route(Start::Home, from, to, reprint));
        }
        best
    }

    /// Makes the move if it is a long step to the right, for which nothing beats naming the column.
    #[inline]
    pub fn skip(&mut self, output: &mut Output, y: usize, x: usize) -> bool {
        let distance = Cursor::at(y, x).0.wrapping_sub(self.cursor.0) as usize;
        let is_made = distance <= x
            && !self.is_doubted
            && self.horizontal.absolute.put_known(output, x, distance);
        if is_made {
            self.cursor = Cursor::at(y, x);
        }
        is_made
    }

    /// A move to another row that ends far left of the cursor takes the same route from any column.
    #[inline]
    fn leap_key(&self, y: usize, x: usize) -> Option<Key> {
        let (row, column) = (self.cursor.0 & !0xffff, self.cursor.0 as u16);
        (row >> 16 != y as u32 && usize::from(column) > x + SHORT_STEP)
            .then_some(Key(row | x as u32))
    }

    /// Makes the move if it is a leap. Those that have been made before need no search.
    #[inline]
    pub fn leap(&mut self, output: &mut Output, y: usize, x: usize, reprint: Reprint) -> bool {
        let (Some(leaps), Some(key)) = (&self.leaps, self.leap_key(y, x)) else { return false };
        let is_address = match leaps.put(output, y, key) {
            Some(is_address) => is_address,
            None => self.learn_leap(output, (y, x), key, &reprint),
        };
        (self.cursor, self.is_doubted) = (Cursor::at(y, x), self.is_doubted & !is_address);
        true
    }

    /// Sends the leap, and says whether it is a full address.
    #[inline(never)]
    fn learn_leap(
        &mut self,
        output: &mut Output,
        (y, x): (usize, usize),
        key: Key,
        reprint: &Reprint,
    ) -> bool {
        // Doubt does not change a leap's route, and only an address ends it.
        let (start, was_doubted) =
            (output.bytes.len(), std::mem::replace(&mut self.is_doubted, true));
        self.go(output, y, x, reprint);
        let is_address = !std::mem::replace(&mut self.is_doubted, was_doubted);
        // Any other route may print what the row shows.
        if let Some(leaps) = self.leaps.as_mut().filter(|_| is_address || x == 0) {
            leaps.store(y, key, &output.bytes[start..], is_address);
        }
        is_address
    }

    /// Says whether the terminal could make the move. It is taken as made either way.
    #[inline(always)]
    pub fn go(&mut self, output: &mut Output, y: usize, x: usize, reprint: &Reprint) -> bool {
        // The commonest moves have one safe route besides an address, which spares the search.
        match self.safe_starts((y, x)) {
            [None, None, None] => {
                (self.cursor, self.is_doubted) = (Cursor::at(y, x), false);
                self.address.put_within(output, [y as i32, x as i32], usize::MAX)
            }
            [Some(from), None, None] if from.0 == y && from.1 < x => {
                let route = self.route(Start::Here, from, (y, x), reprint);
                self.take(output, route, (y, x), reprint)
            }
            [None, Some(from), None] if x == 0 => {
                let route = self.route(Start::Return, from, (y, 0), reprint);
                self.take(output, route, (y, 0), reprint)
            }
            _ => self.go_by_best_route(output, (y, x), reprint),
        }
    }

    #[inline(never)]
    fn go_by_best_route(
        &mut self,
        output: &mut Output,
        to: (usize, usize),
        reprint: &Reprint,
    ) -> bool {
        if self.least_cost(to).is_some_and(|cost| self.try_address(output, to, cost)) {
            return true;
        }
        let route = self.best_route(to, reprint);
        self.take(output, route, to, reprint)
    }

    /// What any route to the middle of another row must cost. An address mostly beats even that.
    #[inline]
    fn least_cost(&mut self, (y, x): (usize, usize)) -> Option<usize> {
        let from = self.cursor.place().filter(|from| from.0 != y && y > 0 && x > 0)?;
        let along_row = x.abs_diff(from.1).min(x + 1).min(SHORTEST_COLUMN);
        Some(self.vertical.plan(from.0, y).0 + along_row)
    }

    /// Sends an address, unless that takes more than `cost`.
    #[inline(always)]
    fn try_address(&mut self, output: &mut Output, (y, x): (usize, usize), cost: usize) -> bool {
        let is_sent = cost >= self.address_floor[usize::from(y >= 9) + usize::from(x >= 9)]
            && self.address.exists()
            && self.address.put_within(output, [y as i32, x as i32], cost);
        if is_sent {
            (self.cursor, self.is_doubted) = (Cursor::at(y, x), false);
        }
        is_sent
    }

    /// Takes `route`, unless an address is no longer.
    #[inline(always)]
    fn take(
        &mut self,
        output: &mut Output,
        route: Route,
        (y, x): (usize, usize),
        reprint: &Reprint,
    ) -> bool {
        if self.try_address(output, (y, x), route.cost) {
            return true;
        }
        self.cursor = Cursor::at(y, x);
        if route.cost >= IMPOSSIBLE {
            return false;
        }
        match route.start {
            Start::Here => {}
            Start::Return => self.carriage_return.put(output),
            Start::Home => self.home.put(output),
        }
        self.vertical.put(output, route.vertical, y, reprint);
        self.horizontal.put(output, route.horizontal, x, reprint);
        true
    }
}
