//! The locales that programs run in.

use std::fs;
use std::process::Command;

use crate::{output_of, paths, sys};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Locale {
    Utf8,
    C,
    Latin1,
    EucJp,
}

impl Locale {
    pub const ALL: [Locale; 4] = [Locale::Utf8, Locale::C, Locale::Latin1, Locale::EucJp];

    pub(crate) fn charset(self) -> &'static str {
        match self {
            Locale::Utf8 => "UTF-8",
            Locale::C | Locale::Latin1 => "ISO-8859-1",
            Locale::EucJp => "EUC-JP",
        }
    }

    /// Panics if the locale lacks a character of `text`.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let converted = sys::convert("UTF-8", self.charset(), text.as_bytes());
        assert_eq!(converted.used, text.len(), "{self:?} cannot encode {text:?}");
        converted.text
    }

    /// Selects the locale for `command`, compiling it first if glibc does not bring it.
    pub fn select(self, command: &mut Command) {
        let language = match self {
            Locale::Utf8 | Locale::C => {
                command.env("LC_ALL", if self == Locale::C { "C" } else { "C.UTF-8" });
                return;
            }
            Locale::Latin1 => "en_US",
            Locale::EucJp => "ja_JP",
        };
        let name = format!("{language}.{}", self.charset());
        let folder = paths::cache("locales");
        let compiled = folder.join(&name);
        let _lock = paths::lock(&compiled);
        if !compiled.exists() {
            let partial = folder.join(format!("{name}.partial"));
            let options = ["-i", language, "-f", self.charset()];
            output_of(Command::new("localedef").args(options).arg(&partial));
            fs::rename(partial, compiled).expect("target is writable");
        }
        // LANGUAGE keeps messages in English, whichever translations are installed.
        command.env("LC_ALL", name).env("LOCPATH", folder).env("LANGUAGE", "C");
    }

    /// Columns that a terminal in this locale gives a character.
    pub(crate) fn width(self, character: char) -> Option<usize> {
        match (self, character) {
            (_, ' '..='~') | (Locale::EucJp, '\u{ff61}'..='\u{ff9f}') => Some(1),
            _ if character.is_control() => None,
            (Locale::EucJp, _) => Some(2),
            _ => Some(sys::unicode_width(character).unwrap_or(1)),
        }
    }
}
