//! Reading a program's string by vectors before its length is known, as libc's `strlen` does.
//!
//! Such a load may pass the end of the string, but never the end of a page that the string is in,
//! and what lies past the end decides nothing. It is written in assembly, since Rust allows no read
//! outside an object. It needs AVX-512, which valgrind hides, so valgrind has none to report.

use std::arch::asm;
use std::arch::x86_64::{__m256i, __m512i};

use super::processor::Masked;
use super::unmeasured::{CText, Items, Terminator};

const PAGE: usize = 4096;

/// Whether `size` bytes from `address` are in one page.
#[inline(always)]
pub fn has_room(address: usize, size: usize) -> bool {
    address % PAGE <= PAGE - size
}

impl<T: Terminator> Items<'_, T> {
    /// Where the items start, and how many are within both the limit and the pages that the first
    /// one is in.
    #[inline(always)]
    pub fn mapped(&self) -> (*const T, usize) {
        let page_end = self.next.addr().wrapping_add(size_of::<T>() - 1) | (PAGE - 1);
        let in_page = page_end.wrapping_sub(self.next.addr()).wrapping_add(1) / size_of::<T>();
        (self.next, self.limit.min(in_page))
    }

    /// Where the items start, unless the limit is zero.
    #[inline(always)]
    pub fn start(&self) -> Option<*const T> {
        (self.limit > 0).then_some(self.next)
    }

    #[inline(always)]
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// # Safety
    /// None of the next `count` items is the terminator, or past the limit.
    #[inline(always)]
    pub unsafe fn pass(&mut self, count: usize) {
        (self.next, self.limit) = (self.next.wrapping_add(count), self.limit - count);
    }
}

/// Loads the bytes that `lanes` has bits for, and zeros for the others.
///
/// # Safety
/// They are in pages that can be read.
#[target_feature(enable = "avx512bw")]
#[inline]
pub unsafe fn peek(start: *const u8, lanes: u64) -> __m512i {
    let bytes;
    // SAFETY: the caller's promise.
    unsafe {
        asm!("vmovdqu8 {}{{{}}}{{z}}, [{}]", out(zmm_reg) bytes, in(kreg) lanes, in(reg) start,
            options(nostack, readonly, pure, preserves_flags));
    }
    bytes
}

/// Loads 32 bytes.
///
/// # Safety
/// As for [`peek`].
#[target_feature(enable = "avx2")]
#[inline]
pub unsafe fn peek_32(start: *const u8) -> __m256i {
    let bytes;
    // SAFETY: the caller's promise.
    unsafe {
        asm!("vmovdqu {}, [{}]", out(ymm_reg) bytes, in(reg) start,
            options(nostack, readonly, pure, preserves_flags));
    }
    bytes
}

/// Loads those of eight bytes or wide characters that `lanes` has bits for, each into a word. The
/// compiler would take three instructions for this.
///
/// # Safety
/// As for [`peek`].
#[target_feature(enable = "avx512bw")]
#[inline]
pub unsafe fn load_widened<T>(start: *const T, lanes: u8) -> __m512i {
    let words;
    // SAFETY: the caller's promise.
    unsafe {
        if size_of::<T>() == 1 {
            asm!("vpmovzxbq {}{{{}}}{{z}}, [{}]", out(zmm_reg) words, in(kreg) lanes, in(reg) start,
                options(nostack, readonly, pure, preserves_flags));
        } else {
            asm!("vpmovzxdq {}{{{}}}{{z}}, [{}]", out(zmm_reg) words, in(kreg) lanes, in(reg) start,
                options(nostack, readonly, pure, preserves_flags));
        }
    }
    words
}

/// A string in the form that is compared with a program's in one step.
pub struct Padded {
    bytes: [u8; 64],
    /// A bit for each of its bytes, and for its NUL. Zero if it does not fit.
    lanes: u64,
}

impl Padded {
    pub fn new(text: &[u8]) -> Self {
        let mut bytes = [0; 64];
        if text.len() >= bytes.len() {
            return Self { bytes, lanes: 0 };
        }
        bytes[..text.len()].copy_from_slice(text);
        Self { bytes, lanes: u64::MAX >> (63 - text.len()) }
    }

    /// Whether `text` is the same. Says no of a long one, and of one near the end of a page.
    #[inline(always)]
    pub fn is_surely(&self, text: CText, _: Masked) -> bool {
        if !has_room(text.address(), self.bytes.len()) {
            return false;
        }
        let differing: u64;
        // SAFETY: the bytes are in the string's page, and the processor has these instructions.
        // With these registers, the caller need not be compiled for them.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{text}]",
                "vpcmpneqb k1, zmm16, [{own}]",
                "kmovq {differing}, k1",
                text = in(reg) text.0,
                own = in(reg) &self.bytes,
                differing = out(reg) differing,
                out("k1") _,
                out("zmm16") _,
                options(nostack, readonly, pure, preserves_flags),
            );
        }
        differing & self.lanes == 0 && self.lanes != 0
    }
}
