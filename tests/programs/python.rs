use harness::{Library, Scenario};

/// How many tests ran, and how many of them were skipped.
fn counts(library: Library) -> (usize, usize) {
    let arguments = ["-m", "test", "-v", "-u", "curses", "test_curses"];
    Scenario::new("/usr/bin/python3").args(arguments).drive(library, |session, _| {
        let status = session.wait_for_exit();
        let output = String::from_utf8_lossy(&session.output);
        assert!(status.success(), "{status}\n{}", output.replace('\x1b', "^["));
        let ran = output.split_once("\nRan ").and_then(|(_, rest)| rest.split(' ').next());
        (ran.expect("a summary").parse().unwrap(), output.matches("skipped '").count())
    })
}

#[test]
fn cpython_passes_its_curses_tests() {
    let (ran, skipped) = counts(Library::Reference);
    assert!(ran > 70);
    for library in Library::OURS {
        assert_eq!(counts(library), (ran, skipped), "{library:?}");
    }
}
