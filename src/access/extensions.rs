//! Keeps the state of the libraries that are built on curses, without knowing what they are.
//!
//! Forms and menus import this module, never the other way round. Their state lives here so
//! that the one lock covers it together with the windows that it refers to.

use std::any::Any;

use recurses_core::error::{Error, Result};

#[derive(Default)]
pub struct Extensions(Vec<Box<dyn Any>>);

impl Extensions {
    /// The one value of this type, which `make` makes on first use.
    pub fn get<T: Any>(&mut self, make: impl FnOnce() -> T) -> Result<&mut T> {
        let place = self.0.iter().position(|value| value.is::<T>()).unwrap_or_else(|| {
            self.0.push(Box::new(make()));
            self.0.len() - 1
        });
        self.0[place].downcast_mut().ok_or(Error::Refused)
    }
}
