//! Starting colour, default colours, and what each colour number looks like.

use recurses_terminfo::{Description, cap};

use super::Console;
use super::pairs::PairIndex;
use crate::error::{Result, require};
use crate::render::{ColorPair, DEFAULT_COLOR};
use crate::system::{Exported, System};
use crate::window::Cell;

/// Red, green and blue, each from 0 to 1000.
pub type Rgb = [i32; 3];

const WHITE_ON_BLACK: ColorPair = (7, 0);

pub struct Colors {
    /// `COLORS` and `COLOR_PAIRS`; zero until colour is started.
    pub count: i32,
    pub pair_count: i32,
    /// One more than the highest pair number that is accepted.
    pub pair_limit: i32,
    /// The colours of pair 0.
    pub(super) base: ColorPair,
    /// Whether a negative colour may stand for the default.
    pub(super) allows_defaults: bool,
    pub(super) index: PairIndex,
    /// See [`direct_bits`].
    direct_bits: Option<[u32; 3]>,
    /// In the order of their numbers.
    redefined: Vec<(i32, Rgb)>,
    /// See [`takes_only_true_color`].
    is_sent_exactly: bool,
}

impl Colors {
    pub(super) fn new(system: &'static dyn System, description: &Description) -> Self {
        let assumed = system
            .variable(c"NCURSES_ASSUMED_COLORS")
            .and_then(|text| String::from_utf8(text).ok());
        let mut numbers = assumed
            .iter()
            .flat_map(|text| text.split(','))
            .map(|part| part.trim().parse::<i32>().ok());
        let mut next = |default: i32| {
            numbers.next().flatten().map_or(default, |color| color.max(DEFAULT_COLOR))
        };
        Self {
            count: 0,
            pair_count: 0,
            pair_limit: 0,
            base: (next(WHITE_ON_BLACK.0), next(WHITE_ON_BLACK.1)),
            allows_defaults: false,
            index: PairIndex::default(),
            direct_bits: None,
            redefined: Vec::new(),
            is_sent_exactly: takes_only_true_color(system, description),
        }
    }

    pub fn is_valid_pair(&self, pair: i32) -> bool {
        (0..self.pair_limit).contains(&pair)
    }

    fn find(&self, color: i32) -> std::result::Result<usize, usize> {
        self.redefined.binary_search_by_key(&color, |known| known.0)
    }

    pub(super) fn has_redefined(&self) -> bool {
        !self.redefined.is_empty()
    }
}

pub fn has_colors(description: &Description) -> bool {
    let has = |text| description.text(text).is_some();
    description.number(cap::MAX_COLORS).and(description.number(cap::MAX_PAIRS)).is_some()
        && (has(cap::SET_A_FOREGROUND) && has(cap::SET_A_BACKGROUND)
            || has(cap::SET_FOREGROUND) && has(cap::SET_BACKGROUND)
            || has(cap::SET_COLOR_PAIR))
}

/// Whether the terminal's palette cannot be changed, but it is known to take colours in 24 bits.
fn takes_only_true_color(system: &'static dyn System, description: &Description) -> bool {
    let is_promised = || {
        // GNU screen passes `COLORTERM` on from the terminal outside, and drops such colours. tmux takes them all.
        let is_set = |name, values: &[&[u8]]| {
            system.variable(name).is_some_and(|it| values.contains(&&it[..]))
        };
        description.is_of_family("tmux")
            || description.extended_flag("Tc")
            || if description.is_of_family("screen") {
                system.variable(c"TMUX").is_some() && system.variable(c"STY").is_none()
            } else {
                is_set(c"COLORTERM", &[b"truecolor", b"24bit"])
            }
    };
    description.text(cap::INITIALIZE_COLOR).is_none()
        && matches!(description.number(cap::MAX_COLORS), Some(8..=256))
        && system.counts_as_xterm(description)
        && is_promised()
}

/// The bits of red, green and blue in a colour number, on a direct-colour terminal.
fn direct_bits(description: &Description, count: i32) -> Option<[u32; 3]> {
    let width = (count.max(1) as u32).next_power_of_two().trailing_zeros();
    let even = width.div_ceil(3);
    let mut bits = [even, even, width.saturating_sub(2 * even)];
    if let Some(each) = description.extended_number("RGB").filter(|&each| each > 0) {
        bits = [each as u32; 3];
    } else if let Some(text) = description.extended_text("RGB") {
        let numbers = text
            .split(|&byte| byte == b'/')
            .map_while(|part| str::from_utf8(part).ok()?.parse().ok());
        bits.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = number);
    } else if !description.extended_flag("RGB") {
        return None;
    }
    (count >= 8 && bits.iter().all(|bits| (1..=10).contains(bits))).then_some(bits)
}

/// Tektronix's hue (blue at zero), lightness and saturation.
fn to_hls([red, green, blue]: Rgb) -> Rgb {
    let (low, high) = (red.min(green).min(blue), red.max(green).max(blue));
    let (lightness, range) = ((low + high) / 20, high - low);
    if range == 0 {
        return [0, lightness, 0];
    }
    let saturation = range * 100 / if lightness < 50 { high + low } else { 2000 - high - low };
    let hue = match high {
        _ if high == red => 120 + (green - blue) * 60 / range,
        _ if high == green => 240 + (blue - red) * 60 / range,
        _ => 360 + (red - green) * 60 / range,
    };
    [hue % 360, lightness, saturation]
}

impl Console<'_> {
    /// `start_color`. A terminal without colour is no error.
    pub fn start_color(&mut self) {
        let session = &mut *self.session;
        let number = |number| session.description.number(number).unwrap_or(0);
        let (most_colors, most_pairs) = if session.home.is_narrow {
            (i16::MAX.into(), 256)
        } else {
            (i32::MAX, Cell::PAIR_LIMIT)
        };
        let (count, pairs) =
            (number(cap::MAX_COLORS).min(most_colors), number(cap::MAX_PAIRS).min(most_pairs));
        let device = &mut session.renderer.device;
        if device.pen.palette().is_on || count <= 0 || pairs <= 0 {
            return;
        }
        let colors = &mut session.colors;
        (colors.count, colors.pair_count) = (count, pairs);
        // Pairs with a default colour come on top of the terminal's own.
        colors.pair_limit = pairs + 1 + 2 * count.min(Cell::PAIR_LIMIT);
        for color in [&mut colors.base.0, &mut colors.base.1] {
            *color = (*color).min(count - 1);
        }
        (device.pen.palette_mut().is_on, device.pen.palette_mut().base) = (true, colors.base);
        colors.direct_bits = direct_bits(&session.description, count);
        if colors.direct_bits.is_none() {
            device.pen.palette_mut().pairs = vec![colors.base];
        }
        device.pen.palette_mut().limit = colors.pair_limit;
        device.pen.reset_colors(&mut device.output);
        if self.is_current {
            self.system.exports().set(Exported::Colors, count);
            self.system.exports().set(Exported::ColorPairs, pairs);
        }
        self.plan_restoration();
    }

    /// `assume_default_colors`.
    pub fn assume_default_colors(&mut self, foreground: i32, background: i32) -> Result {
        let has = |text| self.session.description.text(text).is_some();
        require((has(cap::ORIG_PAIR) || has(cap::ORIG_COLORS)) && !has(cap::INITIALIZE_PAIR))?;
        let count = self.session.description.number(cap::MAX_COLORS).unwrap_or(0);
        let or_default = |color| if (0..count).contains(&color) { color } else { DEFAULT_COLOR };
        let base = (or_default(foreground), or_default(background));
        let (colors, pen) = (&mut self.session.colors, &mut self.session.renderer.device.pen);
        colors.allows_defaults |= pen.palette().is_on || base.0.min(base.1) < 0;
        (colors.base, pen.palette_mut().base) = (base, base);
        pen.forget_style();
        if pen.palette().is_on {
            self.define_pair(0, base.0, base.1)?;
        }
        self.plan_restoration();
        Ok(())
    }

    /// `color_content`.
    pub fn color_content(&self, color: i32) -> Result<Rgb> {
        let colors = &self.session.colors;
        require((0..colors.count).contains(&color))?;
        if let Some([red, green, blue]) = colors.direct_bits {
            let part = |shift: u32, bits: u32| {
                1000 * (color >> shift & ((1 << bits) - 1)) / ((1 << bits) - 1)
            };
            return Ok([part(green + blue, red), part(blue, green), part(0, blue)]);
        }
        let strength = if color < 8 { 680 } else { 1000 };
        let standard = [1, 2, 4].map(|bit| if color & bit != 0 { strength } else { 0 });
        Ok(self.in_terminal_model(
            colors.find(color).map_or(standard, |index| colors.redefined[index].1),
        ))
    }

    fn in_terminal_model(&self, rgb: Rgb) -> Rgb {
        if self.session.description.flag(cap::HUE_LIGHTNESS_SATURATION) { to_hls(rgb) } else { rgb }
    }

    /// `can_change_color`.
    pub fn can_change_color(&self) -> bool {
        self.session.description.flag(cap::CAN_CHANGE) || self.session.colors.is_sent_exactly
    }

    /// `init_color`.
    pub fn define_color(&mut self, color: i32, rgb: Rgb) -> Result {
        let (colors, description) = (&mut self.session.colors, &self.session.description);
        let has_way = description.text(cap::INITIALIZE_COLOR).is_some() || colors.is_sent_exactly;
        require(has_way && colors.direct_bits.is_none())?;
        require(
            (0..colors.count).contains(&color) && rgb.iter().all(|part| (0..=1000).contains(part)),
        )?;
        let is_first = colors.redefined.is_empty();
        colors.redefined.try_reserve(1)?;
        match colors.find(color) {
            Ok(index) => colors.redefined[index].1 = rgb,
            Err(index) => colors.redefined.insert(index, (color, rgb)),
        }
        if colors.is_sent_exactly {
            return self.recolor(color, rgb);
        }
        self.put_color(color, rgb);
        if is_first {
            self.plan_restoration();
        }
        Ok(())
    }

    /// Does what a change to the terminal's palette would: text that is shown takes the new colour too.
    fn recolor(&mut self, color: i32, rgb: Rgb) -> Result {
        let pen = &mut self.session.renderer.device.pen;
        let rgb = rgb.map(|part| (part * 255 / 1000) as u8);
        if pen.palette().exact.get(color as usize) == Some(&Some(rgb)) {
            return Ok(());
        }
        pen.define_exact_color(color as usize, rgb);
        let (mut shown, palette) = (self.windows.canvas(self.session.curscr)?, pen.palette());
        for y in 0..shown.window.height() {
            let is_stale =
                |cell: &Cell| <[i32; 2]>::from(palette.colors(cell.pair())).contains(&color);
            if shown.sample(y).iter().any(is_stale) {
                shown.forget_cells(y, is_stale);
            }
        }
        Ok(())
    }

    fn put_color(&mut self, color: i32, [red, green, blue]: Rgb) {
        let template = self.session.description.text(cap::INITIALIZE_COLOR);
        self.session.renderer.device.output.put_expanded(template, &[color, red, green, blue]);
    }

    /// Sends the program's colours again, after the shell has had the terminal.
    pub(super) fn restore_colors(&mut self) {
        let device = &mut self.session.renderer.device;
        if device.pen.palette().is_on {
            device.pen.reset_colors(&mut device.output);
        }
        for (color, rgb) in self.session.colors.redefined.clone() {
            self.put_color(color, rgb);
        }
    }
}
