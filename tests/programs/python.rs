use harness::{Library, Scenario};

#[test]
fn cpython_passes_its_curses_tests() {
    let arguments = ["-m", "test", "-v", "-u", "curses", "test_curses"];
    for library in [Library::Reference, Library::Preload, Library::LibraryPath] {
        Scenario::new("/usr/bin/python3").args(arguments).drive(library, |session, _| {
            let status = session.wait_for_exit();
            let output = String::from_utf8_lossy(&session.output);
            let shown = output.replace('\x1b', "^[");
            assert!(status.success(), "{status}\n{shown}");
            assert!(output.contains("Ran 71 tests") && !output.contains("skipped"), "{shown}");
        });
    }
}
