//! Storage for the objects that C programs hold pointers to.
//!
//! Objects never move, so programs' macros may read and write their fields. The library itself never
//! follows such a pointer. It works out which slot has that address, so a null, stale or wild pointer
//! is simply not found.

use std::collections::VecDeque;
use std::ptr;

use crate::System;
use crate::error::{Error, Result};

/// The address that C knows an object by. To the library it is only a key into an [`Arena`].
pub type Handle<T> = *mut T;

/// The size in bytes of the first chunk of slots. Each further chunk is twice the size of the last.
const FIRST_CHUNK_SIZE: usize = 16 << 10;
/// Freed slots rest until this many wait, so a stale handle seldom names a new object.
const RESTING_SLOTS: usize = 16;

struct Chunk<T> {
    /// Never grown past its capacity, which would move the objects.
    slots: Vec<Option<T>>,
    /// The vector's own pointer. Handles derive from this, and not from a borrow of their slot, so C
    /// may go on using them however often the library borrows the object.
    start: *mut Option<T>,
}

/// The number of a chunk, and of a slot in it.
type Position = (usize, usize);

/// Objects of one kind, each known by its [`Handle`].
///
/// ```
/// use recurses_core::arena::Arena;
/// use recurses_core::system::Simulated;
///
/// let mut arena = Arena::new(Simulated::new(24, 80));
/// let handle = arena.insert(7)?;
/// *arena.get_mut(handle)? += 1;
/// assert_eq!(arena.remove(handle)?, 8);
/// assert!(arena.get(handle).is_err() && arena.get(std::ptr::null()).is_err());
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct Arena<T> {
    /// Most programs need no other chunk, so this one is found without a search.
    first: Chunk<T>,
    others: Vec<Chunk<T>>,
    free: VecDeque<Position>,
    system: &'static dyn System,
}

impl<T> Chunk<T> {
    fn new(mut slots: Vec<Option<T>>) -> Self {
        Self { start: slots.as_mut_ptr(), slots }
    }

    /// Whether slots have a size that allows the quick way of finding one.
    const IS_SHIFTABLE: bool =
        size_of::<T>() == size_of::<Option<T>>() && size_of::<T>().is_power_of_two();

    /// The slot that `handle` lies in, if it lies in this chunk at all.
    #[inline]
    fn index_of(&self, handle: *const T) -> usize {
        let offset = handle.addr().wrapping_sub(self.slots.as_ptr().addr());
        if Self::IS_SHIFTABLE {
            // An address that is not a slot's start has low bits, which put this far out of range.
            offset.rotate_right(size_of::<T>().ilog2())
        } else {
            offset / size_of::<Option<T>>()
        }
    }

    #[inline]
    fn find(&self, handle: *const T) -> Option<&T> {
        let value = self.slots.get(self.index_of(handle))?.as_ref()?;
        (Self::IS_SHIFTABLE || ptr::eq(value, handle)).then_some(value)
    }

    #[inline]
    fn find_mut(&mut self, handle: *const T) -> Option<&mut T> {
        let index = self.index_of(handle);
        let value = self.slots.get_mut(index)?.as_mut()?;
        (Self::IS_SHIFTABLE || ptr::eq(value, handle)).then_some(value)
    }

    fn handle_of(&self, value: &T) -> Handle<T> {
        self.start.with_addr(ptr::from_ref(value).addr()).cast()
    }
}

impl<T> Arena<T> {
    pub fn new(system: &'static dyn System) -> Self {
        Self { first: Chunk::new(Vec::new()), others: Vec::new(), free: VecDeque::new(), system }
    }

    fn chunks(&self) -> impl DoubleEndedIterator<Item = &Chunk<T>> {
        [&self.first].into_iter().chain(&self.others)
    }

    fn chunk_mut(&mut self, number: usize) -> &mut Chunk<T> {
        if number == 0 { &mut self.first } else { &mut self.others[number - 1] }
    }

    pub fn insert(&mut self, value: T) -> Result<Handle<T>> {
        let (number, index) = self.vacancy()?;
        let chunk = self.chunk_mut(number);
        chunk.slots[index] = Some(value);
        chunk.slots[index].as_ref().map(|value| chunk.handle_of(value)).ok_or(Error::Refused)
    }

    fn vacancy(&mut self) -> Result<Position> {
        self.system.hold_signals();
        self.system.require_memory()?;
        if self.free.len() > RESTING_SLOTS
            && let Some(position) = self.free.pop_front()
        {
            return Ok(position);
        }
        let last = &self.others.last().unwrap_or(&self.first).slots;
        if last.len() == last.capacity() {
            let size = (2 * last.len()).max(FIRST_CHUNK_SIZE.div_ceil(size_of::<Option<T>>()));
            let mut slots = Vec::new();
            slots.try_reserve_exact(size)?;
            // There is room for every slot, so that freeing never allocates.
            self.free.try_reserve(2 * size)?;
            if self.first.slots.is_empty() {
                self.first = Chunk::new(slots);
            } else {
                self.others.try_reserve(1)?;
                self.others.push(Chunk::new(slots));
            }
        }
        let number = self.others.len();
        let slots = &mut self.chunk_mut(number).slots;
        slots.push(None);
        Ok((number, slots.len() - 1))
    }

    #[inline(never)]
    fn position(&self, handle: *const T) -> Result<Position> {
        // The last chunk is the largest.
        let mut chunks = self.chunks().rev().zip((0..=self.others.len()).rev());
        let found = chunks.find(|(chunk, _)| chunk.find(handle).is_some());
        found.map(|(chunk, number)| (number, chunk.index_of(handle))).ok_or(Error::Refused)
    }

    #[inline]
    pub fn contains(&self, handle: *const T) -> bool {
        self.get(handle).is_ok()
    }

    #[inline]
    pub fn get(&self, handle: *const T) -> Result<&T> {
        #[inline(never)]
        fn search<T>(chunks: &[Chunk<T>], handle: *const T) -> Option<&T> {
            chunks.iter().rev().find_map(|chunk| chunk.find(handle))
        }
        self.first.find(handle).or_else(|| search(&self.others, handle)).ok_or(Error::Refused)
    }

    #[inline]
    pub fn get_mut(&mut self, handle: *const T) -> Result<&mut T> {
        #[inline(never)]
        fn search<T>(chunks: &mut [Chunk<T>], handle: *const T) -> Option<&mut T> {
            chunks.iter_mut().rev().find_map(|chunk| chunk.find_mut(handle))
        }
        let found = self.first.find_mut(handle);
        found.or_else(|| search(&mut self.others, handle)).ok_or(Error::Refused)
    }

    /// [`Self::get_mut`] for a shortcut, which makes no call: finds only objects in the first chunk.
    #[inline]
    pub fn get_early(&mut self, handle: *const T) -> Option<&mut T> {
        self.first.find_mut(handle)
    }

    /// Two different objects at once.
    #[inline(always)]
    pub fn get_pair_mut(&mut self, first: *const T, second: *const T) -> Result<(&mut T, &mut T)> {
        let indices = [first, second].map(|handle| self.first.index_of(handle));
        let slots = if indices.iter().all(|&index| index < self.first.slots.len()) {
            self.first.slots.get_disjoint_mut(indices).ok()
        } else {
            self.slots_at([self.position(first)?, self.position(second)?])
        };
        match slots {
            Some([Some(a), Some(b)]) if ptr::eq(a, first) && ptr::eq(b, second) => Ok((a, b)),
            _ => Err(Error::Refused),
        }
    }

    fn slots_at(&mut self, [a, b]: [Position; 2]) -> Option<[&mut Option<T>; 2]> {
        let chunks = match (a.0, b.0) {
            _ if a.0 == b.0 => return self.chunk_mut(a.0).slots.get_disjoint_mut([a.1, b.1]).ok(),
            (0, other) => [&mut self.first, &mut self.others[other - 1]],
            (other, 0) => [&mut self.others[other - 1], &mut self.first],
            _ => self.others.get_disjoint_mut([a.0 - 1, b.0 - 1]).ok()?,
        };
        let [first, second] = chunks;
        Some([&mut first.slots[a.1], &mut second.slots[b.1]])
    }

    pub fn remove(&mut self, handle: *const T) -> Result<T> {
        let (number, index) = self.position(handle)?;
        self.system.hold_signals();
        let value = self.chunk_mut(number).slots[index].take().ok_or(Error::Refused)?;
        self.free.push_back((number, index));
        Ok(value)
    }

    #[expect(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.chunks().map(|chunk| chunk.slots.len()).sum::<usize>() - self.free.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Handle<T>, &T)> {
        self.chunks().flat_map(|chunk| {
            chunk.slots.iter().flatten().map(|value| (chunk.handle_of(value), value))
        })
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        [&mut self.first]
            .into_iter()
            .chain(&mut self.others)
            .flat_map(|chunk| &mut chunk.slots)
            .flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::Simulated;

    #[test]
    fn objects_keep_their_addresses_as_the_arena_grows() {
        let mut arena = Arena::new(Simulated::new(1, 1));
        let handles: Vec<_> = (0..9000_u64).map(|number| arena.insert(number).unwrap()).collect();
        for (number, &handle) in (0..).zip(&handles) {
            assert_eq!(arena.get(handle), Ok(&number));
        }
        let places = [1, 2, 2000, 2001, 8000];
        for (a, b) in places.into_iter().flat_map(|a| places.map(|b| (a, b))) {
            let expected = if a == b { Err(Error::Refused) } else { Ok((a, b)) };
            let found = arena.get_pair_mut(handles[a as usize], handles[b as usize]);
            assert_eq!(found.map(|(a, b)| (*a, *b)), expected);
        }
    }

    #[test]
    fn null_stale_and_misaligned_handles_are_refused() {
        let mut arena = Arena::new(Simulated::new(1, 1));
        let handle = arena.insert(7_u64).unwrap();
        assert!(arena.get(ptr::null()).is_err());
        assert!(arena.get(handle.wrapping_byte_add(1)).is_err());
        assert_eq!(arena.get(handle), Ok(&7));
        let mut shiftable = Arena::new(Simulated::new(1, 1));
        let handles = [&1, &2].map(|value| shiftable.insert(value).unwrap());
        assert_eq!(shiftable.get(handles[1]), Ok(&&2));
        assert!(shiftable.get(handles[0].wrapping_byte_add(1)).is_err());
        assert_eq!(arena.remove(handle), Ok(7));
        assert!(arena.get_mut(handle).is_err() && arena.get(handle).is_err());
        assert_ne!(arena.insert(8).unwrap(), handle);
        assert!(arena.remove(handle).is_err());
    }
}
