//! The library's allocator: `malloc`, with a reserve for when that fails or may not be called.
//!
//! Calls that make or grow objects call [`require_memory`] and refuse, so the reserve is left for the
//! small allocations of drawing, reading and `endwin`, which have no way to fail.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::lock::Lock;
use crate::error::{Error, Result};

const RESERVE_SIZE: usize = 192 << 10;
const SMALLEST_BLOCK: usize = 16;
const LARGEST_BLOCK: usize = 64 << 10;
/// The largest block that comes from the reserve under [`shelter`]. A larger one is likely to be a
/// buffer that lasts, and would crowd the reserve while `malloc` still has room.
const LARGEST_SHELTERED: usize = 16 << 10;
/// What `malloc` must have to spare before a shortage is over.
const HEADROOM: usize = 256 << 10;

/// The reserve. It is uninitialized, so it takes no room in the library's file, and no memory until
/// it is used.
#[repr(align(16))]
struct Reserve(UnsafeCell<MaybeUninit<[u8; RESERVE_SIZE]>>);

// SAFETY: `BOOKS` hands each block to one owner at a time.
unsafe impl Sync for Reserve {}

struct Books {
    used: usize,
    /// For each power of two, a list of free blocks, linked through their first word.
    free: [*mut u8; LARGEST_BLOCK.ilog2() as usize + 1],
    /// Blocks from `malloc` that were dropped under [`shelter`], when `free` could not be called.
    /// They are freed later.
    owed: [*mut u8; 32],
    owed_count: usize,
}

static RESERVE: Reserve = Reserve(UnsafeCell::new(MaybeUninit::uninit()));
static BOOKS: Lock<Books> = Lock::new(|| Books {
    used: 0,
    free: [ptr::null_mut(); _],
    owed: [ptr::null_mut(); _],
    owed_count: 0,
});
static HAS_FAILED: AtomicBool = AtomicBool::new(false);
static IS_SHELTERED: AtomicBool = AtomicBool::new(false);
static IS_OWING: AtomicBool = AtomicBool::new(false);

/// Whether memory has run out, and is still scarce.
fn is_short() -> bool {
    if HAS_FAILED.load(Relaxed) {
        // SAFETY: the block is freed at once; `black_box` keeps the pair from being optimised away.
        unsafe {
            let probe = std::hint::black_box(libc::malloc(HEADROOM));
            HAS_FAILED.store(probe.is_null(), Relaxed);
            libc::free(probe);
        }
    }
    HAS_FAILED.load(Relaxed)
}

/// Refuses to make or grow an object while memory is short.
pub fn require_memory() -> Result {
    if is_short() { Err(Error::NoMemory) } else { Ok(()) }
}

/// A vector of `length` copies of `value`, for lengths that a program or a file chooses.
pub fn try_filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(length)?;
    require_memory()?;
    vector.resize(length, value);
    Ok(vector)
}

/// While on, `malloc` and `free` are avoided: a signal handler may have interrupted them.
pub fn shelter(is_on: bool) {
    IS_SHELTERED.store(is_on, Relaxed);
}

fn is_reserved(block: *mut u8) -> bool {
    block.addr().wrapping_sub(RESERVE.0.get().addr()) < RESERVE_SIZE
}

fn class_of(layout: Layout) -> usize {
    layout.size().max(SMALLEST_BLOCK).next_power_of_two().ilog2() as usize
}

#[cold]
#[inline(never)]
fn take_reserved(layout: Layout, largest: usize) -> *mut u8 {
    if layout.size() > largest || layout.align() > SMALLEST_BLOCK {
        return ptr::null_mut();
    }
    let class = class_of(layout);
    let block = BOOKS.with(|books| {
        let first = books.free[class];
        if !first.is_null() {
            // SAFETY: a free block holds the address of the next.
            books.free[class] = unsafe { first.cast::<*mut u8>().read() };
            return Some(first);
        }
        let start = books.used;
        books.used = Some(start + (1 << class)).filter(|&end| end <= RESERVE_SIZE)?;
        Some(RESERVE.0.get().cast::<u8>().wrapping_add(start))
    });
    block.flatten().unwrap_or(ptr::null_mut())
}

/// Frees `block`, and the blocks whose freeing was put off. Under [`shelter`], a block from
/// `malloc` joins those instead, until their list is full.
///
/// # Safety
/// As for [`GlobalAlloc::dealloc`].
#[cold]
#[inline(never)]
unsafe fn release(block: *mut u8, layout: Layout) {
    // SAFETY: the caller gives `block` up, and so did those who left the owed ones.
    BOOKS.with(|books| unsafe {
        if is_reserved(block) {
            let first = &mut books.free[class_of(layout)];
            return block.cast::<*mut u8>().write(std::mem::replace(first, block));
        }
        books.owed[books.owed_count] = block;
        books.owed_count += 1;
        if !IS_SHELTERED.load(Relaxed) || books.owed_count == books.owed.len() {
            let count = std::mem::take(&mut books.owed_count);
            books.owed[..count].iter().for_each(|block| libc::free(block.cast()));
        }
        IS_OWING.store(books.owed_count > 0, Relaxed);
    });
}

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

// SAFETY: each block is the system's or a part of the reserve that nobody else has, and goes back
// to where it came from.
unsafe impl GlobalAlloc for Heap {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if IS_SHELTERED.load(Relaxed) {
            let block = take_reserved(layout, LARGEST_SHELTERED);
            if !block.is_null() {
                return block;
            }
        }
        // SAFETY: the caller's promise.
        let block = unsafe { System.alloc(layout) };
        if !block.is_null() {
            return block;
        }
        HAS_FAILED.store(true, Relaxed);
        take_reserved(layout, LARGEST_BLOCK)
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe {
            if is_reserved(block) || IS_SHELTERED.load(Relaxed) || IS_OWING.load(Relaxed) {
                release(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise; the copy fits both blocks, which are distinct.
        unsafe {
            if !is_reserved(block) && !IS_SHELTERED.load(Relaxed) {
                let resized = System.realloc(block, layout, size);
                if !resized.is_null() {
                    return resized;
                }
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, layout.size().min(size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
