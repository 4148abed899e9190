//! A program, what is done to it, and the comparison of how it reacts on each library.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use crate::launch::{Launch, Place, text_difference};
use crate::{Emulator, Library, Locale, Output, Session, Snapshot, keys};

#[derive(Clone, Debug)]
enum Step {
    Start,
    Key(String),
    Bytes(Vec<u8>),
    Resize(usize, usize),
    Signal(i32),
    Expect(String),
    Exit,
}

/// Everything that is compared after a step.
struct Checkpoint {
    screen: Snapshot,
    tty_modes: String,
    /// With the pen that the program left behind.
    end: Option<(ExitStatus, String)>,
    files: Vec<Option<Vec<u8>>>,
}

#[derive(Clone)]
#[must_use = "a scenario does nothing until it is compared or run"]
pub struct Scenario {
    pub(crate) launch: Launch,
    size: (usize, usize),
    input: Vec<u8>,
    steps: Vec<Step>,
    compared_files: Vec<String>,
    ticking: bool,
    reads_lines: bool,
    normalisers: Vec<fn(&mut Snapshot)>,
}

/// Setting up.
impl Scenario {
    /// `program` runs in an empty home folder, on a 24 by 80 xterm-256color, in UTF-8.
    pub fn new(program: impl AsRef<OsStr>) -> Scenario {
        Scenario {
            launch: Launch::new(program.as_ref()),
            size: (24, 80),
            input: Vec::new(),
            steps: vec![Step::Start],
            compared_files: Vec::new(),
            ticking: false,
            reads_lines: false,
            normalisers: Vec::new(),
        }
    }

    /// An interactive shell, for job control.
    pub fn shell() -> Scenario {
        Scenario::new("dash").args(["-i"]).env("PS1", "$ ")
    }

    pub fn args(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Scenario {
        self.launch.arguments.extend(arguments.into_iter().map(|word| word.as_ref().to_owned()));
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Scenario {
        self.launch.variables.push((name.into(), Some(value.as_ref().to_owned())));
        self
    }

    pub fn env_remove(mut self, name: &str) -> Scenario {
        self.launch.variables.push((name.into(), None));
        self
    }

    pub fn term(mut self, name: &str) -> Scenario {
        self.launch.terminal = name.to_owned();
        self
    }

    pub fn locale(mut self, locale: Locale) -> Scenario {
        self.launch.locale = locale;
        self
    }

    pub fn size(mut self, rows: usize, columns: usize) -> Scenario {
        self.size = (rows, columns);
        self
    }

    /// Puts a file in the home folder before each run.
    pub fn file(mut self, name: &str, content: impl AsRef<[u8]>) -> Scenario {
        self.launch.files.push((name.to_owned(), content.as_ref().to_vec()));
        self
    }

    /// Runs a shell script in the home folder before each run.
    pub fn prepare(mut self, script: &str) -> Scenario {
        self.launch.preparation.push(script.to_owned());
        self
    }

    /// Standard input, for the runs that have no terminal.
    pub fn stdin(mut self, input: impl AsRef<[u8]>) -> Scenario {
        self.input = input.as_ref().to_vec();
        self
    }

    /// Also compares this file of the home folder. The reference must have written it by the end.
    pub fn compare_file(mut self, name: &str) -> Scenario {
        self.compared_files.push(name.to_owned());
        self
    }

    /// For a program that wakes by itself: compares only after `expect` and `exits`.
    pub fn ticking(mut self) -> Scenario {
        self.ticking = true;
        self
    }

    /// For a program that waits in `getstr`, where ncurses 6.4 turns the interrupt key off and we
    /// do not: compares tty modes only once the program has ended.
    pub fn reads_lines(mut self) -> Scenario {
        self.reads_lines = true;
        self
    }

    /// For a program that uses `leaveok`.
    pub fn ignore_hidden_cursor(self) -> Scenario {
        self.normalise(Snapshot::forget_hidden_cursor)
    }

    /// Removes from each screen what differs from run to run, such as a clock.
    pub fn normalise(mut self, normaliser: fn(&mut Snapshot)) -> Scenario {
        self.normalisers.push(normaliser);
        self
    }
}

/// Steps. The program comes to rest at its start and after each, and is compared there.
impl Scenario {
    fn step(mut self, step: Step) -> Scenario {
        self.steps.push(step);
        self
    }

    /// Types one key at a time: characters, and names such as `<Enter>`, `<Down>`, `<PageUp>`,
    /// `<F2>`, `<C-x>` and `<M-u>`.
    pub fn keys(self, text: &str) -> Scenario {
        keys::split(text)
            .into_iter()
            .map(|key| Step::Key(key.to_owned()))
            .fold(self, Scenario::step)
    }

    /// Sends input in one piece, as a paste or a mouse report arrives.
    pub fn bytes(self, bytes: impl AsRef<[u8]>) -> Scenario {
        self.step(Step::Bytes(bytes.as_ref().to_vec()))
    }

    /// Presses and releases the first button, on a terminal that sends SGR reports.
    pub fn click(self, row: usize, column: usize) -> Scenario {
        self.bytes(format!("\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m", x = column + 1, y = row + 1))
    }

    pub fn resize(self, rows: usize, columns: usize) -> Scenario {
        self.step(Step::Resize(rows, columns))
    }

    pub fn signal(self, signal: i32) -> Scenario {
        self.step(Step::Signal(signal))
    }

    /// Waits for `text` to be on the screen.
    pub fn expect(self, text: &str) -> Scenario {
        self.step(Step::Expect(text.to_owned()))
    }

    /// Waits for the program to end.
    pub fn exits(self) -> Scenario {
        self.step(Step::Exit)
    }
}

/// Running on a terminal.
impl Scenario {
    /// Requires ours, loaded in either way, to do as the reference does. Gives the last screen.
    #[track_caller]
    pub fn compare(&self) -> Snapshot {
        self.try_compare().unwrap_or_else(|report| panic!("{report}"))
    }

    /// [`Scenario::compare`] for a caller that goes on after a difference, to shrink it.
    pub fn try_compare(&self) -> Result<Snapshot, String> {
        let place = Place::new();
        let mut expected = Vec::new();
        self.play(Library::Reference, &place, |checkpoint| {
            expected.push(checkpoint);
            Ok(())
        })?;
        let last = expected.last().expect("a ticking scenario needs `expect` or `exits`");
        let signal = last.end.as_ref().and_then(|(status, _)| status.signal());
        let has_crashed = matches!(signal, Some(libc::SIGSEGV | libc::SIGABRT | libc::SIGBUS));
        assert!(!has_crashed, "the reference crashed\n{}", last.screen);
        assert!(last.files.iter().all(Option::is_some), "a file to compare was never written");
        if std::env::var_os("RECURSES_TEST_SHOW").is_some() {
            expected.iter().for_each(|checkpoint| println!("{}", checkpoint.screen));
        }
        for library in Library::candidates() {
            let mut expected = expected.iter();
            self.play(library, &place, |actual| {
                self.compare_checkpoints(expected.next().expect("the steps are the same"), &actual)
            })?;
        }
        Ok(last.screen.clone())
    }

    /// Plays the steps on one library, compares nothing, and gives each checkpoint's screen.
    pub fn screens(&self, library: Library) -> Vec<Snapshot> {
        let mut screens = Vec::new();
        let result = self.play(library, &Place::new(), |checkpoint| {
            screens.push(checkpoint.screen);
            Ok(())
        });
        result.unwrap_or_else(|report| panic!("{report}"));
        screens
    }

    /// Hands the running program to `drive`, with its home folder, in place of the steps.
    pub fn drive<R>(
        &self,
        library: Library,
        drive: impl FnOnce(&mut Session, &std::path::Path) -> R,
    ) -> R {
        self.drive_in(library, &Place::new(), drive)
    }

    fn drive_in<R>(
        &self,
        library: Library,
        place: &Place,
        drive: impl FnOnce(&mut Session, &std::path::Path) -> R,
    ) -> R {
        let Launch { terminal, locale, .. } = &self.launch;
        let emulator = Emulator::new(terminal, *locale, self.size.0, self.size.1);
        let _context = FailureContext(self.launch.describe(library));
        let mut session = Session::start(self.launch.command(library, place), emulator);
        session.ticking = self.ticking;
        let result = drive(&mut session, &place.home());
        place.assert_loaded(library, &session.emulator.snapshot().to_string());
        result
    }

    fn play(
        &self,
        library: Library,
        place: &Place,
        mut check: impl FnMut(Checkpoint) -> Result<(), String>,
    ) -> Result<(), String> {
        self.drive_in(library, place, |session, home| {
            for (index, step) in self.steps.iter().enumerate() {
                let mut screen = perform(step, session);
                if self.ticking && !matches!(step, Step::Expect(_) | Step::Exit) {
                    continue;
                }
                self.normalisers.iter().for_each(|normalise| normalise(&mut screen));
                let files = self.compared_files.iter().map(|name| fs::read(home.join(name)).ok());
                // A ticking program may end at any moment.
                let end =
                    session.exit_status().filter(|_| !self.ticking || matches!(step, Step::Exit));
                let checkpoint = Checkpoint {
                    screen,
                    tty_modes: session.tty_modes(),
                    end: end.map(|status| (status, session.emulator.pen())),
                    files: files.collect(),
                };
                check(checkpoint).map_err(|difference| {
                    let recent = &self.steps[index.saturating_sub(5)..=index];
                    let what = self.launch.describe(library);
                    format!("{what}\ndiffers at step {index}, the last of {recent:?}\n{difference}")
                })?;
            }
            Ok(())
        })
    }

    fn compare_checkpoints(
        &self,
        expected: &Checkpoint,
        actual: &Checkpoint,
    ) -> Result<(), String> {
        let mut report = expected.screen.difference(&actual.screen).unwrap_or_default();
        if expected.tty_modes != actual.tty_modes && (!self.reads_lines || actual.end.is_some()) {
            report += &format!("expected {}\n  actual {}\n", expected.tty_modes, actual.tty_modes);
        }
        if expected.end != actual.end {
            report += &format!("expected end {:?}\n  actual end {:?}\n", expected.end, actual.end);
        }
        for (name, pair) in self.compared_files.iter().zip(expected.files.iter().zip(&actual.files))
        {
            let [expected, actual] =
                [pair.0, pair.1].map(|file| file.as_deref().unwrap_or(b"(no file)"));
            if let Some(difference) = text_difference(expected, actual) {
                report += &format!("{name}: {difference}");
            }
        }
        if report.is_empty() { Ok(()) } else { Err(report) }
    }
}

/// Running with no terminal. Steps do not apply.
impl Scenario {
    pub fn output(&self, library: Library) -> Output {
        self.launch.run_piped(library, &Place::new(), &self.input)
    }

    /// Requires the reference's standard output, standard error, files and exit status from ours,
    /// loaded in either way. The reference must not die of a signal.
    #[track_caller]
    pub fn compare_output(&self) -> Output {
        let place = Place::new();
        let files = || -> Vec<Vec<u8>> {
            let read = |name| fs::read(place.home().join(name)).unwrap_or(b"(no file)".to_vec());
            self.compared_files.iter().map(read).collect()
        };
        let expected = self.launch.run_piped(Library::Reference, &place, &self.input);
        assert!(expected.status.code().is_some(), "the reference died: {}", expected.status);
        let is_written = |name: &String| place.home().join(name).exists();
        assert!(self.compared_files.iter().all(is_written), "a file to compare was never written");
        let expected_files = files();
        for library in Library::candidates() {
            let actual = self.launch.run_piped(library, &place, &self.input);
            let actual_files = files();
            let streams = [(&expected.stdout, &actual.stdout), (&expected.stderr, &actual.stderr)];
            let texts = streams.into_iter().chain(expected_files.iter().zip(&actual_files));
            let report: String = texts.flat_map(|(old, new)| text_difference(old, new)).collect();
            assert!(
                report.is_empty() && expected.status == actual.status,
                "{}\nexpected {}, actual {}\n{report}",
                self.launch.describe(library),
                expected.status,
                actual.status,
            );
        }
        expected
    }

    /// Runs on ours alone, and requires success.
    #[track_caller]
    pub fn succeeds(&self) -> Output {
        let output = self.output(Library::LibraryPath);
        assert!(
            output.status.success(),
            "{}: {}\n{}{}",
            self.launch.describe(Library::LibraryPath),
            output.status,
            output.text(),
            String::from_utf8_lossy(&output.stderr),
        );
        output
    }
}

fn perform(step: &Step, session: &mut Session) -> Snapshot {
    if matches!(step, Step::Key(_) | Step::Bytes(_))
        && let Some(status) = session.exit_status()
    {
        panic!("the program ended ({status}) before {step:?}\n{}", session.emulator.snapshot());
    }
    match step {
        Step::Start => {}
        Step::Key(key) => session.send(&session.emulator.key(key)),
        Step::Bytes(bytes) => session.send(bytes),
        Step::Resize(rows, columns) => session.resize(*rows, *columns),
        Step::Signal(signal) => session.signal(*signal),
        Step::Expect(text) => return session.expect(text),
        Step::Exit => drop(session.wait_for_exit()),
    }
    session.settle()
}

/// Names the run in which a wait gave up or an assertion failed.
struct FailureContext(String);

impl Drop for FailureContext {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("while running {}", self.0);
        }
    }
}
