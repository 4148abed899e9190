use harness::{Build, Program, root};

fn demo() -> Program {
    Program::from_source(&root().join("examples/demo.c"), Build::OurHeaders)
}

#[test]
fn the_demo_scrolls_and_resizes() {
    demo()
        .scenario()
        .expect("こんにちは世界")
        .keys("<Down><Down><PageDown><Up>")
        .expect("row  41")
        .resize(30, 100)
        .resize(8, 30)
        .resize(24, 80)
        .keys("<PageUp><Esc>")
        .exits()
        .compare();
}

#[test]
fn with_no_terminal_the_demo_draws_once() {
    let output = demo().scenario().env_remove("TERM").succeeds();
    assert!(output.text().contains("こんにちは世界"));
}
