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

use recurses_core::error::{Error, Result};

use crate::lock::{SignalSafe, without_jumps};

const RESERVE_SIZE: usize = 192 << 10;
const SMALLEST_BLOCK: usize = 16;
const LARGEST_BLOCK: usize = 64 << 10;
/// The largest block that comes from the reserve under [`avoid_malloc`]. A larger one is likely to be
/// a buffer that lasts, and would crowd the reserve while `malloc` still has room.
const LARGEST_TO_AVOID_MALLOC: usize = 16 << 10;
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
    /// Blocks from `malloc` that were dropped when `free` could not be called. They are freed later.
    owed: [*mut u8; 32],
    owed_count: usize,
}

// SAFETY: the pointers are to blocks that nobody else uses, and any thread may reuse or free those.
unsafe impl Send for Books {}

static RESERVE: Reserve = Reserve(UnsafeCell::new(MaybeUninit::uninit()));
static BOOKS: SignalSafe<Books> = SignalSafe::new(Books {
    used: 0,
    free: [ptr::null_mut(); _],
    owed: [ptr::null_mut(); _],
    owed_count: 0,
});
static HAS_FAILED: AtomicBool = AtomicBool::new(false);
static AVOIDS_MALLOC: AtomicBool = AtomicBool::new(false);
static IS_OWING: AtomicBool = AtomicBool::new(false);

/// Refuses to make or grow an object while memory is short.
pub fn require_memory() -> Result {
    if HAS_FAILED.load(Relaxed) {
        // SAFETY: the block is freed at once; `black_box` keeps the pair from being optimised away.
        without_jumps(|| unsafe {
            let probe = std::hint::black_box(libc::malloc(HEADROOM));
            HAS_FAILED.store(probe.is_null(), Relaxed);
            libc::free(probe);
        });
    }
    if HAS_FAILED.load(Relaxed) { Err(Error::NoMemory) } else { Ok(()) }
}

/// While on, `malloc` and `free` are avoided: a signal handler may have interrupted them.
pub fn avoid_malloc(is_on: bool) {
    AVOIDS_MALLOC.store(is_on, Relaxed);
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

/// Frees `block`, and the blocks whose freeing was put off. Under [`avoid_malloc`], a block from
/// `malloc` joins those instead, until their list is full.
///
/// # Safety
/// `block` came from [`Heap`] with this layout, and is not used again.
#[cold]
#[inline(never)]
unsafe fn release(block: *mut u8, layout: Layout) {
    // SAFETY: nothing uses `block` or the owed blocks any more, and each that is not reserved came
    // from `malloc`.
    BOOKS.with(|books| unsafe {
        if is_reserved(block) {
            let first = &mut books.free[class_of(layout)];
            return block.cast::<*mut u8>().write(std::mem::replace(first, block));
        }
        books.owed[books.owed_count] = block;
        books.owed_count += 1;
        if !AVOIDS_MALLOC.load(Relaxed) || books.owed_count == books.owed.len() {
            let count = std::mem::take(&mut books.owed_count);
            books.owed[..count].iter().for_each(|block| libc::free(block.cast()));
        }
        IS_OWING.store(books.owed_count > 0, Relaxed);
    });
}

/// The allocator. No signal handler can jump out of it, or out of a call that it has served, while a
/// pointer is out of date.
pub struct Heap;

// SAFETY: each block is the system's or a part of the reserve that nobody else has, and goes back
// to where it came from.
unsafe impl GlobalAlloc for Heap {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        without_jumps(|| {
            if AVOIDS_MALLOC.load(Relaxed) {
                let block = take_reserved(layout, LARGEST_TO_AVOID_MALLOC);
                if !block.is_null() {
                    return block;
                }
            }
            // SAFETY: the layout's size is not zero, as `GlobalAlloc` requires of our caller.
            let block = unsafe { System.alloc(layout) };
            if !block.is_null() {
                return block;
            }
            HAS_FAILED.store(true, Relaxed);
            take_reserved(layout, LARGEST_BLOCK)
        })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block is ours and has this layout, as `GlobalAlloc` requires of our caller. One
        // that is not reserved is the system's.
        without_jumps(|| unsafe {
            if is_reserved(block) || AVOIDS_MALLOC.load(Relaxed) || IS_OWING.load(Relaxed) {
                release(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        })
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block is ours and the size is valid, as `GlobalAlloc` requires of our caller.
        // The copy fits both blocks, which are distinct.
        without_jumps(|| unsafe {
            if !is_reserved(block) && !AVOIDS_MALLOC.load(Relaxed) {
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
        })
    }
}
