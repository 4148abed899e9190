//! Synchronized output: asking the terminal to show a frame all at once.

use recurses_terminfo::Description;

use super::output::Output;
use crate::error::Result;

/// Private mode 2026, which terminals of xterm's family either obey or ignore.
const ASSUMED_SYNC: &[u8] = b"\x1b[?2026%?%p1%{1}%=%th%el%;";
/// A frame of fewer bytes reaches the terminal, and is drawn, in one piece.
const TEARING_SIZE: usize = 128;
/// From this size on, the two sequences add less than 2% to a frame.
const LARGE_SIZE: usize = 1024;

/// What a frame did, as far as that decides whether it could be seen half drawn.
pub struct Extent {
    /// Where in the output the frame starts.
    pub start: usize,
    pub clears: bool,
    /// Whether it sent something for at least half of the rows.
    pub is_widespread: bool,
}

pub struct Synchronizer {
    /// Both are empty if the terminal has no such mode.
    begin: Vec<u8>,
    pub end: Vec<u8>,
    /// Whether the description promises the mode. If not, the bytes may well be wasted.
    is_promised: bool,
}

impl Synchronizer {
    pub fn new(output: &Output, description: &Description) -> Self {
        let promised = description.extended_text("Sync");
        let sync = promised.or_else(|| description.ignores_unknown_modes().then_some(ASSUMED_SYNC));
        let sync = sync.filter(|_| !output.system.is_strict());
        let [begin, end] = [1, 2].map(|phase| {
            let mut sequence = output.sibling();
            sequence.put_expanded(sync, &[phase]);
            sequence.bytes
        });
        Self { begin, end, is_promised: promised.is_some() }
    }

    /// Sends the frame in `output`, between the two sequences if it needs them.
    #[inline]
    pub fn send(&self, output: &mut Output, frame: Extent) -> Result {
        let limit = if self.is_promised || frame.is_widespread { TEARING_SIZE } else { LARGE_SIZE };
        if self.begin.is_empty() || !frame.clears && output.bytes.len() < frame.start + limit {
            return output.flush();
        }
        output.insert(frame.start.min(output.bytes.len()), &self.begin);
        output.bytes.extend_from_slice(&self.end);
        output.flush().inspect_err(|_| {
            // A terminal that is left waiting would look frozen.
            output.bytes.extend_from_slice(&self.end);
            let _ = output.flush();
        })
    }
}
