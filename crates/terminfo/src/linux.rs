//! The few numbers of Linux's interface that this crate needs, since it does without libc.

pub const O_NOCTTY: i32 = 0o400;
pub const O_NONBLOCK: i32 = 0o4000;
/// The first of the codes for line speeds above 38,400.
pub const B57600: u32 =
    if cfg!(any(target_arch = "powerpc", target_arch = "powerpc64")) { 0o20 } else { 0o10001 };

#[test]
fn the_numbers_are_those_of_libc() {
    assert_eq!((O_NOCTTY, O_NONBLOCK, B57600), (libc::O_NOCTTY, libc::O_NONBLOCK, libc::B57600));
}
