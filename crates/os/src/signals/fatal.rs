//! Gives the terminals back when the process ends without `endwin`: by a signal, or by `exit`.

use std::ffi::{c_char, c_int, c_uint, c_void};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::{mem, process, ptr};

use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGQUIT, SIGSEGV, SIGTTOU};

use recurses_core::system::Restoration;

use super::actions::set_action;
use super::deferred;
use super::mask::{change_mask, set_of, with_blocked};
use super::restoration::restorations;
use crate::modes::as_termios;
use crate::threads::this_thread;
use crate::{environment, errno, set_errno, tty};

/// The signals that the processor raises, and raises again if the instruction is tried again.
const FAULTS: [c_int; 4] = [SIGSEGV, SIGBUS, SIGILL, SIGFPE];
/// How long a process that is ending waits for a terminal that takes no output.
const PATIENCE_MILLISECONDS: i32 = 1000;
/// An `SA_ONSTACK` handler that the program installs later runs on this stack too.
const SIGNAL_STACK_SIZE: usize = 256 << 10;

/// glibc's record of what a failed `assert`, or one of its own checks, printed before `abort`.
#[repr(C)]
struct AbortMessage {
    size: c_uint,
    text: [c_char; 0],
}

/// The thread that is ending the process, or zero.
static EXITING_THREAD: AtomicUsize = AtomicUsize::new(0);
static IS_PREPARED: AtomicBool = AtomicBool::new(false);
static ABORT_MESSAGE: AtomicPtr<*const AbortMessage> = AtomicPtr::new(ptr::null_mut());

/// A destructor runs after the program's `atexit` functions, which may still use curses.
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = on_exit;

/// Takes each signal of a crash that the program has left to its default, and watches for `exit`.
/// Other signals stay as they are, since libraries take them only if they find the default there.
pub fn handle_fatal_signals() {
    if !IS_PREPARED.swap(true, Relaxed) {
        // Referring to the destructor makes a linker include it when a program uses the static
        // library.
        std::hint::black_box(&AT_EXIT);
        provide_signal_stack();
        // SAFETY: the name is NUL-terminated.
        let message = unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"__abort_msg".as_ptr()) };
        ABORT_MESSAGE.store(message.cast(), Relaxed);
    }
    // A container's first process is not killed by a SIGQUIT that it leaves to the default.
    let quit = (process::id() != 1).then_some(SIGQUIT);
    let faults = if is_under_valgrind() { &[][..] } else { &FAULTS };
    for signal in faults.iter().copied().chain([SIGABRT]).chain(quit) {
        let mut action = set_action(signal, None);
        if action.sa_sigaction == libc::SIG_DFL {
            action.sa_sigaction = on_fatal_signal as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESTART;
            set_action(signal, Some(&action));
        }
    }
}

/// valgrind cannot repeat a fault exactly, and has printed its report on the screen that we would
/// put away. So it is left to deal with faults itself.
fn is_under_valgrind() -> bool {
    let preloads = environment::get(c"LD_PRELOAD").unwrap_or_default();
    preloads.split(|&byte| byte == b'/').any(|part| part.starts_with(b"vgpreload_core"))
}

/// A handler cannot run on a stack that has overflowed, so this thread gets a second one, unless
/// that would move one of the program's handlers off the stack that it runs on now.
fn provide_signal_stack() {
    let would_move = |action: libc::sigaction| {
        action.sa_flags & libc::SA_ONSTACK != 0 && action.sa_sigaction > libc::SIG_IGN
    };
    if (1..=libc::SIGSYS).any(|signal| would_move(set_action(signal, None))) {
        return;
    }
    // SAFETY: all zeros is a valid stack_t. The new stack is mapped here, and never unmapped.
    unsafe {
        let mut stack: libc::stack_t = mem::zeroed();
        if libc::sigaltstack(ptr::null(), &mut stack) != 0 || stack.ss_flags != libc::SS_DISABLE {
            return;
        }
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_STACK | libc::MAP_NORESERVE;
        let memory = libc::mmap(ptr::null_mut(), SIGNAL_STACK_SIZE, access, kind, -1, 0);
        if memory != libc::MAP_FAILED {
            // The lowest page is a guard.
            libc::mprotect(memory, 1, libc::PROT_NONE);
            (stack.ss_sp, stack.ss_flags, stack.ss_size) = (memory, 0, SIGNAL_STACK_SIZE);
            libc::sigaltstack(&stack, ptr::null_mut());
        }
    }
}

extern "C" fn on_fatal_signal(signal: c_int, details: *mut libc::siginfo_t, _: *mut c_void) {
    let (saved_errno, action) = (errno(), set_action(signal, None));
    give_terminals_back(is_ours);
    if signal == SIGABRT {
        repeat_abort_message();
    }
    set_action(signal, Some(&libc::sigaction { sa_sigaction: libc::SIG_DFL, ..action }));
    if action.sa_sigaction != on_fatal_signal as *const () as usize {
        // Another handler has passed the signal on to us. It may never return, so the process
        // must die here.
        change_mask(libc::SIG_UNBLOCK, set_of(&[signal]));
    } else if action.sa_flags & libc::SA_SIGINFO != 0 && FAULTS.contains(&signal) {
        // SAFETY: this is the installed handler and has `SA_SIGINFO`, so `details` is the kernel's
        // record of the signal.
        let cause = unsafe { details.as_ref() }.map_or(0, |details| details.si_code);
        if (1..libc::SI_KERNEL).contains(&cause) && (signal, cause) != (SIGBUS, libc::BUS_MCEERR_AO)
        {
            // The instruction faults again, so the core, the kernel's log and a debugger all show
            // the real cause.
            return set_errno(saved_errno);
        }
    }
    // SAFETY: the signal has its default action, so no code runs but the kernel's.
    unsafe { libc::raise(signal) };
    set_errno(saved_errno);
}

/// Prints glibc's message about an `abort` again. It was first printed on the program's screen,
/// which has just been put away.
fn repeat_abort_message() {
    // SAFETY: the variable is glibc's, and holds null or a record that ends in a C string.
    let text = unsafe {
        let record = ABORT_MESSAGE.load(Relaxed).as_ref().filter(|record| !record.is_null());
        let Some(&record) = record else { return };
        std::ffi::CStr::from_ptr((&raw const (*record).text).cast()).to_bytes()
    };
    for each in restorations().filter(|each| is_ours(each)) {
        if tty::is_same_terminal(each.output_fd, libc::STDERR_FILENO) {
            tty::write_within(each.output_fd, text, PATIENCE_MILLISECONDS);
        }
    }
}

extern "C" fn on_exit() {
    if IS_PREPARED.load(Relaxed) {
        for each in restorations().filter(|each| is_ours(each) && !tty::is_background(each.tty_fd))
        {
            send_last(&each, &each.mode_bytes);
        }
    }
}

fn is_ours(restoration: &Restoration) -> bool {
    restoration.opener == process::id()
}

fn has_lost_its_opener(restoration: &Restoration) -> bool {
    // A child that has dropped privileges gets `EPERM` for a living parent, and one in a new PID
    // namespace cannot see its parent at all.
    // SAFETY: neither call takes a pointer, and signal 0 only asks whether the process exists.
    unsafe {
        libc::getppid() != 0
            && libc::kill(restoration.opener as libc::pid_t, 0) != 0
            && errno() == libc::ESRCH
    }
}

/// Gives the terminal back, without letting a stopped one keep the process alive.
fn send_last(restoration: &Restoration, bytes: &[u8]) {
    let &Restoration { output_fd, tty_fd, ref modes, .. } = restoration;
    if tty::is_terminal(output_fd) {
        tty::write_within(output_fd, bytes, PATIENCE_MILLISECONDS);
    }
    // Curses always turns echo off. If it is on, the program has restored modes of its own.
    if tty::modes(tty_fd).is_ok_and(|now| as_termios(&now).c_lflag & libc::ECHO == 0) {
        tty::set_modes_now(tty_fd, modes);
    }
}

/// Stops the other threads drawing, and then gives back the terminals that `is_due` picks.
fn give_terminals_back(is_due: impl Fn(&Restoration) -> bool) {
    let due = || restorations().filter(|each| is_due(each));
    // A child of `vfork` shares our memory, so it must not mark the process as ending.
    if due().next().is_none() {
        return;
    }
    if EXITING_THREAD.compare_exchange(0, this_thread(), SeqCst, SeqCst).is_err() {
        return stay_if_exiting();
    }
    deferred::defer(deferred::RESCUED);
    // The shell may have taken the terminal already, if a parent died first.
    with_blocked(&[SIGTTOU], || due().for_each(|each| send_last(&each, &each.bytes)));
}

/// Gives back the terminals, and ends the process without running the program's exit handlers.
pub fn rescue_and_exit(status: c_int) -> ! {
    // A forked child leaves the terminal to its parent, unless it has outlived it. ncurses makes no
    // such difference, so neither do we where the user has asked for its behaviour alone.
    let is_strict = !IS_PREPARED.load(Relaxed);
    give_terminals_back(|each| is_strict || is_ours(each) || has_lost_its_opener(each));
    // SAFETY: `_exit` runs no code of the program's, and is allowed in a signal handler.
    unsafe { libc::_exit(status) }
}

/// Never returns if another thread is ending the process.
pub fn stay_if_exiting() {
    let exiting = EXITING_THREAD.load(Relaxed);
    if exiting != 0 && exiting != this_thread() {
        loop {
            tty::sleep(1000);
        }
    }
}
