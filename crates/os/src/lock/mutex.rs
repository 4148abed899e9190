//! A fair mutex that knows its owner.
//!
//! A signal handler may ask for it while its own thread is waiting, or leave that wait by `longjmp`.
//! So waiters keep nothing but a ticket, and a ticket that is not used in time is passed over.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize};

use crate::threads::this_thread;
use crate::{errno, set_errno};

unsafe extern "C" {
    safe fn recurses_note_acquired(lock: *const c_void);
    safe fn recurses_note_releasing(lock: *const c_void);
}

const NOBODY: usize = 0;
/// How long a free mutex waits for the thread whose turn it is.
const PATIENCE: libc::timespec = libc::timespec { tv_sec: 0, tv_nsec: 10_000_000 };

/// The two queues are served in turn, so a key is read after at most one other thread's call.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Purpose {
    Other,
    Input,
}

struct Queue {
    next_ticket: AtomicU64,
    serving: AtomicU64,
}

impl Queue {
    #[inline]
    fn is_empty(&self) -> bool {
        self.serving.load(SeqCst) >= self.next_ticket.load(SeqCst)
    }
}

pub(super) struct Mutex {
    owner: AtomicUsize,
    /// One for each [`Purpose`].
    queues: [Queue; 2],
    last_served: AtomicUsize,
    /// Counts the releases that found waiters, who sleep on this word.
    releases: AtomicU32,
}

impl Mutex {
    pub const fn new() -> Self {
        Self {
            owner: AtomicUsize::new(NOBODY),
            queues: [const { Queue { next_ticket: AtomicU64::new(0), serving: AtomicU64::new(0) } };
                2],
            last_served: AtomicUsize::new(0),
            releases: AtomicU32::new(0),
        }
    }

    #[inline]
    pub fn is_mine(&self) -> bool {
        let owner = self.owner.load(Relaxed);
        owner != NOBODY && owner == this_thread()
    }

    /// Takes the mutex if it is free, whoever is waiting.
    #[inline]
    pub fn try_lock(&self) -> bool {
        let is_taken = self.owner.compare_exchange(NOBODY, this_thread(), Acquire, Relaxed).is_ok();
        if is_taken {
            recurses_note_acquired(ptr::from_ref(self).cast());
        }
        is_taken
    }

    #[inline]
    fn has_waiters(&self) -> bool {
        !self.queues.iter().all(Queue::is_empty)
    }

    #[inline]
    pub fn lock(&self, purpose: Purpose) {
        if self.has_waiters() || !self.try_lock() {
            self.wait_in_queue(purpose as usize);
        }
    }

    #[cold]
    fn wait_in_queue(&self, own: usize) {
        let (queue, other, saved_errno) = (&self.queues[own], &self.queues[1 - own], errno());
        let mut ticket = queue.next_ticket.fetch_add(1, SeqCst);
        loop {
            let releases = self.releases.load(SeqCst);
            if queue.serving.load(SeqCst) > ticket {
                // This thread was too slow, and has been passed over.
                ticket = queue.next_ticket.fetch_add(1, SeqCst);
            }
            let is_due = queue.serving.load(SeqCst) == ticket
                && (other.is_empty() || self.last_served.load(SeqCst) != own);
            if is_due && self.try_lock() {
                queue.serving.fetch_max(ticket + 1, SeqCst);
                break;
            }
            if self.sleep(releases) && self.try_lock() {
                self.forget_waiters();
                break;
            }
        }
        self.last_served.store(own, SeqCst);
        set_errno(saved_errno);
    }

    /// Waits for the release after that count, and says whether the time ran out instead.
    fn sleep(&self, releases: u32) -> bool {
        let (word, wait) = (self.releases.as_ptr(), libc::FUTEX_WAIT | libc::FUTEX_PRIVATE_FLAG);
        // SAFETY: the word is part of `self`, and the kernel only reads it and the time.
        let result = unsafe { libc::syscall(libc::SYS_futex, word, wait, releases, &PATIENCE) };
        result != 0 && !matches!(errno(), libc::EAGAIN | libc::EINTR)
    }

    /// Empties the queues. Any waiter that is still there takes a new ticket.
    pub fn forget_waiters(&self) {
        for queue in &self.queues {
            queue.serving.fetch_max(queue.next_ticket.load(SeqCst), SeqCst);
        }
    }

    /// Only the owner may call this, or the one thread of a new child process.
    #[inline]
    pub fn unlock(&self) {
        recurses_note_releasing(ptr::from_ref(self).cast());
        // No fence follows, since it would double the cost of a call. A waiter that has only just
        // arrived may be missed, and then wakes when its time runs out.
        self.owner.store(NOBODY, Release);
        if self.has_waiters() {
            self.wake_waiters();
        }
    }

    #[cold]
    fn wake_waiters(&self) {
        self.releases.fetch_add(1, SeqCst);
        let (word, wake) = (self.releases.as_ptr(), libc::FUTEX_WAKE | libc::FUTEX_PRIVATE_FLAG);
        // SAFETY: the word is part of `self`, and the kernel uses only its address.
        unsafe { libc::syscall(libc::SYS_futex, word, wake, i32::MAX) };
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    fn wait_for_tickets(queue: &Queue, count: u64) {
        while queue.next_ticket.load(SeqCst) < count {
            thread::yield_now();
        }
    }

    #[test]
    fn a_reader_of_keys_waits_for_one_other_call_at_most() {
        // A thread that is kept from running for long is passed over, so not every round is in order.
        let is_in_order = || {
            let (mutex, order) = (Mutex::new(), std::sync::Mutex::new(Vec::new()));
            mutex.lock(Purpose::Input);
            mutex.last_served.store(Purpose::Input as usize, SeqCst);
            thread::scope(|scope| {
                for (number, purpose) in
                    [Purpose::Other, Purpose::Other, Purpose::Input].into_iter().enumerate()
                {
                    let (mutex, order) = (&mutex, &order);
                    scope.spawn(move || {
                        mutex.lock(purpose);
                        order.lock().unwrap().push(number);
                        mutex.unlock();
                    });
                    wait_for_tickets(&mutex.queues[purpose as usize], number as u64 % 2 + 1);
                }
                mutex.unlock();
            });
            order.into_inner().unwrap() == [0, 2, 1]
        };
        assert!((0..100).filter(|_| is_in_order()).count() > 50);
    }

    #[test]
    fn a_ticket_that_is_never_used_is_passed_over() {
        let mutex = Mutex::new();
        for queue in &mutex.queues {
            queue.next_ticket.fetch_add(1, SeqCst);
        }
        mutex.lock(Purpose::Other);
        assert!(mutex.is_mine() && !mutex.has_waiters());
    }
}
