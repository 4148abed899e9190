//! Reading a program's string by vectors before its length is known, as libc's `strlen` does.
//!
//! Such a load may pass the end of the string, but never the end of a page that the string is in,
//! and what lies past the end decides nothing. It is written in assembly, since Rust allows no read
//! outside an object. It is not done under valgrind, which would report it.

use std::arch::asm;
use std::arch::x86_64::{__m256i, __m512i};

use super::processor::{Known, Peeking};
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

/// Loads one `PART` of 32 bytes.
///
/// # Safety
/// As for [`peek`].
#[target_feature(enable = "avx2")]
#[inline]
pub unsafe fn peek_32<const PART: usize>(start: *const u8) -> __m256i {
    let bytes;
    // SAFETY: the caller's promise.
    unsafe {
        asm!("vmovdqu {}, [{} + {}]", out(ymm_reg) bytes, in(reg) start, const 32 * PART,
            options(nostack, readonly, pure, preserves_flags));
    }
    bytes
}

/// Loads four bytes or wide characters from `index` on, each into a word. The compiler would take
/// three instructions for this.
///
/// # Safety
/// They can be read.
#[target_feature(enable = "avx2")]
#[inline]
pub unsafe fn load_four<T>(start: *const T, index: usize) -> __m256i {
    let words;
    // SAFETY: the caller's promise.
    unsafe {
        if size_of::<T>() == 1 {
            asm!("vpmovzxbq {}, dword ptr [{} + {}]", out(ymm_reg) words, in(reg) start, in(reg) index,
                options(nostack, readonly, pure, preserves_flags));
        } else {
            asm!("vpmovzxdq {}, [{} + 4 * {}]", out(ymm_reg) words, in(reg) start, in(reg) index,
                options(nostack, readonly, pure, preserves_flags));
        }
    }
    words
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

const PADDED: usize = 96;

/// A string in the form that is compared with a program's in one step.
pub struct Padded {
    /// NULs follow the string.
    bytes: [u8; PADDED],
    length: usize,
    /// Where the last of three loads starts. They overlap if the string is short.
    last: usize,
    /// A string must start before this place in its page. Zero if none can be compared in this way.
    page_limit: usize,
}

impl Padded {
    pub fn new(text: &[u8]) -> Self {
        let is_usable = text.len() < PADDED && Peeking::among(Known::now()).is_some();
        let last = (text.len() + 1).saturating_sub(32);
        Self {
            bytes: std::array::from_fn(|index| text.get(index).map_or(0, |&byte| byte)),
            length: text.len(),
            last,
            page_limit: if is_usable { PAGE - (last + 32) + 1 } else { 0 },
        }
    }

    /// Whether `text` is the same. Says no of a long one, and of one near the end of a page.
    #[inline(always)]
    pub fn is_surely(&self, text: CText) -> bool {
        if text.address() % PAGE >= self.page_limit {
            return false;
        }
        // SAFETY: the bytes are in the string's page, and the limit is zero without AVX2. Written
        // out, this needs no call to a function that is compiled for AVX2.
        unsafe {
            asm!(
                "vpxor xmm0, xmm0, xmm0",
                ".irp offset, 0, {middle}, {last}",
                "vmovdqu ymm1, [{own} + \\offset]",
                "vpxor ymm2, ymm1, [{text} + \\offset]",
                // This clears the differences that are past the end.
                "vpsignb ymm2, ymm2, ymm1",
                "vpor ymm0, ymm0, ymm2",
                ".endr",
                "vptest ymm0, ymm0",
                "vzeroupper",
                "jnz {differs}",
                text = in(reg) text.0,
                own = in(reg) &self.bytes,
                middle = in(reg) self.last / 2,
                last = in(reg) self.last,
                differs = label { return false },
                // `vzeroupper` changes all of these.
                out("ymm0") _, out("ymm1") _, out("ymm2") _, out("ymm3") _,
                out("ymm4") _, out("ymm5") _, out("ymm6") _, out("ymm7") _,
                out("ymm8") _, out("ymm9") _, out("ymm10") _, out("ymm11") _,
                out("ymm12") _, out("ymm13") _, out("ymm14") _, out("ymm15") _,
                options(nostack, readonly),
            );
            *text.0.add(self.length) == 0
        }
    }
}
