use harness::{Locale, Scenario};

use crate::{compare_everywhere, prose};

fn dialog(arguments: &[&str]) -> Scenario {
    Scenario::new("dialog").args(["--backtitle", "Set-up", "--title", "Title"]).args(arguments)
}

fn menu() -> Scenario {
    let items = (1..=30).flat_map(|n| [format!("tag{n}"), format!("Item number {n}")]);
    dialog(&["--menu", "Pick one", "15", "50", "6"]).args(items)
}

#[test]
fn menu_scrolls_and_resizes() {
    menu()
        .keys("<Down><Down><PageDown><End><Up><Home><Tab><Tab>")
        .resize(30, 100)
        .keys("<Down><Enter>")
        .exits()
        .expect("tag2")
        .compare();
}

#[test]
fn menu_follows_the_mouse() {
    menu().click(10, 35).keys("<Enter>").exits().compare();
}

#[test]
fn menu_on_every_terminal_and_locale() {
    compare_everywhere(|_| menu().keys("<Down><Down><Down><Down><Down><Down><Up><Enter>").exits());
}

#[test]
fn text_box() {
    dialog(&["--textbox", "text", "18", "60"])
        .file("text", prose(Locale::Utf8, 100))
        .keys("<Down><Down><PageDown><Right><Right><Right><Left><Up><End><Home>/line 50<Enter>")
        .expect("ine 51")
        .keys("<Enter>")
        .exits()
        .compare();
}

#[test]
fn input_box() {
    dialog(&["--inputbox", "Name, 名前", "9", "30", "naïve"])
        .keys(" 日本語 and a tail that scrolls<Home><Delete>N<End><Left><Backspace><Enter>")
        .exits()
        .expect("Naïve 日本語")
        .compare();
}

#[test]
fn escape_cancels() {
    dialog(&["--yesno", "Sure?", "6", "30"]).expect("Sure?").keys("<Tab><Esc>").exits().compare();
}

#[test]
fn other_boxes() {
    let boxes: [(&[&str], &str); 4] = [
        (&["--checklist", "Some", "12", "40", "3", "a", "A", "on", "b", "B", "off"], " <Down> "),
        (&["--calendar", "Day", "0", "0", "3", "2", "2020"], "<Tab><Tab><Up><Tab><Tab><Down>"),
        (&["--form", "Form", "12", "40", "3", "Name", "1", "1", "x", "1", "9", "12", "30"], "yz"),
        (&["--colors", "--msgbox", r"\Z1red \Zb\Zubold\Zn \Zrreverse", "7", "40"], ""),
    ];
    for (arguments, keys) in boxes {
        dialog(arguments).keys(keys).keys("<Enter>").exits().compare();
    }
}
