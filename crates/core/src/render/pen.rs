//! The terminal's current attributes and colours, and how to change them.

use std::io::Write;

use recurses_terminfo::{Description, Text, cap};

use super::attributes::{
    SGR_ATTRS, SGR_PARAMETERS, SWITCHES, available_attrs, ends_all_attrs, has_magic_cookies,
    keeps_attrs,
};
use super::capability::{Fixed, Parameterized};
use super::output::Output;
use super::palette::{ColorPair, DEFAULT_COLOR, DEFAULTS, Palette};
use super::transitions::{Setting, Transitions, slot_of};
use crate::window::Cell;
use crate::window::attrs::{self, Attrs};

const UNKNOWN_COLOR: i32 = -2;
/// A bit that no cell has. Among the pen's attributes, it stands for any that others left on.
const FOREIGN: Attrs = 1;

pub struct Pen {
    palette: Palette,
    /// The cell style that the terminal is set up for, if any.
    style: Cell,
    attrs: Attrs,
    colors: ColorPair,
    /// Attributes that can be shown at all, and those that cannot be shown in colour.
    usable: Attrs,
    colorless: Attrs,
    set_attrs: Parameterized,
    reset_attrs: Fixed,
    /// Whether resetting attributes is known to reset colours too.
    reset_clears_colors: bool,
    /// Whether a reset is harmless at any place on the screen.
    resets_freely: bool,
    /// Attributes that have a capability of their own.
    switchable: Attrs,
    switches: Vec<(Attrs, Fixed, Fixed)>,
    set_foreground: Parameterized,
    set_background: Parameterized,
    /// The older colour capabilities have red and blue the other way round.
    swaps_red_and_blue: bool,
    select_pair: Parameterized,
    reset_colors: Fixed,
    reset_colors_keeps_attrs: bool,
    resets_colors_singly: bool,
    transitions: Transitions,
}

impl Pen {
    pub fn new(output: &Output, description: &Description) -> Self {
        let fixed = |text| Fixed::new(output, description.text(text));
        let parameterized = |text| Parameterized::new(output, description.text(text));
        let is_ansi_color = description.text(cap::SET_A_FOREGROUND).is_some();
        let (set_attrs, reset_attrs) =
            (parameterized(cap::SET_ATTRIBUTES), fixed(cap::EXIT_ATTRIBUTE_MODE));
        let has = |text: &[u8], part: &[u8]| text.windows(part.len()).any(|window| window == part);
        let is_ansi_reset = |text: &[u8]| has(text, b"\x1b[m") || has(text, b"\x1b[0");
        let no_color_video = description.number(cap::NO_COLOR_VIDEO).unwrap_or(0) as Attrs;
        let mut usable =
            available_attrs(description) | if set_attrs.exists() { SGR_ATTRS } else { 0 };
        if has_magic_cookies(description) {
            usable = 0;
        }
        let switch = |&(attr, on, off): &(Attrs, Text, Option<Text>)| {
            // A switch that is really the full reset would turn the others off too.
            let is_reset = |off: &[u8]| off == reset_attrs.bytes() || ends_all_attrs(off);
            let off = off.map(fixed).filter(|off| !reset_attrs.exists() || !is_reset(off.bytes()));
            (attr, fixed(on), off.unwrap_or_default())
        };
        let mut pen = Self {
            palette: Palette::default(),
            style: Cell::BLANK.style(),
            attrs: 0,
            colors: DEFAULTS,
            usable,
            switchable: available_attrs(description),
            colorless: (0..9)
                .filter(|bit| no_color_video >> bit & 1 != 0)
                .fold(no_color_video << 16 & !SGR_ATTRS, |all, bit| all | SGR_PARAMETERS[bit]),
            switches: SWITCHES.iter().filter(|(attr, ..)| usable & attr != 0).map(switch).collect(),
            reset_clears_colors: is_ansi_reset(reset_attrs.bytes())
                && (!set_attrs.exists() || is_ansi_reset(set_attrs.source())),
            resets_freely: reset_attrs.exists() && !has_magic_cookies(description),
            set_attrs,
            reset_attrs,
            set_foreground: parameterized(if is_ansi_color {
                cap::SET_A_FOREGROUND
            } else {
                cap::SET_FOREGROUND
            }),
            set_background: parameterized(if is_ansi_color {
                cap::SET_A_BACKGROUND
            } else {
                cap::SET_BACKGROUND
            }),
            swaps_red_and_blue: !is_ansi_color,
            select_pair: parameterized(cap::SET_COLOR_PAIR),
            reset_colors: fixed(cap::ORIG_PAIR),
            reset_colors_keeps_attrs: description.text(cap::ORIG_PAIR).is_none_or(keeps_attrs),
            resets_colors_singly: description.extended_flag("AX"),
            transitions: Transitions::default(),
        };
        let switches = pen.switches.iter().flat_map(|(_, on, off)| [on, off]);
        let parameterized =
            [&pen.set_attrs, &pen.set_foreground, &pen.set_background, &pen.select_pair];
        // With delays or variables, the same change need not take the same bytes.
        pen.transitions.is_allowed =
            !switches.chain([&pen.reset_attrs, &pen.reset_colors]).any(Fixed::varies)
                && !parameterized.into_iter().any(Parameterized::varies);
        pen
    }

    #[inline]
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    #[inline]
    pub fn palette_mut(&mut self) -> &mut Palette {
        self.transitions.forget();
        &mut self.palette
    }

    #[inline]
    pub fn style(&self) -> Cell {
        self.style
    }

    pub fn has_attrs(&self) -> bool {
        self.attrs & !FOREIGN != 0
    }

    /// Says whether another process may have changed the pen. While that is so, the next change
    /// of style starts with a reset.
    #[inline]
    pub fn set_doubted(&mut self, is_doubted: bool) {
        self.attrs = self.attrs & !FOREIGN | Attrs::from(is_doubted && self.resets_freely);
    }

    pub fn start_frame(&mut self) {
        self.transitions.start_frame();
    }

    /// To be called when the meaning of a pair has changed.
    pub fn forget_style(&mut self) {
        self.style = Cell::UNKNOWN;
    }

    /// Sends plain attributes whatever the terminal is thought to have.
    fn reset(&mut self, output: &mut Output) {
        if self.set_attrs.keeps_state() {
            // Other capabilities read the variables that this one sets.
            self.set_attrs.put_with(output, &[0; 9]);
        } else if self.reset_attrs.exists() {
            self.reset_attrs.put(output);
        } else {
            self.switches.iter().for_each(|(_, _, off)| off.put(output));
        }
        self.attrs = 0;
        self.after_reset();
        self.forget_style();
    }

    /// Sends plain attributes and colours, assuming nothing about the terminal.
    pub fn reset_fully(&mut self, output: &mut Output) {
        self.reset(output);
        if self.palette.is_on && !self.reset_clears_colors {
            self.reset_colors(output);
        }
    }

    /// Sends the terminal's own colours, and says whether it has a way to.
    pub fn reset_colors(&mut self, output: &mut Output) -> bool {
        if !self.reset_colors_keeps_attrs && self.has_attrs() {
            self.change_attrs(output, 0);
        }
        self.reset_colors.put(output);
        self.colors = DEFAULTS;
        self.forget_style();
        self.reset_colors.exists()
    }

    /// Records that someone else has reset attributes and colours.
    pub fn note_reset(&mut self) {
        (self.attrs, self.colors) = (0, DEFAULTS);
        self.forget_style();
    }

    #[inline(always)]
    pub fn select(&mut self, output: &mut Output, style: Cell) {
        if style == self.style {
            return;
        }
        if !self.transitions.pays() {
            self.select_parts(output, style.video(), style.pair());
        } else {
            let slot = slot_of(self.style, style);
            match self.transitions.get(slot, self.setting(), style) {
                Some(known) => {
                    output.put_start(&known.bytes, known.length as usize);
                    Setting { attrs: self.attrs, colors: self.colors } = known.to;
                }
                None => self.select_and_remember(output, style, slot),
            }
        }
        self.style = style;
    }

    #[inline]
    fn setting(&self) -> Setting {
        Setting { attrs: self.attrs, colors: self.colors }
    }

    #[inline(never)]
    fn select_and_remember(&mut self, output: &mut Output, style: Cell, slot: usize) {
        let (from, start) = (self.setting(), output.bytes.len());
        self.select_parts(output, style.video(), style.pair());
        self.transitions.store(slot, [from, self.setting()], style, &output.bytes[start..]);
    }

    #[inline(always)]
    pub fn select_parts(&mut self, output: &mut Output, video: Attrs, pair: i32) {
        let mut video = video & self.usable;
        let mut colors = self.palette.colors(pair);
        if video & self.colorless != 0 && (pair != 0 || colors.0.min(colors.1) >= 0) {
            if video & self.colorless & attrs::REVERSE != 0 {
                colors = (colors.1, colors.0);
            }
            video &= !self.colorless;
        }
        if video != self.attrs {
            self.change_attrs(output, video);
        }
        if colors != self.colors {
            self.change_colors(output, colors, pair);
        }
        self.forget_style();
    }

    fn after_reset(&mut self) {
        if self.colors != DEFAULTS {
            self.colors =
                if self.reset_clears_colors { DEFAULTS } else { (UNKNOWN_COLOR, UNKNOWN_COLOR) };
        }
    }

    fn switch_off(&mut self, output: &mut Output, unwanted: Attrs) {
        if self.attrs & unwanted == 0 {
            return;
        }
        for (attr, _, off) in &self.switches {
            if self.attrs & unwanted & attr != 0 && off.exists() {
                off.put(output);
                self.attrs &= !attr;
            }
        }
    }

    #[inline(never)]
    fn change_attrs(&mut self, output: &mut Output, wanted: Attrs) {
        let changed = self.attrs ^ wanted;
        // These two are independent of the rest, and neither `sgr` nor `sgr0` need cover them.
        let separate = attrs::ALTCHARSET | attrs::ITALIC;
        let uses_sgr = self.set_attrs.exists() && changed & !separate & SGR_ATTRS != 0;
        if !uses_sgr && wanted != 0 || changed & !separate == 0 || !self.reset_attrs.exists() {
            self.switch_off(output, !wanted);
        } else if wanted == 0 || !self.reset_clears_colors {
            self.switch_off(output, separate & !wanted);
        }
        let lacks_switch = wanted & !self.attrs & !self.switchable != 0;
        let must_reset = self.attrs & !wanted != 0;
        if wanted != 0 && self.set_attrs.exists() && (uses_sgr || must_reset || lacks_switch) {
            let bits = (wanted & SGR_ATTRS) >> 16;
            self.set_attrs.put_keyed(output, bits, || {
                SGR_PARAMETERS.map(|attr| i32::from(wanted & attr != 0))
            });
            self.attrs = wanted & SGR_ATTRS;
            self.after_reset();
        } else if must_reset {
            self.reset(output);
        }
        let missing = wanted & !self.attrs;
        let switches = self.switches.iter().take_while(|_| missing != 0);
        switches.filter(|(attr, ..)| missing & attr != 0).for_each(|(_, on, _)| on.put(output));
        self.attrs = wanted;
    }

    #[inline(always)]
    fn change_colors(&mut self, output: &mut Output, wanted: ColorPair, pair: i32) {
        if wanted.0 | wanted.1 < 0 || self.select_pair.exists() {
            self.restore_defaults_or_select(output, wanted, pair);
        }
        let swaps = self.swaps_red_and_blue;
        let number = |color: i32| match swaps && color < 16 {
            true => (color & !5 | (color & 1) << 2 | (color & 4) >> 2) as usize,
            false => color as usize,
        };
        if !self.palette.exact.is_empty() {
            self.put_exact_colors(output, wanted);
        }
        if wanted.0 != self.colors.0 {
            self.set_foreground.put(output, number(wanted.0));
        }
        if wanted.1 != self.colors.1 {
            self.set_background.put(output, number(wanted.1));
        }
        self.colors = wanted;
    }

    /// Sends whichever of the two is redefined, in 24 bits.
    #[cold]
    fn put_exact_colors(&mut self, output: &mut Output, wanted: ColorPair) {
        for (code, wanted, current) in
            [(38, wanted.0, &mut self.colors.0), (48, wanted.1, &mut self.colors.1)]
        {
            if let Some(&Some([red, green, blue])) = self.palette.exact.get(wanted as usize)
                && std::mem::replace(current, wanted) != wanted
            {
                let _ = write!(output.bytes, "\x1b[{code};2;{red};{green};{blue}m");
            }
        }
    }

    /// Has `color` sent as these red, green and blue from now on.
    pub fn define_exact_color(&mut self, color: usize, rgb: [u8; 3]) {
        let exact = &mut self.palette_mut().exact;
        exact.resize(exact.len().max(color + 1), None);
        exact[color] = Some(rgb);
        self.colors = (UNKNOWN_COLOR, UNKNOWN_COLOR);
        self.forget_style();
    }

    fn restore_defaults_or_select(&mut self, output: &mut Output, wanted: ColorPair, pair: i32) {
        if self.select_pair.exists() {
            self.select_pair.put(output, pair as usize);
            self.colors = wanted;
            return;
        }
        let is_restored =
            |wanted: i32, current: i32| wanted == DEFAULT_COLOR && current != DEFAULT_COLOR;
        match (is_restored(wanted.0, self.colors.0), is_restored(wanted.1, self.colors.1)) {
            (false, false) => {}
            // `AX` stands for exactly these two sequences.
            (true, false) if self.resets_colors_singly => {
                output.bytes.extend_from_slice(b"\x1b[39m");
                self.colors.0 = DEFAULT_COLOR;
            }
            (false, true) if self.resets_colors_singly => {
                output.bytes.extend_from_slice(b"\x1b[49m");
                self.colors.1 = DEFAULT_COLOR;
            }
            _ => self.reset_colors_only(output),
        }
    }

    /// Resets the colours, and puts back any attributes that go with them.
    fn reset_colors_only(&mut self, output: &mut Output) {
        let video = self.attrs;
        self.reset_colors(output);
        if self.attrs != video {
            self.change_attrs(output, video);
        }
    }
}
