//! Tells from `/proc` whether a program has finished reacting.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sys;

fn threads(process: u32) -> Vec<PathBuf> {
    let entries = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten();
    entries.flatten().map(|entry| entry.path()).collect()
}

/// Every process in the session that `leader` began.
pub fn family(leader: u32) -> Vec<u32> {
    let entries = fs::read_dir("/proc").expect("/proc is mounted").flatten();
    let processes = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    processes.filter(|&process| sys::session_of(process) == Some(leader)).collect()
}

/// If every thread of the family is waiting, how often each has been scheduled. Two equal answers
/// show that nothing ran in between. A wait with a time limit counts only if `timed_waits_count`.
pub fn waiting(process: u32, timed_waits_count: bool) -> Option<Vec<String>> {
    let threads = family(process).into_iter().flat_map(threads);
    threads.map(|thread| thread_waiting(&thread, timed_waits_count)).collect()
}

fn thread_waiting(thread: &Path, timed_waits_count: bool) -> Option<String> {
    let status = fs::read_to_string(thread.join("status")).ok()?;
    let field = |name: &str| status.lines().find_map(|line| line.strip_prefix(name)).map(str::trim);
    let is_waiting = match field("State:")?.chars().next()? {
        'T' | 'Z' => true,
        'S' => {
            let call = fs::read_to_string(thread.join("syscall")).ok()?;
            !has_time_limit(&call)? || timed_waits_count
        }
        _ => false,
    };
    let switches = [field("voluntary_ctxt_switches:")?, field("nonvoluntary_ctxt_switches:")?];
    is_waiting.then(|| format!("{} {switches:?}", thread.display()))
}

/// Takes a line of `/proc/PID/syscall`. `None` if the call is no wait for an event.
fn has_time_limit(call: &str) -> Option<bool> {
    let mut words = call.split_whitespace();
    let number: libc::c_long = words.next()?.parse().ok()?;
    let arguments: Vec<u64> =
        words.flat_map(|word| u64::from_str_radix(word.trim_start_matches("0x"), 16)).collect();
    let milliseconds = |index: usize| Some(*arguments.get(index)? as i32 >= 0);
    let pointer = |index: usize| Some(*arguments.get(index)? != 0);
    match number {
        libc::SYS_read | libc::SYS_readv | libc::SYS_wait4 | libc::SYS_waitid => Some(false),
        libc::SYS_rt_sigsuspend | libc::SYS_restart_syscall => Some(false),
        libc::SYS_nanosleep | libc::SYS_clock_nanosleep => Some(true),
        libc::SYS_ppoll | libc::SYS_rt_sigtimedwait => pointer(2),
        libc::SYS_futex => pointer(3),
        libc::SYS_pselect6 => pointer(4),
        libc::SYS_epoll_pwait => milliseconds(3),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_pause => Some(false),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_poll => milliseconds(2),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_epoll_wait => milliseconds(3),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_select => pointer(4),
        _ => None,
    }
}
