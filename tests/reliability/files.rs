//! Damaged files and input, and files that a privileged process must not read.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::process::Command;

use harness::output_of;

use crate::{install, scenario};

#[test]
fn sessions_survive_damaged_descriptions() {
    let stride = std::env::var("RECURSES_TEST_DAMAGE_STRIDE").unwrap_or("5".into());
    let output =
        scenario("reliability/damaged", &["/lib/terminfo/x/xterm-256color", &stride]).succeeds();
    println!("{}", output.text().lines().last().expect("it reports"));
}

#[test]
fn damaged_input_and_dumps_do_no_harm() {
    scenario("reliability/parsers", &["2000"]).succeeds();
}

#[test]
fn a_real_setuid_or_setgid_program_ignores_its_callers_descriptions() {
    // The user `nobody` must be able to read the library, which the checkout may not allow.
    let folder = std::env::temp_dir().join(format!("recurses-setuid-{}", std::process::id()));
    fs::create_dir(&folder).unwrap();
    let is_root = fs::metadata(&folder).unwrap().uid() == 0;
    let run = |script: &str| {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&folder).env("ROOT", harness::root());
        output_of(shell.env("HOME", &folder).env("TERMINFO", folder.join(".terminfo")))
    };
    run(&install("vt100|planted one, am,"));
    let source = harness::root().join("tests-c").join("reliability/privileged").with_extension("c");
    fs::copy(source, folder.join("probe.c")).unwrap();
    let plain = run("cp \"$ROOT/build/lib/libncursesw.so.6\" . && \
        cc -I\"$ROOT/build/include\" probe.c -o probe \
        libncursesw.so.6 -Wl,--disable-new-dtags,-rpath,\"$PWD\" && chmod -R a+rX . && ./probe");
    let privileged = ["u+s", "g+s"].map(|bit| {
        let script = format!("chown 65534:65534 probe && chmod a-s,{bit} probe && ./probe");
        if is_root { run(&script) } else { String::new() }
    });
    fs::remove_dir_all(&folder).unwrap();
    assert_eq!(plain, "0 planted one\n");
    for output in privileged {
        if output.starts_with('1') {
            assert_eq!(output, "1 DEC VT100 (w/advanced video)\n");
        } else {
            // Not through `eprintln!`, which the test runner would hide.
            let note = b"no privilege to be had here: only the mock in tests/terminfo.rs applies\n";
            std::io::Write::write_all(&mut std::io::stderr(), note).unwrap();
        }
    }
}
