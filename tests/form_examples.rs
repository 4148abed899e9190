//! The form programs of Debian's `ncurses-examples`, and the demo's form, behave as on ncurses.

use harness::{Build, Program, Scenario, root};

fn example(command: &str) -> Scenario {
    let mut words = command.split(' ');
    Scenario::new(format!("/usr/libexec/ncurses-examples/{}", words.next().unwrap())).args(words)
}

const FILLING_IN: &str = "Ann<C-n>Marie<Left><Left>x<Backspace><C-n>Lee9<C-n><Backspace><C-n>\
    some words that go on for long enough to wrap at the edge<Up><Home><C-e><C-n>secret<C-p><C-u>";

#[test]
fn demo_forms() {
    example("demo_forms").keys(FILLING_IN).keys("<C-n><C-a>b<C-q>").compare();
}

#[test]
fn demo_forms_with_growing_and_justified_fields() {
    example("demo_forms -d -m 40 -o 2 -j 3 -t abc").keys(FILLING_IN).compare();
    example("demo_forms -d -j 2").keys("a name of more than ten letters<C-n><C-p>").compare();
}

#[test]
fn cardfile() {
    let cards = std::fs::read("/usr/share/ncurses-examples/cardfile.dat").unwrap();
    example("cardfile -c cards")
        .file("cards", cards)
        .compare_file("cards")
        .keys("<Right>new <Down>text<C-n><Down><Right>more<C-n><C-p><C-w>")
        .resize(20, 70)
        .keys("x<C-q>")
        .compare();
}

#[test]
fn dup_field() {
    example("dup_field").keys("Ann<C-n>Lee<C-p><End>e<F1> <C-n><C-q>").compare();
}

#[test]
fn move_field() {
    example("move_field").keys("Ann<C-n>Lee<C-p><Home><Down><Right><Right><Enter>x<C-q>").compare();
}

#[test]
fn form_driver_w() {
    example("form_driver_w").keys("aé日本<Tab>Ωmega<Up>z<Down>語<C-d>").exits().compare();
}

#[test]
fn the_form_page_of_ncurses() {
    example("ncurses").keys("r").keys(FILLING_IN).keys("<C-]>ab<C-q>").compare();
}

#[test]
fn the_demo_has_a_form() {
    Program::from_source(&root().join("examples/demo.c"), Build::OurHeaders)
        .scenario()
        .keys("Zoë<Tab>x<Tab><Backspace>g<Tab>notes that are long enough to wrap<Enter>more")
        .expect("green")
        .compare();
}
