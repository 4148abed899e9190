//! Tells ncurses' libraries from other files, which may have the same names.

/// The stem of each library's name, and a function that no other library is likely to mention.
const PARTS: [(&[u8], &[u8]); 5] = [
    (b"tinfo", b"use_extended_names\0"),
    (b"ncurses", b"assume_default_colors\0"),
    (b"form", b"form_request_by_name\0"),
    (b"menu", b"menu_request_by_name\0"),
    (b"panel", b"set_panel_userptr\0"),
];

/// The name of a version node that each of our files has.
const OWN_MARK: &[u8] = b"RECURSES\0";

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Maker {
    Recurses,
    Ncurses,
}

/// The telltale function of the library that has this name, and what follows `.so` in the name.
fn split(name: &[u8]) -> Option<(&'static [u8], &[u8])> {
    let name = name.strip_prefix(b"lib")?;
    PARTS.iter().find_map(|&(stem, function)| {
        let rest = name.strip_prefix(stem)?;
        Some((function, rest.strip_prefix(b"w").unwrap_or(rest).strip_prefix(b".so")?))
    })
}

/// Whether a file with this name could be one of ncurses' libraries, or a link to one.
pub fn is_curses_name(name: &[u8]) -> bool {
    split(name).is_some() || matches!(name, b"libcurses.so" | b"libcursesw.so" | b"libtermcap.so")
}

/// Whether a library of ncurses' ABI 6 has this soname.
pub fn is_curses_soname(soname: &[u8]) -> bool {
    split(soname).is_some_and(|(_, version)| version == b".6")
}

/// Who made the curses library with this soname and this table of dynamic strings, if it is one.
pub fn maker(soname: &[u8], strings: &[u8]) -> Option<Maker> {
    // Comparing the first byte alone saves a call of `memcmp` at nearly every position.
    let has = |name: &[u8]| strings.windows(name.len()).any(|at| at[0] == name[0] && at == name);
    let (function, _) = split(soname)?;
    has(function).then(|| if has(OWN_MARK) { Maker::Recurses } else { Maker::Ncurses })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_alone_does_not_make_a_library_ncurses() {
        let strings = b"\0new_menu\0menu_request_by_name\0";
        assert_eq!(maker(b"libmenuw.so.6", strings), Some(Maker::Ncurses));
        assert_eq!(maker(b"libmenuw.so.6", b"\0new_menu\0"), None);
        assert_eq!(maker(b"libmenus.so.6", strings), None);
        assert_eq!(maker(b"libform.so.6", strings), None);
    }

    #[test]
    fn only_abi_6_has_our_sonames() {
        assert!(is_curses_soname(b"libtinfo.so.6") && is_curses_soname(b"libformw.so.6"));
        for name in ["libtinfo.so.5", "libmenu.so", "libtic.so.6", "libncurses.so.60"] {
            assert!(!is_curses_soname(name.as_bytes()), "{name}");
        }
    }
}
