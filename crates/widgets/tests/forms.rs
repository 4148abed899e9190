//! Forms that draw into a buffer.

use std::ffi::c_long;

use proptest::prelude::*;
use recurses_core::arena::Handle;
use recurses_widgets::form::driver::drive_bytes;
use recurses_widgets::form::field::Origin;
use recurses_widgets::form::request::NAMES;
use recurses_widgets::form::rules::Rule;
use recurses_widgets::form::{Field, Form, focus};
use recurses_widgets::outcome::{Fault, Outcome};
use recurses_widgets::{Host, Standalone};

/// A posted form of two fields, one above the other.
struct Sheet {
    host: Standalone,
    form: Handle<Form>,
    fields: [Handle<Field>; 2],
}

impl Sheet {
    fn new() -> Self {
        let (host, size) = (Standalone::new(2, 30).unwrap(), (1, 24));
        let blank = Origin::Blank { size, hidden_rows: 0, extra_buffers: 0, is_narrow: false };
        let made = host.with_forms(|state| {
            let mut fields = [0, 1].map(|row| state.forms.add_field(blank, (row, 0)).unwrap());
            let form = state.add_form(state.curses.current_screen)?;
            state.forms.set_fields(form, fields.as_mut_ptr(), &fields).map(|()| (form, fields))
        });
        let (form, fields) = made.unwrap();
        focus::post(&host, form).unwrap();
        Self { host, form, fields }
    }

    fn request(&self, name: &str) -> Outcome {
        drive_bytes(&self.host, self.form, NAMES.code(name.as_bytes()).unwrap())
    }

    fn type_in(&self, text: &str) {
        text.bytes().for_each(|byte| drive_bytes(&self.host, self.form, byte.into()).unwrap());
    }

    fn lines(&self) -> Vec<String> {
        self.host.refresh().unwrap()
    }
}

#[test]
fn the_focus_stays_on_an_invalid_field() {
    let sheet = Sheet::new();
    sheet.host.set_rule(sheet.fields[0], Rule::Integer { precision: 3, low: 1, high: 50 }).unwrap();
    sheet.type_in("72");
    assert_eq!(sheet.request("NEXT_FIELD"), Err(Fault::InvalidField));
    sheet.request("DEL_PREV").unwrap();
    sheet.request("NEXT_FIELD").unwrap();
    sheet.type_in("next");
    assert_eq!(sheet.lines(), ["007", "next"]);
}

#[test]
fn a_choice_is_completed_and_stepped_through() {
    let (sheet, words) = (Sheet::new(), vec![b"red".to_vec(), b"green".to_vec()].into());
    let rule = Rule::Choice { words, matches_case: false, needs_unique: true };
    sheet.host.set_rule(sheet.fields[0], rule).unwrap();
    sheet.type_in("GR");
    sheet.request("VALIDATION").unwrap();
    assert_eq!(sheet.lines()[0], "green");
    sheet.request("NEXT_CHOICE").unwrap();
    assert_eq!(sheet.lines()[0], "red");
}

#[test]
fn an_integer_that_is_too_large_becomes_the_largest() {
    for (sign, limit) in [("", c_long::MAX), ("-", c_long::MIN)] {
        let sheet = Sheet::new();
        let rule = Rule::Integer { precision: 0, low: 0, high: 0 };
        sheet.host.set_rule(sheet.fields[0], rule).unwrap();
        sheet.type_in(&format!("{sign}99999999999999999999"));
        sheet.request("VALIDATION").unwrap();
        assert_eq!(sheet.lines()[0], limit.to_string());
    }
}

proptest! {
    #[test]
    fn a_field_edits_like_a_string(keys in "[a-cé<>#]{0,20}") {
        let (sheet, mut text, mut cursor) = (Sheet::new(), vec!['x'], 1);
        sheet.type_in("x");
        for key in keys.chars() {
            match key {
                '<' if cursor > 0 => {
                    sheet.request("LEFT_CHAR").unwrap();
                    cursor -= 1;
                }
                '>' if cursor < text.len() => {
                    sheet.request("RIGHT_CHAR").unwrap();
                    cursor += 1;
                }
                '#' if cursor < text.len() => {
                    sheet.request("DEL_CHAR").unwrap();
                    text.remove(cursor);
                }
                '<' | '>' | '#' => {}
                _ => {
                    sheet.type_in(&key.to_string());
                    text.insert(cursor, key);
                    cursor += 1;
                }
            }
        }
        let text = String::from_iter(text);
        prop_assert_eq!(&sheet.lines()[0], &text);
        sheet.request("VALIDATION").unwrap();
        let value = sheet.host.with_forms(|state| state.forms.value(sheet.fields[0])).unwrap();
        prop_assert_eq!(value.trim_ascii_end(), text.as_bytes());
    }
}
