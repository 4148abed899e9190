//! Compiled entries, parameter expansion and padding. Knows no window.

#[derive(Default)]
pub struct Terminals {}
