//! Keys, clicks and the state of the terminal, as `docs/terminals.md` describes them.

mod ending;
