//! Panels: windows in a stack, one stack for each screen.

mod cover;
mod exposure;

use std::ffi::c_void;
use std::ptr::null_mut;

use recurses_core::arena::{Arena, Handle};
use recurses_core::error::{Error, Result, require};
use recurses_core::screen::Screen;
use recurses_core::window::{Rectangle, Window};
use recurses_core::{State, System};

#[repr(C)]
pub struct Panel {
    pub win: *mut Window,
    pub below: *mut Panel,
    pub above: *mut Panel,
    pub user: *const c_void,
    deck: Handle<Deck>,
    /// Where the window was last seen. Many programs delete it before its panel.
    bounds: Rectangle,
}

/// A screen's stack of panels. Its first three members are laid out as the record that ncurses' own
/// panel library gets from `_nc_panelhook`.
#[repr(C)]
pub struct Deck {
    top: Handle<Panel>,
    bottom: Handle<Panel>,
    /// The panel of `stdscr`, which stays at the bottom and which no call hands out.
    floor: Handle<Panel>,
    screen: Handle<Screen>,
}

/// Every panel, and each screen's stack of them.
///
/// ```
/// use recurses_widgets::Standalone;
/// use recurses_widgets::panel::End;
///
/// let host = Standalone::new(1, 20)?;
/// let windows = [host.window("lower", (0, 0))?, host.window("UPPER", (0, 3))?];
/// let lower = host.with_panels(|state| state.create_panel(windows[0]))?;
/// host.with_panels(|state| state.create_panel(windows[1]))?;
/// assert_eq!(host.refresh()?, ["lowUPPER"]);
/// host.with_panels(|state| state.place_panel(lower, End::Top))?;
/// assert_eq!(host.refresh()?, ["lowerPER"]);
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct Panels {
    pub arena: Arena<Panel>,
    decks: Arena<Deck>,
    /// Scratch space for `update_panels`. These two are kept between calls only to save allocating
    /// them again.
    cover: cover::Cover,
    layers: Vec<exposure::Layer>,
    /// What has been uncovered in one deck, and is yet to be touched in its panels.
    uncovered: Option<Handle<Deck>>,
    uncovered_cells: cover::Cover,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Top,
    Bottom,
}

/// What a call on panels works with while it holds the lock.
pub struct PanelState<'a> {
    pub panels: &'a mut Panels,
    pub curses: &'a mut State,
}

impl Panels {
    pub fn new(system: &'static dyn System) -> Self {
        let (cover, layers, uncovered, uncovered_cells) = Default::default();
        Self {
            arena: Arena::new(system),
            decks: Arena::new(system),
            cover,
            layers,
            uncovered,
            uncovered_cells,
        }
    }

    fn deck_of(&self, screen: Handle<Screen>) -> Result<(Handle<Deck>, &Deck)> {
        self.decks.iter().find(|(_, deck)| deck.screen == screen).ok_or(Error::Refused)
    }

    pub fn is_shown(&self, handle: *const Panel) -> Result<bool> {
        Ok(!self.arena.get(handle)?.below.is_null())
    }

    /// The next of the program's panels toward one end, or null.
    pub fn neighbour(&self, handle: *const Panel, toward: End) -> Result<Handle<Panel>> {
        let panel = self.arena.get(handle)?;
        self.unless_floor(if toward == End::Top { panel.above } else { panel.below })
    }

    /// The program's panel at one end of the screen's stack.
    pub fn last(&self, screen: Handle<Screen>, end: End) -> Result<Handle<Panel>> {
        let (_, deck) = self.deck_of(screen)?;
        match end {
            End::Top => self.unless_floor(deck.top),
            End::Bottom => self.neighbour(deck.floor, End::Top),
        }
    }

    fn unless_floor(&self, handle: Handle<Panel>) -> Result<Handle<Panel>> {
        require(self.is_shown(handle)?).map(|()| handle)
    }

    /// Makes `upper`, which may be null, lie directly on `lower`.
    fn join(&mut self, deck: Handle<Deck>, lower: Handle<Panel>, upper: Handle<Panel>) -> Result {
        self.arena.get_mut(lower)?.above = upper;
        match self.arena.get_mut(upper) {
            Ok(panel) => panel.below = lower,
            Err(_) => self.decks.get_mut(deck)?.top = lower,
        }
        Ok(())
    }

    /// The screen is going. Its panels stay, hidden, until the program deletes them.
    pub fn drop_deck(&mut self, screen: Handle<Screen>) {
        let Ok((deck, &Deck { floor, .. })) = self.deck_of(screen) else { return };
        let _ = (self.arena.remove(floor), self.decks.remove(deck));
        for panel in self.arena.values_mut().filter(|panel| panel.deck == deck) {
            (panel.below, panel.above, panel.deck) = (null_mut(), null_mut(), null_mut());
        }
    }
}

impl PanelState<'_> {
    fn hidden_panel(&mut self, win: Handle<Window>, deck: Handle<Deck>) -> Result<Handle<Panel>> {
        let (bounds, none) = (self.curses.windows.get(win)?.bounds(), null_mut());
        let user = std::ptr::null();
        self.panels.arena.insert(Panel { win, below: none, above: none, user, deck, bounds })
    }

    /// The screen's deck, which is made on first use.
    pub fn deck(&mut self, screen: Handle<Screen>) -> Result<Handle<Deck>> {
        if let Ok((deck, _)) = self.panels.deck_of(screen) {
            return Ok(deck);
        }
        let floor = self.hidden_panel(self.curses.session(screen)?.stdscr, null_mut())?;
        let deck = self.panels.decks.insert(Deck { top: floor, bottom: floor, floor, screen });
        deck.inspect_err(|_| drop(self.panels.arena.remove(floor)))
    }

    /// `new_panel`.
    pub fn create_panel(&mut self, window: Handle<Window>) -> Result<Handle<Panel>> {
        let deck = self.deck(self.curses.screen_of(window)?)?;
        let panel = self.hidden_panel(window, deck)?;
        self.place_panel(panel, End::Top).map(|()| panel)
    }

    /// `hide_panel`.
    pub fn withdraw_panel(&mut self, handle: Handle<Panel>) -> Result {
        if self.panels.is_shown(handle)? {
            self.uncover(handle)?;
            let panel = self.panels.arena.get_mut(handle)?;
            let (deck, below, above) = (panel.deck, panel.below, panel.above);
            (panel.below, panel.above) = (null_mut(), null_mut());
            self.panels.join(deck, below, above)?;
        }
        Ok(())
    }

    /// `top_panel` and `bottom_panel`.
    pub fn place_panel(&mut self, handle: Handle<Panel>, end: End) -> Result {
        let deck = self.panels.arena.get(handle)?.deck;
        let &Deck { top, floor, .. } = self.panels.decks.get(deck)?;
        if handle == if end == End::Top { top } else { self.panels.arena.get(floor)?.above } {
            return Ok(());
        }
        if !self.panels.is_shown(handle)? {
            self.touch_uncovered();
        }
        self.withdraw_panel(handle)?;
        let lower = if end == End::Top { top } else { floor };
        self.panels.join(deck, handle, self.panels.arena.get(lower)?.above)?;
        self.panels.join(deck, lower, handle)
    }

    /// `move_panel`.
    pub fn shift_panel(&mut self, handle: Handle<Panel>, y: i32, x: i32) -> Result {
        self.uncover(handle)?;
        self.touch_uncovered();
        let window = self.panels.arena.get(handle)?.win;
        self.curses.console_of(window)?.move_window(window, y, x)
    }

    /// `replace_panel`.
    pub fn swap_panel_window(&mut self, handle: Handle<Panel>, window: Handle<Window>) -> Result {
        self.curses.windows.get(window)?;
        self.uncover(handle)?;
        self.touch_uncovered();
        self.panels.arena.get_mut(handle).map(|panel| panel.win = window)
    }
}
