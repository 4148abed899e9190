use harness::Scenario;

use crate::TREE;

fn suspended(command: &str, keys: &str) -> Scenario {
    Scenario::shell().bytes(format!("{command}\r")).keys(keys).expect("Stopped")
}

#[test]
fn a_program_with_its_own_handler_resumes() {
    for terminal in ["xterm-256color", "linux"] {
        let nano = suspended("nano", "before<C-t><C-z>").term(terminal);
        nano.bytes("fg\r").keys("<Left>X").expect("beforXe").compare();
    }
}

#[test]
fn the_library_suspends_and_resumes_a_program() {
    for terminal in ["xterm-256color", "linux"] {
        let ncdu = suspended("ncdu -0 tree", "<Enter><C-z>").prepare(TREE).term(terminal);
        ncdu.clone().bytes("fg\r").expect("file40.c").keys("j<Down>q").compare();
        ncdu.resize(30, 100).bytes("fg\r").expect("file40.c").keys("j<Down>q").compare();
    }
}

#[test]
fn fatal_signals_restore_the_terminal() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let program = Scenario::new("/usr/libexec/ncurses-examples/knight");
        assert!(!program.signal(signal).exits().compare().alternate_screen);
    }
}
