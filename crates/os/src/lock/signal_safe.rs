//! A lock for the little that a signal handler needs while the library's state is in use.

use std::cell::UnsafeCell;

use super::mutex::{Mutex, Purpose};
use crate::signals;
use crate::unwinder::finally;

/// Signals are held back while the value is in use, so a handler never finds it half changed.
pub struct SignalSafe<T> {
    mutex: Mutex,
    value: UnsafeCell<T>,
}

// SAFETY: the value is reached only through `with`, by one thread at a time.
unsafe impl<T: Send> Sync for SignalSafe<T> {}

impl<T> SignalSafe<T> {
    pub const fn new(value: T) -> Self {
        Self { mutex: Mutex::new(), value: UnsafeCell::new(value) }
    }

    /// Runs `action`, which must be brief. Gives `None` if this thread is using the value already,
    /// as in the handler of a fault.
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        signals::with_all_blocked(|| {
            (!self.mutex.is_mine()).then(|| {
                self.mutex.lock(Purpose::Other);
                // SAFETY: this thread has just taken the mutex, so nothing else borrows the value.
                finally(|| action(unsafe { &mut *self.value.get() }), || self.mutex.unlock())
            })
        })
    }
}
