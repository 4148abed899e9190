//! Keys and mouse reports. The first byte chooses the terminal, the events and how they are merged.
#![no_main]

use std::rc::Rc;

use recurses_core::decoder::event::{Protocol, Report, SGR_PREFIX};
use recurses_core::decoder::{Keymap, Lookup, Mouse, keys};
use recurses_terminfo::builtin;

const MASKS: [u32; 4] = [0, u32::MAX, 4, 16 | 1 << 10];

thread_local! {
    static KEYMAPS: [Keymap; 4] = ["xterm-256color", "linux", "screen-256color", "xterm"].map(|name| {
        let mut keymap = Keymap::default();
        keymap.load(&Rc::new(builtin::find(name.as_bytes(), true).expect("it is built in")), true);
        keymap
    });
}

fn decode(keymap: &Keymap, choices: usize, mut bytes: &[u8]) {
    let mut mouse = Mouse::default();
    (mouse.protocol, mouse.is_orderly) = (Some(Protocol::Sgr), choices & 16 != 0);
    let wants_mouse = mouse.set_mask(MASKS[choices >> 2 & 3]) != 0;
    while !bytes.is_empty() {
        let Lookup::Key { code, length } = keymap.lookup(bytes, choices & 32 != 0, wants_mouse)
        else {
            bytes = &bytes[1..];
            continue;
        };
        assert!(length > 0, "every key uses up input");
        let prefix = bytes.split_off(..length).expect("a key is part of the input");
        let protocol = if prefix == SGR_PREFIX { Protocol::Sgr } else { Protocol::X10 };
        if code != keys::MOUSE {
            mouse.finish_click();
            mouse.resolve();
            while mouse.hand_over() | mouse.take().is_ok() {}
        } else if let Some((length, report)) = Report::parse(protocol, bytes, true) {
            bytes = &bytes[length..];
            match report {
                Some(report) if mouse.is_orderly => mouse.accept(report),
                Some(report) => _ = mouse.extend_run(report),
                None => mouse.leave_unmerged(),
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((&choices, bytes)) = data.split_first() {
        KEYMAPS.with(|keymaps| decode(&keymaps[usize::from(choices & 3)], choices.into(), bytes));
    }
});
