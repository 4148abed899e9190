//! Messages about a source file, in the form that editors know from compilers.

use std::fmt::Display;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::command::{Failure, complain};
use crate::text::shown;

/// A large file that is no source at all would otherwise print millions.
const MAX_WARNINGS: usize = 50_000;

static WARNING_COUNT: AtomicUsize = AtomicUsize::new(0);

/// Where a message points.
#[derive(Clone, Default)]
pub struct Report {
    pub file: String,
    pub line: usize,
    /// `None` for a message about a whole entry.
    pub column: Option<usize>,
    /// The primary name of the entry, once it is known.
    pub terminal: Vec<u8>,
    pub is_silent: bool,
}

impl Report {
    fn message(&self, cause: impl Display) -> String {
        let column = self.column.map(|column| format!(", col {column}")).unwrap_or_default();
        let terminal = match &self.terminal[..] {
            [] => String::new(),
            name => format!(", terminal '{}'", shown(name)),
        };
        format!("\"{}\", line {}{column}{terminal}: {cause}", self.file, self.line)
    }

    pub fn warn(&self, cause: impl Display) {
        if self.is_silent {
            return;
        }
        match WARNING_COUNT.fetch_add(1, Relaxed) {
            ..MAX_WARNINGS => complain(&self.message(cause)),
            MAX_WARNINGS => complain(&self.message("too many warnings; the rest are left out")),
            _ => {}
        }
    }

    pub fn failure(&self, cause: impl Display) -> Failure {
        Failure::new(1, self.message(cause))
    }
}
