//! Storage for the objects that C programs hold pointers to.
//!
//! Objects never move, so macros may read their fields. A pointer from C is followed only once
//! it has been found among them, so a null, stale or wild one is refused.

use std::cell::Cell;
use std::collections::VecDeque;
use std::ptr;

use crate::error::{Error, Result, require};
use crate::sys::heap::require_memory;
use crate::sys::seldom;

/// The address that C knows an object by. Only ever a key into its [`Arena`].
pub type Handle<T> = *mut T;

/// Stands for no object where null would need a test of its own. It is not null, nor the -1 of a
/// failed call, nor any address that a process can have.
pub const NOWHERE: usize = usize::MAX - 0x7a;

const FIRST_CHUNK: usize = 32;
/// Freed slots rest until this many wait, so a stale handle seldom names a new object.
const RESTING_SLOTS: usize = 16;

const REMEMBERED: usize = 64;

type Position = (usize, usize);

pub struct Arena<T> {
    /// Each twice the size of the last, and never grown past its capacity.
    chunks: Vec<Vec<Option<T>>>,
    free: VecDeque<Position>,
    /// Addresses of live objects that were looked up lately, or zero. Finding one here takes a
    /// single comparison, and that is most of what a small call such as `wmove` costs.
    remembered: [Cell<usize>; REMEMBERED],
    /// The one of those that a shortcut found last, or [`NOWHERE`].
    last: usize,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Arena<T> {
    pub const fn new() -> Self {
        Self {
            chunks: Vec::new(),
            free: VecDeque::new(),
            remembered: [const { Cell::new(0) }; REMEMBERED],
            last: NOWHERE,
        }
    }

    pub fn insert(&mut self, value: T) -> Result<Handle<T>> {
        let (chunk, index) = self.vacancy()?;
        let handle = ptr::from_mut(self.chunks[chunk][index].insert(value));
        // The look-ups below make pointers from addresses.
        handle.expose_provenance();
        Ok(handle)
    }

    fn vacancy(&mut self) -> Result<Position> {
        require_memory()?;
        if self.free.len() > RESTING_SLOTS
            && let Some(position) = self.free.pop_front()
        {
            return Ok(position);
        }
        if self.chunks.last().is_none_or(|chunk| chunk.len() == chunk.capacity()) {
            let size = FIRST_CHUNK << self.chunks.len();
            let mut chunk = Vec::new();
            chunk.try_reserve_exact(size)?;
            // Room for every slot, so that freeing never allocates.
            self.free.try_reserve(2 * size)?;
            self.chunks.try_reserve(1)?;
            self.chunks.push(chunk);
        }
        let last = self.chunks.len() - 1;
        self.chunks[last].push(None);
        Ok((last, self.chunks[last].len() - 1))
    }

    fn position(&self, handle: *const T) -> Result<Position> {
        // The last chunk is the largest.
        let mut chunks = self.chunks.iter().enumerate().rev();
        let offset_in = |chunk: &[Option<T>]| handle.addr().wrapping_sub(chunk.as_ptr().addr());
        let (number, chunk) = chunks
            .find(|(_, chunk)| offset_in(chunk) < size_of_val(&chunk[..]))
            .ok_or(Error::Refused)?;
        let index = offset_in(chunk) / size_of::<Option<T>>();
        require(chunk[index].as_ref().is_some_and(|value| ptr::eq(value, handle)))?;
        Ok((number, index))
    }

    /// Neighbours get different places.
    #[inline(always)]
    fn place_to_remember(&self, handle: *const T) -> &Cell<usize> {
        &self.remembered[(handle.addr() >> size_of::<Option<T>>().trailing_zeros()) % REMEMBERED]
    }

    #[inline(always)]
    fn remembers(&self, handle: *const T) -> bool {
        self.place_to_remember(handle).get() == handle.addr() && !handle.is_null()
    }

    #[inline(never)]
    fn search(&self, handle: *const T) -> bool {
        self.position(handle).map(|_| self.place_to_remember(handle).set(handle.addr())).is_ok()
    }

    #[inline(always)]
    pub fn contains(&self, handle: *const T) -> bool {
        self.remembers(handle) || self.search(handle)
    }

    #[inline(always)]
    pub fn get(&self, handle: *const T) -> Result<&T> {
        require(self.contains(handle))?;
        // SAFETY: it is the address of one of our objects, and we are borrowed for as long.
        Ok(unsafe { &*ptr::with_exposed_provenance(handle.addr()) })
    }

    #[inline(always)]
    pub fn get_mut(&mut self, handle: *const T) -> Result<&mut T> {
        require(self.contains(handle))?;
        // SAFETY: as in `get`, and the borrow is exclusive.
        Ok(unsafe { &mut *ptr::with_exposed_provenance_mut(handle.addr()) })
    }

    /// [`Self::get_mut`] without a call: finds only an object that was looked up lately.
    #[inline(always)]
    pub fn get_quickly(&mut self, handle: *const T) -> Option<&mut T> {
        if handle.addr() != self.last {
            seldom();
            self.last = self.remembers(handle).then_some(handle.addr())?;
        }
        // SAFETY: as in `get_mut`. Saying that it is not null spares the caller a test.
        unsafe {
            std::hint::assert_unchecked(!handle.is_null());
            Some(&mut *ptr::with_exposed_provenance_mut(handle.addr()))
        }
    }

    /// Two different objects at once.
    #[inline(always)]
    pub fn get_pair_mut(&mut self, first: *const T, second: *const T) -> Result<(&mut T, &mut T)> {
        require(first != second && self.contains(first) && self.contains(second))?;
        let [first, second] =
            [first, second].map(|handle| ptr::with_exposed_provenance_mut(handle.addr()));
        // SAFETY: as in `get_mut`, and two of our objects never overlap.
        Ok(unsafe { (&mut *first, &mut *second) })
    }

    pub fn remove(&mut self, handle: *const T) -> Result<T> {
        let (chunk, index) = self.position(handle)?;
        self.place_to_remember(handle).set(0);
        self.last = NOWHERE;
        self.free.push_back((chunk, index));
        self.chunks[chunk][index].take().ok_or(Error::Refused)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Handle<T>, &T)> {
        self.chunks.iter().flatten().flatten().map(|value| (ptr::from_ref(value).cast_mut(), value))
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.chunks.iter_mut().flatten().flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn objects_keep_their_addresses_as_the_arena_grows() {
        let mut arena = Arena::new();
        let handles: Vec<_> = (0..500_u64).map(|number| arena.insert(number).unwrap()).collect();
        for (number, &handle) in (0..).zip(&handles) {
            assert_eq!(arena.get(handle), Ok(&number));
        }
        assert_eq!(arena.get_pair_mut(handles[1], handles[400]), Ok((&mut 1, &mut 400)));
        assert!(arena.get_pair_mut(handles[1], handles[1]).is_err());
    }

    #[test]
    fn null_stale_and_misaligned_handles_are_refused() {
        let mut arena = Arena::new();
        let handle = arena.insert(7_u64).unwrap();
        assert!(arena.get(ptr::null()).is_err());
        assert!(arena.get(handle.wrapping_byte_add(1)).is_err());
        assert_eq!(arena.get(handle), Ok(&7));
        assert!(arena.get_quickly(ptr::null()).is_none() && arena.get_quickly(handle).is_some());
        assert_eq!(arena.remove(handle), Ok(7));
        assert!(arena.get_quickly(handle).is_none() && arena.get(handle).is_err());
        assert_ne!(arena.insert(8).unwrap(), handle);
        assert!(arena.remove(handle).is_err());
    }
}
