//! Prints entries as source, in each of the notations of `infocmp` and `tic`.

mod encoded;
pub mod escape;
mod fields;
mod fit;
mod indent;
mod lines;
mod style;
mod termcap_only;
mod to_termcap;

pub use fields::Selection;
pub use fit::list;
pub use style::{Notation, Order, Style};
