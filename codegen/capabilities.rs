//! Numbers and names of the standard capabilities.

pub fn source() -> String {
    String::new()
}
