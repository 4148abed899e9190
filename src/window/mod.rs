//! Cells, grids, windows and pads. Knows no terminal.

#[derive(Default)]
pub struct Windows {}
