pub mod lent;
pub mod parsing;
pub mod heap {
    pub use recurses_core::error::try_filled;
    pub use recurses_os::heap::require_memory;
}
pub mod locale {
    use crate::access::SYSTEM;
    pub use recurses_core::charset::Charset;
    use recurses_core::system::Locale;
    pub use recurses_core::system::{Decoded, MAX_ENCODED};
    pub fn encode(c: u32, o: &mut Vec<u8>) -> bool {
        SYSTEM.encode(c, o)
    }
    pub fn to_upper(b: u8) -> u8 {
        SYSTEM.to_upper(b)
    }
    pub fn decode(b: &[u8]) -> Decoded {
        SYSTEM.decode(b)
    }
    pub fn is_control_byte(b: u8) -> bool {
        SYSTEM.is_control_byte(b)
    }
    pub fn is_printable_byte(b: u8) -> bool {
        SYSTEM.is_printable_byte(b)
    }
    pub fn to_byte(b: u32) -> Option<u8> {
        SYSTEM.to_byte(b)
    }
    pub fn is_printable(b: u32) -> bool {
        SYSTEM.is_printable(b)
    }
}
