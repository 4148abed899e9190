//! Dumps, loaded as `getwin` loads them, and then drawn on and shown.
#![no_main]

use recurses_core::error::Result;
use recurses_core::system::Simulated;
use recurses_core::window::{Cell, Halves, Rectangle, attrs, read_dump};

thread_local! {
    static SYSTEM: &'static Simulated = Simulated::new(24, 80);
}

fn load_and_draw(system: &'static Simulated, text: &[u8]) -> Result {
    let mut state = system.open_screen().expect("the description is built in");
    let mut console = state.console(state.current_screen).expect("the screen is open");
    console.start_color();
    let (window, stdscr) =
        (console.windows.load(&console.session.home, text)?, console.session.stdscr);
    // A dump may hold any cursor and options, so each of these may be refused.
    let _ = console.stage(window);
    let _ = console.stage_pad(window, (0, 0), Rectangle { top: 0, left: 0, bottom: 9, right: 9 });
    let mut canvas = console.windows.canvas(window).expect("it was loaded");
    canvas.dump().expect("what was loaded can be saved");
    canvas.read_complex(canvas.cells_within(8)).for_each(drop);
    let _ = canvas.add_bytes("a\t日本e\u{301}\x08\n".as_bytes());
    let _ = canvas.insert_bytes("語x".as_bytes());
    let _ = canvas.delete_cell();
    let _ = canvas.scroll(1);
    let _ = canvas.restyle(-1, attrs::BOLD, 1);
    canvas.set_background(Cell::new('.'.into()));
    let _ = canvas.border([Cell::new('#'.into()); 8], Halves::Blanked);
    let _ = console.windows.copy_overlap(window, stdscr, true);
    let _ = console.refresh(window);
    console.refresh(stdscr).expect("stdscr is sound");
    let _ = console.windows.resize(window, 3, 3);
    let _ = console.windows.canvas(window).and_then(|mut canvas| canvas.erase());
    let _ = console.refresh(window);
    console.delete_window(window).expect("it has no subwindows");
    Ok(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (system, mut bytes) = (SYSTEM.with(|system| *system), data.iter().copied());
    let _ = read_dump(&mut || bytes.next()).and_then(|text| load_and_draw(system, &text));
    system.take_output();
});
