//! The names of the `REQ_*` codes.

/// The names of a library's requests in the order of their codes, with a zero after each.
pub struct RequestNames(pub &'static str);

impl RequestNames {
    pub const FIRST_CODE: i32 = 512;

    /// The request's name, with its zero.
    pub fn name(&self, code: i32) -> Option<&'static [u8]> {
        let number = usize::try_from(code.checked_sub(Self::FIRST_CODE)?).ok()?;
        self.0.as_bytes().split_inclusive(|&byte| byte == 0).nth(number)
    }

    /// The code of the request with this name, in either case.
    pub fn code(&self, wanted: &[u8]) -> Option<i32> {
        let mut names = (Self::FIRST_CODE..).zip(self.0.split_terminator('\0'));
        names.find(|(_, name)| name.as_bytes().eq_ignore_ascii_case(wanted)).map(|(code, _)| code)
    }
}
