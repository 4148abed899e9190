//! Restates the source's types with only the names that cbindgen and the headers know.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use quote::ToTokens;
use syn::{Item, ItemStruct};

/// Types that the templates or the C library define.
const C_NAMES: &str = "FIELD FIELDTYPE FIELD_CELL FILE FORM Field_Options Form_Hook Form_Options \
    ITEM Item_Options MENU MEVENT Menu_Hook Menu_Options NCURSES_BOOL NCURSES_OUTC_sp \
    NCURSES_SCREEN_CB NCURSES_WINDOW_CB PANEL SCREEN TERMINAL TEXT WINDOW _PAGE attr_t cchar_t \
    chtype mmask_t va_list wchar_t wint_t";
const PLAIN_FORMS: [(&str, &str); 7] = [
    ("AtomicI32", "c_int"),
    ("AtomicU32", "c_uint"),
    ("AtomicI16", "c_short"),
    ("AtomicU8", "c_char"),
    ("AtomicPtr", "NonNull"),
    ("NCURSES_BOOL", "bool"),
    ("i32", "c_int"),
];

#[derive(Default)]
pub struct RustTypes {
    aliases: BTreeMap<String, String>,
    /// Each alias again under its folder, since two modules may use one name.
    local_aliases: BTreeMap<(PathBuf, String), String>,
    structs: BTreeMap<String, (PathBuf, ItemStruct)>,
}

fn is_c_name(name: &str) -> bool {
    C_NAMES.split(' ').any(|known| known == name)
}

/// The tokens of a type, without module paths, or the parameter that menus and items have for text.
fn words(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let end = if is_word(first) { rest.find(|c| !is_word(c)) } else { Some(first.len_utf8()) };
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
        let after = after.trim_start_matches(" < T >").trim_start_matches(" < LentText >");
        match after.strip_prefix(" :: ") {
            Some(after) => rest = after,
            None => {
                words.push(word);
                rest = after;
            }
        }
    }
    words
}

impl RustTypes {
    pub fn scan(&mut self, path: &Path) {
        if path.is_dir() {
            // In a fixed order, so that every checkout gives the same headers.
            let entries = fs::read_dir(path).expect("the source is readable").flatten();
            let paths: BTreeSet<_> = entries.map(|entry| entry.path()).collect();
            paths.iter().for_each(|path| self.scan(path));
            return;
        }
        let text = fs::read_to_string(path).unwrap_or_default();
        let has_aliases = text.contains("\ntype ") || text.contains("\npub type ");
        if !has_aliases && !text.contains("#[repr(C") {
            return;
        }
        println!("cargo:rerun-if-changed={}", path.display());
        let folder = path.parent().unwrap_or(path).to_owned();
        for item in syn::parse_file(&text).map_or(Vec::new(), |file| file.items) {
            match item {
                Item::Type(alias) if alias.generics.params.is_empty() => {
                    let meaning = words(&alias.ty.to_token_stream().to_string()).concat();
                    if alias.ident != meaning {
                        let key = (folder.clone(), alias.ident.to_string());
                        self.local_aliases.insert(key, meaning.clone());
                        self.aliases.insert(alias.ident.to_string(), meaning);
                    }
                }
                Item::Struct(item)
                    if item.attrs.iter().any(|attr| attr.path().is_ident("repr")) =>
                {
                    self.structs.insert(item.ident.to_string(), (folder.clone(), item));
                }
                _ => {}
            }
        }
    }

    /// A struct and its folder. `name` is its own or its C name.
    pub fn find_struct(&self, name: &str) -> Option<&(PathBuf, ItemStruct)> {
        self.structs.get(self.aliases.get(name).map_or(name, String::as_str))
    }

    pub fn restate(&self, rust_type: &impl ToTokens) -> String {
        self.restate_in(Path::new("src/ffi"), rust_type)
    }

    pub fn restate_in(&self, folder: &Path, rust_type: &impl ToTokens) -> String {
        let text = rust_type.to_token_stream().to_string();
        let inside = |wrapper: &str| text.strip_prefix(wrapper)?.strip_suffix('>');
        let pointer = (inside("In <").map(|pointee| format!("*const{pointee}")))
            .or(inside("Out <").map(|pointee| format!("*mut{pointee}")));
        self.restate_text(folder, pointer.as_ref().unwrap_or(&text))
    }

    fn restate_text(&self, folder: &Path, text: &str) -> String {
        // To C, a function that may unwind is a function like any other.
        words(&text.replace("C-unwind", "C"))
            .into_iter()
            .map(|word| self.restate_word(folder, word))
            .collect()
    }

    fn restate_word(&self, folder: &Path, word: &str) -> String {
        if let Some((_, plain)) = PLAIN_FORMS.iter().find(|(name, _)| *name == word) {
            return (*plain).to_owned();
        }
        if self.structs.contains_key(word) {
            let mut aliases = self.aliases.iter();
            let c_name = aliases.find(|(name, meaning)| *meaning == word && is_c_name(name));
            return c_name.map_or(word, |(name, _)| name).to_owned();
        }
        let local = self.local_aliases.get(&(folder.to_owned(), word.to_owned()));
        match local.or_else(|| self.aliases.get(word)) {
            Some(meaning) if !is_c_name(word) => self.restate_text(folder, meaning),
            _ => word.to_owned(),
        }
    }
}
