//! Tells the terminal emulators that follow xterm from every other kind of terminal.

use super::capability::cap;
use super::description::Description;

/// Cursor addressing as in ECMA-48, with none of the delays that hardware terminals need.
const STANDARD_ADDRESSING: &[u8] = b"\x1b[%i%p1%d;%p2%dH";

impl Description {
    /// Whether this describes xterm, tmux, screen or an emulator like them.
    ///
    /// Such terminals agree on the ways that keys and clicks may be encoded.
    /// The answer comes from the capabilities, since names are endless.
    /// Hardware terminals and the Linux console are not in the family.
    pub fn is_xterm_like(&self) -> bool {
        let has_part = |text, part: &[u8]| {
            self.text(text).is_some_and(|text| text.windows(part.len()).any(|run| run == part))
        };
        // Only the Linux console sets the shape of its cursor in this way.
        let is_linux_console = has_part(cap::CURSOR_INVISIBLE, b"\x1b[?1c");
        if self.text(cap::CURSOR_ADDRESS) != Some(STANDARD_ADDRESSING) || is_linux_console {
            return false;
        }
        let has_xterm_mouse = matches!(self.text(cap::KEY_MOUSE), Some(b"\x1b[M" | b"\x1b[<"));
        has_part(cap::ENTER_CA_MODE, b"\x1b[?1049h")
            || (has_xterm_mouse && has_part(cap::ENTER_CA_MODE, b"\x1b[?47h"))
            || self.extended_flag("XT")
    }

    /// Whether this terminal is known to ignore, in silence, a private mode that it lacks. st logs an
    /// error for each, and no capability tells it from the others.
    pub fn ignores_unknown_modes(&self) -> bool {
        const FAMILIES: &str = "alacritty contour foot ghostty gnome iterm kitty konsole mintty \
            mlterm ms-terminal nsterm putty rio rxvt screen tmux vscode vte wezterm xterm";
        self.is_xterm_like() && FAMILIES.split(' ').any(|family| self.is_of_family(family))
    }

    /// Whether a word of the names starts with `family`, in either case.
    pub fn is_of_family(&self, family: &str) -> bool {
        let mut starts = self
            .names()
            .split(|byte| b"| ".contains(byte))
            .filter_map(|word| word.get(..family.len()));
        starts.any(|start| start.eq_ignore_ascii_case(family.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use crate::builtin;

    #[test]
    fn emulators_are_in_the_family_and_consoles_are_not() {
        let is_in = |name: &str| builtin::find(name.as_bytes(), true).unwrap().is_xterm_like();
        for name in ["xterm", "xterm-color", "xterm-kitty", "foot", "screen", "tmux-256color"] {
            assert!(is_in(name), "{name}");
        }
        for name in ["linux", "vt100", "vt220", "dumb"] {
            assert!(!is_in(name), "{name}");
        }
    }
}
