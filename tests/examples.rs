//! The programs of Debian's `ncurses-examples` behave as on ncurses.
//!
//! Left out are those that draw at random or by the clock (blue, bs, the dots family, echochar,
//! firework, gdc, lrtest, newdemo, railroad, rain, savescreen, tclock, worm, xmas), those that
//! print timings or addresses (demo_altkeys, foldkeys, test_delwin), ditto, which needs several
//! terminals, and test_opaque, which Debian builds empty.

use harness::{Locale, Scenario, Snapshot, TERMINALS};

const DATA: &str = "/usr/share/ncurses-examples";

/// `command` is split at spaces. The home folder has the files `ascii` and `wide`.
fn example(command: &str) -> Scenario {
    let mut words = command.split(' ');
    let name = words.next().unwrap();
    let text = |phrase: &str| -> String {
        (0..60).map(|n| format!("{n} {}\n", phrase.repeat(n % 9))).collect()
    };
    Scenario::new(format!("/usr/libexec/ncurses-examples/{name}"))
        .args(words)
        .file("ascii", text("some\twords "))
        .file("wide", text("é 日本語 o\u{308} "))
}

/// Each row is a test: a command and the keys to type.
macro_rules! typed {
    ($($name:ident: $command:literal, $keys:expr;)*) => {
        $(#[test] fn $name() { example($command).keys($keys).compare(); })*
    };
}

/// Each row is a test: commands that run to their end on a terminal, with no input.
macro_rules! unattended {
    ($($name:ident: $($command:literal),*;)*) => {
        $(#[test] fn $name() { $(example($command).exits().compare();)* })*
    };
}

/// Each row is a test: commands that print a report.
macro_rules! printed {
    ($($name:ident: $($command:literal),*;)*) => {
        $(#[test] fn $name() {
            $(assert!(!example($command).compare_output().stdout.is_empty());)*
        })*
    };
}

const SEVEN_PAGES: &str = "       ";
const ADDING: &str = "abc<Tab>d<C-a><Down><Right>xyz<C-n><Up>w12<C-n><Esc>";
const ADDING_WIDE: &str = "aé日<Tab>o\u{308}<Down><Right>本z<C-n><Up>w語2<C-n><Esc>";
/// Without a combining mark, to which ncurses 6.4 would give a cell of its own.
const INSERTING_WIDE: &str = "aé日<Tab>o<Down><Right>本z<C-n><Up>w語2<C-n><Esc>";
const READING: &str = "jjlll<Down><Right>kwjlwjqhq";
const GETTING: &str =
    ":abc<Backspace>d<Enter><Down>:xy<C-u>z<Left>w<Enter>m-:long answer<Enter>w:é<Enter>qq";

typed! {
    background: "background", SEVEN_PAGES;
    background_with_colours: "background -d -f red -b blue", SEVEN_PAGES;
    back_ground: "back_ground -w", SEVEN_PAGES;
    chgat: "chgat", " 3.jjl  12.t   -,=jj.?qq";
    clip_printw: "clip_printw", " .jjl  3.,?qq";
    color_set: "color_set", " ";
    combine: "combine", "jjl+-kcdq";
    combine_cells: "combine -c -r", "jjl+-kq";
    demo_defkey: "demo_defkey", "a<F1><Up><F5><Home>";
    demo_keyok: "demo_keyok", "a<Up><Up><Down><F1>";
    demo_new_pair: "demo_new_pair -p", "pppvpwpcp";
    demo_new_pair_wide: "demo_new_pair -p -w -g -i", "pppsss";
    demo_tabs: "demo_tabs -t 5", " ";
    firstlast: "firstlast", "";
    hanoi: "hanoi -n 3", "131232q";
    hashtest: "hashtest -s -l 1 -H 2 -F 3", "            ";
    inch_wide: "inch_wide wide ascii", READING;
    inchs: "inchs ascii ascii", READING;
    ins_wide: "ins_wide", INSERTING_WIDE;
    ins_wide_limited: "ins_wide -n 2 -m -w", INSERTING_WIDE;
    insdelln: "insdelln", " jj2I3Dj idf=wjid?qqq";
    inserts: "inserts", ADDING;
    inserts_limited: "inserts -n 2 -m -w", ADDING;
    knight: "knight", " jjl jjl .ar?  q";
    movewindow: "movewindow", &format!(
        "c<Down><Right><C-q>{large}<C-q>bFs<Down><Right><C-q>{small}<C-q>fbm<Right><C-q><C-n>\
         M{small}<C-q>d<Down><C-q>{small}<C-q>D<Right><C-q><C-l>?q",
        large = "<Down><Right><Right>".repeat(8),
        small = "<Down><Right><Right>".repeat(3),
    );
    redraw: "redraw", "jjllwab<C-l>jq";
    test_add_wchstr: "test_add_wchstr", ADDING_WIDE;
    test_addchstr: "test_addchstr", ADDING;
    test_addstr: "test_addstr", ADDING;
    test_addstr_limited: "test_addstr -n 2 -m -w", ADDING;
    test_addwstr: "test_addwstr", ADDING_WIDE;
    test_addwstr_limited: "test_addwstr -n 2 -m -w", ADDING_WIDE;
    test_instr: "test_instr ascii ascii", READING;
    test_inwstr: "test_inwstr wide wide", READING;
    test_unget_wch: "test_unget_wch", "";
    testaddch: "testaddch", " ";
    testcurs: "testcurs", "<Enter>  <Down><Enter>  ";
    extended_color: "extended_color", " ";
}

unattended! {
    color_content: "color_content -p -s -l 20";
    pair_content: "pair_content -p -s -l 20";
    sp_tinfo: "sp_tinfo";
    test_vid_puts: "test_vid_puts", "test_vid_puts -p";
    test_vidputs: "test_vidputs", "test_vidputs -p";
}

printed! {
    demo_termcap: "demo_termcap xterm", "demo_termcap -v vt100";
    demo_terminfo: "demo_terminfo xterm-direct", "demo_terminfo -f -x -b -n -s tmux-256color";
    key_names: "key_names", "key_names -s", "key_names -s -m";
    list_keys: "list_keys xterm linux", "list_keys -f -m -x xterm";
    keynames: "keynames";
    test_arrays: "test_arrays";
    test_setupterm: "test_setupterm -a", "test_setupterm -r vt100";
    test_sgr: "test_sgr xterm", "test_sgr linux";
    test_tparm: "test_tparm -v -T xterm,vt100 -a cup 3 3";
}

#[test]
fn line_drawing_and_colour_on_every_terminal() {
    for terminal in TERMINALS {
        for locale in [Locale::Utf8, Locale::C] {
            let knight = example("knight").normalise(Snapshot::forget_mouse_form);
            knight.term(terminal).locale(locale).keys(" jjl q").compare();
        }
    }
}

#[test]
fn picsmap() {
    for picture in ["terminal.xbm", "mini.xterm_48x48.xpm"] {
        let palette = format!("{DATA}/xterm-256color.dat");
        example("picsmap -q -r /dev/null -p")
            .args([palette, format!("{DATA}/{picture}")])
            .keys(" ")
            .compare();
    }
}

#[test]
fn reading_lines() {
    for (command, keys) in [
        ("filter", "echo one<Enter>echo twx<Backspace>o<Enter><C-d>"),
        ("test_get_wstr wide wide", GETTING),
        ("test_getstr ascii ascii", GETTING),
        ("testscanw", "12<Enter>x<Enter>-7<Enter>"),
    ] {
        example(command).reads_lines().keys(keys).compare();
    }
}

#[test]
fn test_termattrs() {
    // It exits without `endwin`, after which only we restore the tty's modes.
    for command in ["test_termattrs", "test_termattrs -w", "test_termattrs -s"] {
        example(command).env("RECURSES_STRICT", "1").exits().compare();
    }
}

#[test]
fn test_mouse() {
    // It sets an interval of 0, with which only the reference makes a click of a quick tap.
    example("test_mouse")
        .env("RECURSES_STRICT", "1")
        .click(3, 4)
        .bytes("\x1b[<64;9;9M")
        .bytes("\x1b[<18;2;2M")
        .keys("a")
        .compare();
}

/// Blanks the top row, where a clock is.
fn without_clock(screen: &mut Snapshot) {
    screen.rows[0].fill(Default::default());
}

#[test]
fn viewers() {
    for command in ["view -s -c wide", "view -s -n ascii", "padview -s -c wide"] {
        let viewer = example(command).normalise(without_clock);
        viewer.keys("nnn<Down>p<Right><Right>r<Left>e5ph").resize(15, 41).keys("nq").compare();
    }
}

// The pages of the `ncurses` program, each reached from its main menu.
typed! {
    page_keyboard: "ncurses", "ax<C-a><Up><F5><Delete>wy?ek<Up>kq";
    page_keyboard_wide: "ncurses", "Aé日<Up><F5>wy?q";
    page_attributes: "ncurses", "bffbbv<>ac5?qq";
    page_attributes_wide: "ncurses", "Bffbbv<>ac5wq";
    page_colours: "ncurses", "cbnw<Down><Down><PageDown><Up>arq";
    page_colours_wide: "ncurses", "Cbnw<Down><PageDown><Up>axq";
    page_palette: "ncurses", "d<Down>+++<Right>500=<Down>--q";
    page_soft_keys: "ncurses", "eab1one<Enter>c2two<Enter>desq";
    page_soft_keys_wide: "ncurses -e 3", "E1é日<Enter>b2two<Enter>vfdeq";
    page_line_drawing: "ncurses", "fx012p3avfb>>q";
    page_line_drawing_wide: "ncurses", "Fdtwux12_+avfq";
    page_windows: "ncurses", &format!(
        "g<Down><Right><Enter>{corner}<Enter>some text<C-s><Enter><Enter><Enter><Enter>more<C-r><C-b>",
        corner = "<Down><Right><Right>".repeat(4),
    );
    page_flushinp: "ncurses", "i ab";
    page_character_attributes: "ncurses", "k ";
    page_pads: "ncurses", "p<Down><Down><Right>rldu+-<>q";
    page_overlap: "ncurses", "sabccddeeffabq";
    page_overlap_wide: "ncurses", "Sabccddeeffabq";
    page_settings: "ncurses -H -F -d", "v ";
}
