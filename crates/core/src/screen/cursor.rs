//! Hiding and showing the cursor.

use recurses_terminfo::{Description, cap};

use super::{Console, Session};
use crate::error::{Result, require};
use crate::render::Output;

const NORMAL: i32 = 1;
const VERY_VISIBLE: i32 = 2;
const STOP_BLINKING: &[u8] = b"\x1b[?12l";

#[derive(Default)]
pub(super) struct Visibility {
    /// What `curs_set` last chose.
    chosen: Option<i32>,
    /// Whether the program has ever asked for the very visible cursor, which may be one that blinks.
    has_blinked: bool,
}

impl Visibility {
    /// The bytes for a visibility, in two parts, if the terminal has any.
    fn text<'a>(
        &self,
        visibility: i32,
        description: &'a Description,
        is_xterm_like: bool,
    ) -> Option<[&'a [u8]; 2]> {
        let capability =
            [cap::CURSOR_INVISIBLE, cap::CURSOR_NORMAL, cap::CURSOR_VISIBLE][visibility as usize];
        let text = description.text(capability);
        if !is_xterm_like {
            return text.map(|text| [text, b""]);
        }
        let text = match (text, visibility) {
            (Some(text), _) => text,
            (None, VERY_VISIBLE) => return self.text(NORMAL, description, true),
            (None, NORMAL) => b"\x1b[?25h",
            (None, _) => b"\x1b[?25l",
        };
        // Whether the cursor blinks is the user's choice, unless the program has changed that.
        let is_users = visibility == NORMAL && !self.has_blinked;
        match text.windows(STOP_BLINKING.len()).position(|part| is_users && part == STOP_BLINKING) {
            Some(at) => Some([&text[..at], &text[at + STOP_BLINKING.len()..]]),
            None => Some([text, b""]),
        }
    }
}

impl Session {
    /// Appends what shows the normal cursor again, if the program has changed it.
    pub(super) fn put_cursor_reset(&self, output: &mut Output) {
        let parts = self.visibility.chosen.and_then(|_| {
            self.visibility.text(NORMAL, &self.description, self.source.is_xterm_like)
        });
        parts.into_iter().flatten().for_each(|part| output.put_fixed(part, 1));
    }
}

impl Console<'_> {
    /// Queues the visibility that the program has chosen, and says whether the terminal has it.
    pub(super) fn put_cursor_visibility(&mut self) -> bool {
        let Session { visibility, description, source, renderer, .. } = &mut *self.session;
        let parts = visibility
            .chosen
            .and_then(|chosen| visibility.text(chosen, description, source.is_xterm_like));
        parts.into_iter().flatten().for_each(|part| renderer.device.output.put_fixed(part, 1));
        parts.is_some()
    }

    /// `curs_set`: returns the previous visibility.
    pub fn set_cursor_visibility(&mut self, wanted: i32) -> Result<i32> {
        require((0..=VERY_VISIBLE).contains(&wanted))?;
        let visibility = &mut self.session.visibility;
        let previous = visibility.chosen.replace(wanted);
        let starts_blinking =
            wanted == VERY_VISIBLE && !std::mem::replace(&mut visibility.has_blinked, true);
        if previous.is_none() || starts_blinking {
            self.plan_restoration();
        }
        if previous != Some(wanted) {
            require(self.put_cursor_visibility())?;
            let _ = self.output().flush();
        }
        Ok(previous.unwrap_or(NORMAL))
    }
}
