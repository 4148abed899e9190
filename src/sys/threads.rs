//! Which thread and process this is. Everything here may be asked in a signal handler.

use std::ffi::c_int;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

unsafe extern "C" {
    safe static __libc_single_threaded: AtomicU8;
}

#[inline(always)]
pub fn is_only_thread() -> bool {
    __libc_single_threaded.load(Relaxed) != 0
}

/// An address that stands for this thread, and so is never a small number.
#[inline(always)]
pub fn this_thread() -> usize {
    let address: usize;
    // SAFETY: each only reads the thread's own pointer, which libc set up before any code ran.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("mov {}, fs:0", out(reg) address, options(nostack, nomem, pure, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("mrs {}, tpidr_el0", out(reg) address, options(nostack, nomem, pure, preserves_flags));
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        {
            address = libc::pthread_self() as usize;
        }
    }
    address
}

/// An address in or just above the caller's stack frame.
#[inline(always)]
pub fn stack_address() -> usize {
    let address: usize;
    // SAFETY: only reads a register. The address of a variable would do, but would force a frame on
    // functions that need none.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("mov {}, rsp", out(reg) address, options(nostack, nomem, pure, preserves_flags));
        #[cfg(target_arch = "x86")]
        std::arch::asm!("mov {}, esp", out(reg) address, options(nostack, nomem, pure, preserves_flags));
        #[cfg(any(target_arch = "aarch64", target_arch = "arm"))]
        std::arch::asm!("mov {}, sp", out(reg) address, options(nostack, nomem, pure, preserves_flags));
    }
    address
}

/// Returns once every other thread has seen our stores so far, and we can see theirs.
pub fn barrier_on_all_threads() {
    // SAFETY: takes no pointers.
    let membarrier =
        |command: c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) == 0 };
    let errno = super::errno();
    let is_done = membarrier(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED)
        || membarrier(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED)
            && membarrier(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED);
    if !is_done {
        // The call failed, as it does in some sandboxes. So this waits until the timer has
        // interrupted every busy processor twice, since an interrupt is a barrier too. The wait
        // spins, because a sleep could be cancelled.
        let start = Instant::now();
        while start.elapsed() < Duration::from_millis(20) {
            std::thread::yield_now();
        }
    }
    super::set_errno(errno);
}
