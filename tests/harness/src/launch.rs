//! Starts a program on a chosen library, and checks that it really ran on that one.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::mpsc;
use std::{env, thread};

use crate::session::PATIENCE;
use crate::{Locale, paths, platform, sys};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    /// The system's ncurses.
    Reference,
    /// Ours, by `LD_LIBRARY_PATH`, with no ncurses in the process.
    LibraryPath,
    /// Ours, by `LD_PRELOAD`.
    Preload,
}

impl Library {
    pub const OURS: [Library; 2] = [Library::LibraryPath, Library::Preload];

    /// What to compare with the reference. `RECURSES_TEST_REPEATABILITY` makes that the reference
    /// again, to show whether a test is sound.
    pub(crate) fn candidates() -> [Library; 2] {
        match env::var_os("RECURSES_TEST_REPEATABILITY") {
            Some(_) => [Library::Reference; 2],
            None => Library::OURS,
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Output {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl Output {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }
}

/// A command line and its surroundings.
#[derive(Clone)]
pub struct Launch {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    /// `None` removes a variable.
    pub variables: Vec<(OsString, Option<OsString>)>,
    pub terminal: String,
    pub locale: Locale,
    pub files: Vec<(String, Vec<u8>)>,
    pub preparation: Vec<String>,
    /// Only programs linked to `build/lib` have no system library to fall back on.
    pub needs_library_path: bool,
}

impl Launch {
    pub fn new(program: &OsStr) -> Launch {
        Launch {
            program: program.to_owned(),
            arguments: Vec::new(),
            variables: Vec::new(),
            terminal: "xterm-256color".into(),
            locale: Locale::Utf8,
            files: Vec::new(),
            preparation: Vec::new(),
            needs_library_path: false,
        }
    }

    pub fn describe(&self, library: Library) -> String {
        let Launch { program, arguments, terminal, locale, .. } = self;
        format!("{program:?} {arguments:?} on {library:?}, {terminal}, {locale:?}")
    }

    fn plain_command(&self, mut command: Command, home: &Path) -> Command {
        command.current_dir(home).env_clear().env("HOME", home).env("TZ", "UTC");
        command.env("PATH", "/usr/bin:/bin:/usr/sbin:/sbin").env("TERM", &self.terminal);
        // Neither library may reach a mouse server that the machine happens to run.
        command.env("NCURSES_GPM_TERMS", "");
        self.locale.select(&mut command);
        command
    }

    /// Lays out `place` afresh and gives the command to run in it.
    pub fn command(&self, library: Library, place: &Place) -> Command {
        let home = place.home();
        paths::empty(&home);
        paths::empty(&place.loader_logs());
        for (name, content) in &self.files {
            let path = home.join(name);
            fs::create_dir_all(path.parent().expect("it is in home")).expect("home is writable");
            fs::write(path, content).expect("home is writable");
        }
        for script in &self.preparation {
            crate::output_of(self.plain_command(Command::new("sh"), &home).args(["-ec", script]));
        }

        let on_newer =
            platform::on_newer_reference(&self.program).filter(|_| library == Library::Reference);
        let command = on_newer.unwrap_or_else(|| platform::command_for(&self.program));
        let mut command = self.plain_command(command, &home);
        command.args(&self.arguments).env("RECURSES_ABORT_ON_PANIC", "1");
        command.env("LD_DEBUG", "libs").env("LD_DEBUG_OUTPUT", place.loader_logs().join("log"));
        let folder = platform::build_folder().join("lib");
        let file = folder.join("libncursesw.so.6");
        assert!(library == Library::Reference || file.exists(), "run `make` first");
        if library == Library::LibraryPath || self.needs_library_path {
            command.env("LD_LIBRARY_PATH", folder);
        }
        if library == Library::Preload {
            command.env("LD_PRELOAD", file);
        }
        for (name, value) in &self.variables {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        command
    }

    /// Runs the program to its end with no terminal.
    pub fn run_piped(&self, library: Library, place: &Place, input: &[u8]) -> Output {
        let [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map(|name| place.0.join(name));
        fs::write(&stdin, input).expect("target is writable");
        let mut command = self.command(library, place);
        command.stdin(File::open(stdin).expect("it was just written"));
        command.stdout(File::create(&stdout).expect("target is writable"));
        command.stderr(File::create(&stderr).expect("target is writable"));
        let what = self.describe(library);
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{what}: {error}"));
        let (process, (sender, receiver)) = (child.id(), mpsc::channel());
        thread::spawn(move || sender.send(child.wait().expect("the child is ours")));
        let status = receiver.recv_timeout(PATIENCE).unwrap_or_else(|_| {
            sys::signal(process, libc::SIGKILL);
            panic!("{what} did not end");
        });
        let [stdout, stderr] = [stdout, stderr].map(|path| fs::read(path).expect("it was made"));
        place.assert_loaded(library, &String::from_utf8_lossy(&stderr));
        Output { status, stdout, stderr }
    }
}

/// The folder that all runs of one comparison use in turn. It stays if the test fails.
pub struct Place(PathBuf);

impl Place {
    pub fn new() -> Place {
        Place(paths::scratch())
    }

    pub fn home(&self) -> PathBuf {
        self.0.join("home")
    }

    fn loader_logs(&self) -> PathBuf {
        self.0.join("loader")
    }

    /// Reads the loader's log of every process of the run. `shown` helps explain a failure.
    pub fn assert_loaded(&self, library: Library, shown: &str) {
        const STEMS: [&str; 5] = ["libncurses", "libtinfo", "libform", "libmenu", "libpanel"];
        let logs = fs::read_dir(self.loader_logs()).expect("it was made").flatten();
        let log: String = logs.flat_map(|entry| fs::read_to_string(entry.path())).collect();
        let (ours, systems): (Vec<&str>, Vec<&str>) = log
            .lines()
            .filter_map(|line| Some(line.split_once("calling init: ")?.1))
            .filter(|path| STEMS.iter().any(|stem| path.contains(&format!("/{stem}"))))
            .partition(|path| Path::new(path).starts_with(platform::build_folder().join("lib")));
        let is_right = match library {
            Library::Reference => ours.is_empty() && !systems.is_empty(),
            Library::LibraryPath => !ours.is_empty() && systems.is_empty(),
            Library::Preload => !ours.is_empty(),
        };
        let errors: Vec<&str> = log.lines().filter(|line| line.contains("(fatal)")).collect();
        assert!(is_right, "{library:?} loaded {ours:?} and {systems:?}\n{errors:?}\n{shown}");
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        if !thread::panicking() {
            let _ = fs::remove_dir_all(&self.0);
        }
    }
}

/// The first lines that differ, or `None` if the texts are the same.
pub fn text_difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    if expected == actual {
        return None;
    }
    let [expected, actual] = [expected, actual].map(|text| {
        let lines = text.split(|&byte| byte == b'\n');
        lines.map(|line| line.escape_ascii().to_string()).collect::<Vec<_>>()
    });
    let line = |lines: &[String], index: usize| lines.get(index).cloned().unwrap_or("(end)".into());
    let differing: Vec<usize> = (0..expected.len().max(actual.len()))
        .filter(|&index| expected.get(index) != actual.get(index))
        .collect();
    let mut report = format!("{} lines differ\n", differing.len());
    if let Some(before) = differing[0].checked_sub(1) {
        report += &format!("{:5}     same {}\n", before + 1, line(&expected, before));
    }
    for &index in differing.iter().take(12) {
        let (number, expected, actual) = (index + 1, line(&expected, index), line(&actual, index));
        report += &format!("{number:5} expected {expected}\n{number:5}   actual {actual}\n");
    }
    Some(report)
}
