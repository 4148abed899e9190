//! Programs that read some sequences themselves, or ask for keys by name, lose none and gain some.

use harness::{Library, Scenario};

fn nano() -> Scenario {
    let text: String = (1..90).map(|line| format!("one two three four {line}\n\n")).collect();
    Scenario::new("nano").args(["+41,9", "text"]).file("text", text)
}

#[test]
fn nano_keeps_the_keys_that_it_reads_itself() {
    let tails = "[1;5D [1;5C [1;5A [1;5B Od Oc Oa Ob [1;2D [1;2A [1;2B [c [1;6C [1;6A [1;4D [1;3C [1;3D \
                 [H [F OH OF [7~ [8~ [A [B [C [D Ox Or Ot Ov Ow Oq Oy Os Oj Ok Ol Om Oo On OM \
                 [3;2~ [3;5~ [3^ [1;5F [1;5H [8^ [7^ [200~pasted\x1b[201~";
    let send = |scenario: Scenario, tail| scenario.bytes(format!("\x1b{tail}"));
    tails.split(' ').fold(nano().term("screen-256color"), send).compare();
}

#[test]
fn vifm_keeps_the_sequences_that_its_user_has_mapped_and_gains_home() {
    let maps = "nnoremap <esc>[1;5D :echo 'control'<cr>\nnnoremap <esc>[1;2D :echo 'shift'<cr>\n";
    let vifm = Scenario::new("vifm").args(["files"]).term("screen-256color").ticking();
    let vifm = vifm.file(".vifm/vifmrc", format!("{maps}set dotdirs= statusline=at:%t\n"));
    let vifm = vifm.file("files/first", "").file("files/last", "").expect("at:first");
    let vifm = vifm.bytes("\x1b[1;5D").expect("control").bytes("\x1b[1;2D").expect("shift");
    vifm.screens(Library::Reference);
    vifm.bytes("\x1b[B")
        .expect("at:last")
        .bytes("\x1bOH")
        .expect("at:first")
        .screens(Library::Preload);
}

/// Shows the keys that it has read, and the size.
fn python(before: &str) -> Scenario {
    let script = format!(
        "import curses, os\n{before}\n\
         def run(screen):\n \
             keys = []\n \
             while True:\n  \
                 screen.addstr(0, 0, f'{{keys}} {{screen.getmaxyx()}}')\n  \
                 keys.append(screen.getch())\n\
         curses.wrapper(run)"
    );
    Scenario::new("/usr/bin/python3").args(["-c", &script])
}

#[test]
fn python_follows_a_resize_after_importing_readline() {
    let python = python("import readline").resize(30, 100).expect("[410] (30, 100)");
    python.resize(20, 60).expect("[410, 410] (20, 60)").screens(Library::Preload);
}

#[test]
fn a_script_gets_the_reports_that_it_asked_for() {
    python(r"os.write(1, b'\033[?1004h')").bytes("\x1b[I").expect("[27, 91, 73]").compare();
}
