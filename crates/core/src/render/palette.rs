//! The colours that each pair stands for.

/// The terminal's own foreground or background.
pub const DEFAULT_COLOR: i32 = -1;

/// Foreground and background.
pub type ColorPair = (i32, i32);
pub const DEFAULTS: ColorPair = (DEFAULT_COLOR, DEFAULT_COLOR);

/// What pair numbers stand for.
#[derive(Default)]
pub struct Palette {
    pub is_on: bool,
    /// Pair 0, which also stands in for a default colour in other pairs.
    pub base: ColorPair,
    /// Pairs from here up do not exist, and look like pair 0.
    pub limit: i32,
    /// Other pairs past the end of this are black on black.
    pub pairs: Vec<ColorPair>,
    /// Redefined colours, on a terminal that is sent their red, green and blue each time.
    pub exact: Vec<Option<[u8; 3]>>,
}

impl Palette {
    /// How pair 0 looks. With one default colour, ncurses shows both defaults, and programs rely
    /// on that: white on the default background would be unreadable on a light terminal.
    #[inline]
    fn plain(&self) -> ColorPair {
        if self.base.0 | self.base.1 < 0 { DEFAULTS } else { self.base }
    }

    #[inline]
    pub fn colors(&self, pair: i32) -> ColorPair {
        match self.pairs.get(pair as usize) {
            _ if !self.is_on => DEFAULTS,
            _ if pair == 0 => self.plain(),
            Some(&(foreground, background)) => (
                if foreground < 0 { self.base.0 } else { foreground },
                if background < 0 { self.base.1 } else { background },
            ),
            None if pair >= self.limit => self.plain(),
            None => (0, 0),
        }
    }
}
