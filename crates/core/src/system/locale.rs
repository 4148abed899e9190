//! The character set of the program's locale.

/// The most bytes that one character takes in any locale.
pub const MAX_ENCODED: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    Char { code: u32, length: usize },
    Incomplete,
    Invalid,
}

/// The program may change its locale between any two calls.
pub trait Locale {
    /// A number that changes whenever the character set may have.
    fn charset_id(&self) -> usize;
    fn is_utf8(&self) -> bool;
    /// Whether the program runs in the locale that it gets without `setlocale`.
    fn is_c_locale(&self) -> bool;
    /// Whether the locale is Chinese, Japanese or Korean, where terminals may draw lines two columns
    /// wide.
    fn is_cjk(&self) -> bool;

    /// The columns that `code` takes; negative if it is not printable.
    fn width(&self, code: u32) -> i32;
    fn is_printable(&self, code: u32) -> bool;
    fn is_control(&self, code: u32) -> bool;
    fn is_letter(&self, code: u32) -> bool;
    fn is_printable_byte(&self, byte: u8) -> bool;
    fn is_control_byte(&self, byte: u8) -> bool;
    fn to_upper(&self, byte: u8) -> u8;

    /// The one byte that stands for `code`, if one does.
    fn to_byte(&self, code: u32) -> Option<u8>;
    /// The character that `byte` stands for on its own, if any.
    fn to_code(&self, byte: u8) -> Option<u32>;
    /// The first character of `bytes`.
    fn decode(&self, bytes: &[u8]) -> Decoded;
    /// Appends the bytes of `code`, and says whether the locale has any.
    fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool;
}
