//! Cells, grids, windows and pads. Knows no terminal.

mod add;
pub mod attrs;
mod background;
mod blank_lines;
mod canvas;
mod cell;
mod cell_arrays;
mod complex;
mod compose;
mod copy;
mod dump;
mod erase;
mod family;
mod glyphs;
mod grid;
mod insert;
mod lay_out;
mod lines;
mod open_row;
mod printable;
mod read;
mod rendition;
mod resize;
pub mod row;
mod state;
mod text;
mod touch;
mod utf8;

pub use canvas::Canvas;
pub use cell::{Cell, Part};
pub use complex::{MAX_CHARS, cchar_t, codes, wchar_t};
pub use copy::Rectangle;
pub use dump::read_dump;
pub use glyphs::Glyphs;
pub use grid::{Grid, Shape, check_size};
pub use lines::Halves;
pub use open_row::OpenRow;
pub use printable::printable;
pub use state::{Home, Window, flag};
pub use touch::Touched;

use self::blank_lines::BlankLines;
use self::grid::Versions;
use crate::System;
use crate::arena::{Arena, Handle};
use crate::error::{Error, Result, require};

/// Every window of every screen.
///
/// ```
/// use recurses_core::system::Simulated;
/// use recurses_core::window::{Home, Windows};
///
/// let mut windows = Windows::new(Simulated::new(24, 80));
/// let window = windows.create(&Home::default(), (2, 5), (0, 0))?;
/// let mut canvas = windows.canvas(window)?;
/// canvas.add_bytes(b"it wraps")?;
/// canvas.window.move_to(1, 0)?;
/// assert_eq!(canvas.read_bytes(-1, &mut Vec::new()), b"aps  ");
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct Windows {
    arena: Arena<Window>,
    grids: Vec<Grid>,
    free_grids: Vec<usize>,
    pub glyphs: Glyphs,
    blank_lines: BlankLines,
    versions: Versions,
    created: u64,
    /// Scratch space for the list of a window's ancestors. It is kept between calls only so that a
    /// refresh need not allocate it.
    lineage: Vec<Handle<Window>>,
}

/// What a refresh works on: the frame that is wanted, and the cells that the terminal shows.
pub struct Frames<'a> {
    pub next: &'a mut Window,
    pub wanted: &'a mut Grid,
    pub current: &'a mut Window,
    pub shown: &'a mut Grid,
    pub glyphs: &'a mut Glyphs,
}

fn or_remaining(size: (i32, i32), room: (i32, i32)) -> (i32, i32) {
    (if size.0 == 0 { room.0 } else { size.0 }, if size.1 == 0 { room.1 } else { size.1 })
}

impl Windows {
    pub fn new(system: &'static dyn System) -> Self {
        Self {
            arena: Arena::new(system),
            grids: Vec::new(),
            free_grids: Vec::new(),
            glyphs: Glyphs::new(system),
            blank_lines: BlankLines::default(),
            versions: Versions::new(),
            created: 0,
            lineage: Vec::new(),
        }
    }

    #[inline]
    pub fn get(&self, handle: *const Window) -> Result<&Window> {
        self.arena.get(handle)
    }

    #[inline]
    pub fn get_mut(&mut self, handle: *const Window) -> Result<&mut Window> {
        self.arena.get_mut(handle)
    }

    /// [`Self::get_mut`] for a shortcut, which makes no call: finds only the first few dozen windows.
    #[inline]
    pub fn get_early(&mut self, handle: *const Window) -> Option<&mut Window> {
        self.arena.get_early(handle)
    }

    /// The window with its cells. This may free the clusters that no window uses, so a [`Cell`]
    /// that was taken out of a window must not be kept across a call: the cluster that it names may
    /// be gone.
    #[inline]
    pub fn canvas(&mut self, handle: *const Window) -> Result<Canvas<'_>> {
        if self.glyphs.wants_collection() {
            self.collect_clusters();
        }
        let window = self.arena.get_mut(handle)?;
        let grid = self.grids.get_mut(window.grid).ok_or(Error::Refused)?;
        Ok(Canvas { window, grid, glyphs: &mut self.glyphs, has_cleared: false })
    }

    pub fn frames(&mut self, next: *const Window, current: *const Window) -> Result<Frames<'_>> {
        let (next, current) = self.arena.get_pair_mut(next, current)?;
        let [wanted, shown] =
            self.grids.get_disjoint_mut([next.grid, current.grid]).map_err(|_| Error::Refused)?;
        require((wanted.height(), wanted.width()) == (shown.height(), shown.width()))?;
        Ok(Frames { next, wanted, current, shown, glyphs: &mut self.glyphs })
    }

    #[cold]
    fn collect_clusters(&mut self) {
        let cells = self.grids.iter().flat_map(|grid| grid.cells().iter().copied());
        self.glyphs.collect(cells.chain(self.arena.iter().map(|(_, window)| window.background)));
    }

    /// See [`Grid::recover`].
    pub fn recover(&mut self) {
        self.grids.iter_mut().for_each(Grid::recover);
    }

    /// The windows of one screen, newest first.
    pub fn of_screen(&self, screen: usize) -> Vec<Handle<Window>> {
        let windows = self.arena.iter().filter(|(_, window)| window.screen == screen);
        let mut found: Vec<_> = windows.map(|(handle, window)| (!window.serial, handle)).collect();
        found.sort_unstable();
        found.into_iter().map(|(_, handle)| handle).collect()
    }

    /// `newwin`. A zero dimension reaches the edge of the screen.
    pub fn create(
        &mut self,
        home: &Home,
        size: (i32, i32),
        at: (i32, i32),
    ) -> Result<Handle<Window>> {
        let positions = 0..=i32::from(i16::MAX);
        require(positions.contains(&at.0) && positions.contains(&at.1))?;
        let size = or_remaining(size, (home.free_rows - at.0, home.columns - at.1));
        self.register_with_grid(Window::new(home, size, at, 0)?)
    }

    /// `newpad`.
    pub fn create_pad(&mut self, home: &Home, size: (i32, i32)) -> Result<Handle<Window>> {
        self.register_with_grid(Window::new(home, size, (0, 0), flag::PAD)?)
    }

    /// `dupwin`: the copy has cells of its own, even if the original is a subwindow.
    pub fn duplicate(&mut self, handle: Handle<Window>) -> Result<Handle<Window>> {
        let original = self.get(handle)?;
        let mut touched = Vec::new();
        touched.try_reserve_exact(original.touched.len())?;
        touched.extend_from_slice(&original.touched);
        let copy = self.register_with_grid(Window {
            _flags: original._flags & !flag::SUBWINDOW,
            _pary: 0,
            _parx: 0,
            _parent: std::ptr::null_mut(),
            _bkgd: if original.is_narrow { original._bkgd } else { 0 },
            _color: if original.is_narrow { original._color } else { 0 },
            origin: (0, 0),
            touched,
            partial: Default::default(),
            kin: Default::default(),
            ..*original
        })?;
        let (original, index) = (self.arena.get(handle)?, self.get(copy)?.grid);
        let grids = self.grids.get_disjoint_mut([index, original.grid]);
        let [grid, source] = grids.map_err(|_| Error::Refused)?;
        for y in 0..original.height() {
            let from = (original.origin.0 + y, original.origin.1);
            grid.copy_span((y, 0), source, from, original.width());
        }
        Ok(copy)
    }

    /// Refuses a window that still has subwindows. Returns the parent, or null.
    pub fn delete(&mut self, handle: Handle<Window>) -> Result<Handle<Window>> {
        self.glyphs.charset.system.hold_signals();
        self.leave_family(handle)?;
        let window = self.arena.remove(handle)?;
        if !self.arena.contains(window._parent) {
            self.grids[window.grid] = Grid::empty(self.versions);
            self.free_grids.push(window.grid);
        }
        Ok(window._parent)
    }

    fn register(&mut self, mut window: Window) -> Result<Handle<Window>> {
        window._line = self.blank_lines.for_window(&window)?;
        self.created += 1;
        window.serial = self.created;
        self.arena.insert(window)
    }

    fn register_with_grid(&mut self, mut window: Window) -> Result<Handle<Window>> {
        let grid = Grid::new(window.height(), window.width(), Cell::BLANK, self.versions)?;
        if self.free_grids.is_empty() {
            // Room for every grid, so that deleting never allocates.
            self.free_grids.try_reserve(self.grids.len() + 1)?;
            self.grids.try_reserve(1)?;
            self.free_grids.push(self.grids.len());
            self.grids.push(Grid::empty(self.versions));
        }
        let index = self.free_grids[self.free_grids.len() - 1];
        window.grid = index;
        let handle = self.register(window)?;
        self.free_grids.pop();
        self.grids[index] = grid;
        Ok(handle)
    }
}
