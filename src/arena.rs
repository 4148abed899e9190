//! Storage for the objects that C programs hold pointers to.
//!
//! Objects never move, so macros may read their fields. A pointer from C is never followed: it is
//! looked up, so a null, stale or wild one is refused.

use std::collections::VecDeque;
use std::ptr;

use crate::error::{Error, Result};
use crate::sys::heap::require_memory;

/// The address that C knows an object by. Only ever a key into its [`Arena`].
pub type Handle<T> = *mut T;

const FIRST_CHUNK: usize = 32;
/// Freed slots rest until this many wait, so a stale handle seldom names a new object.
const RESTING_SLOTS: usize = 16;

type Position = (usize, usize);

pub struct Arena<T> {
    /// Each twice the size of the last, and never grown past its capacity.
    chunks: Vec<Vec<Option<T>>>,
    free: VecDeque<Position>,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Arena<T> {
    pub const fn new() -> Self {
        Self { chunks: Vec::new(), free: VecDeque::new() }
    }

    pub fn insert(&mut self, value: T) -> Result<Handle<T>> {
        let (chunk, index) = self.vacancy()?;
        Ok(ptr::from_mut(self.chunks[chunk][index].insert(value)))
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

    #[inline(always)]
    fn index_in(chunk: &[Option<T>], handle: *const T) -> Option<usize> {
        let index = handle.addr().wrapping_sub(chunk.as_ptr().addr()) / size_of::<Option<T>>();
        ptr::eq(chunk.get(index)?.as_ref()?, handle).then_some(index)
    }

    #[inline(never)]
    fn position(&self, handle: *const T) -> Result<Position> {
        let mut chunks = self.chunks.iter().enumerate();
        chunks
            .find_map(|(number, chunk)| Some((number, Self::index_in(chunk, handle)?)))
            .ok_or(Error::Refused)
    }

    #[inline(never)]
    pub fn get(&self, handle: *const T) -> Result<&T> {
        for chunk in &self.chunks {
            if let Some(index) = Self::index_in(chunk, handle) {
                return chunk[index].as_ref().ok_or(Error::Refused);
            }
        }
        Err(Error::Refused)
    }

    #[inline(never)]
    pub fn get_mut(&mut self, handle: *const T) -> Result<&mut T> {
        for chunk in &mut self.chunks {
            if let Some(index) = Self::index_in(chunk, handle) {
                return chunk[index].as_mut().ok_or(Error::Refused);
            }
        }
        Err(Error::Refused)
    }

    /// Two different objects at once.
    pub fn get_pair_mut(&mut self, first: *const T, second: *const T) -> Result<(&mut T, &mut T)> {
        let (a, b) = (self.position(first)?, self.position(second)?);
        let slots = if a.0 == b.0 {
            self.chunks[a.0].get_disjoint_mut([a.1, b.1])
        } else {
            self.chunks.get_disjoint_mut([a.0, b.0]).map(|[x, y]| [&mut x[a.1], &mut y[b.1]])
        };
        match slots {
            Ok([Some(first), Some(second)]) => Ok((first, second)),
            _ => Err(Error::Refused),
        }
    }

    pub fn contains(&self, handle: *const T) -> bool {
        self.position(handle).is_ok()
    }

    pub fn remove(&mut self, handle: *const T) -> Result<T> {
        let (chunk, index) = self.position(handle)?;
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
        assert_eq!(arena.remove(handle), Ok(7));
        assert_ne!(arena.insert(8).unwrap(), handle);
        assert!(arena.remove(handle).is_err());
    }
}
