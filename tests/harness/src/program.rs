//! Compiles the C programs of `tests-c`.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use crate::{Scenario, paths, platform};

/// Which headers and libraries a program is built with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    /// Our headers and the system's libraries, so that the binary runs on both.
    OurHeaders,
    /// As Debian builds its programs.
    System,
    /// The same, with the narrow libraries.
    SystemNarrow,
    /// Our headers and our library, for calls that the reference lacks. It runs only on ours.
    Ours,
}

pub struct Program {
    path: PathBuf,
    build: Build,
}

impl Program {
    /// Compares the traces for `seeds`, `batch` to a process. A failure names its seed, which can
    /// be replayed alone, and the trace up to the first difference is the reproduction.
    pub fn compare_seeds(
        &self,
        locale: crate::Locale,
        text: &[&str],
        seeds: std::ops::Range<usize>,
        batch: usize,
    ) {
        for first in seeds.step_by(batch) {
            let scenario =
                self.scenario().locale(locale).args([first, batch].map(|n| n.to_string()));
            let output = scenario.args(text).compare_output();
            assert_eq!(output.text().matches("\nstatus 0\n").count(), batch);
        }
    }

    /// Compiles `tests-c/NAME.c`, where the name includes the suite's folder, once for each run of the tests.
    pub fn new(name: &str) -> Program {
        Program::with(name, Build::OurHeaders)
    }

    pub fn with(name: &str, build: Build) -> Program {
        Program::from_source(&paths::root().join(format!("tests-c/{name}.c")), build)
    }

    pub fn from_source(source: &Path, build: Build) -> Program {
        static BUILT: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
        let name = source.file_stem().expect("the source has a name");
        let suite = source.parent().and_then(Path::file_name).unwrap_or_default().display();
        let path =
            paths::cache(&format!("programs/{}/{build:?}/{suite}", platform::name())).join(name);
        let _lock = paths::lock(&path);
        if !BUILT.lock().expect("never poisoned").contains(&path) {
            // Another test process may be running the old binary.
            let partial = path.with_extension("partial");
            output_of(compiler(source, build).arg("-o").arg(&partial));
            fs::rename(partial, &path).expect("target is writable");
            BUILT.lock().expect("never poisoned").insert(path.clone());
        }
        Program { path, build }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn scenario(&self) -> Scenario {
        let mut scenario = Scenario::new(self);
        scenario.launch.needs_library_path = self.build == Build::Ours;
        scenario
    }
}

impl AsRef<OsStr> for Program {
    fn as_ref(&self) -> &OsStr {
        self.path.as_os_str()
    }
}

fn compiler(source: &Path, build: Build) -> Command {
    let mut command = platform::compiler();
    command.args(["-Wall", "-Wextra", "-Werror", "-g", "-pthread", "-D_GNU_SOURCE="]).arg(source);
    if matches!(build, Build::OurHeaders | Build::Ours) {
        command.arg("-I").arg(paths::headers());
    }
    command.arg("-Wl,--as-needed");
    match build {
        Build::Ours => {
            command.arg("-L").arg(platform::build_folder().join("lib")).args(["-lncursesw", "-lm"])
        }
        Build::SystemNarrow => {
            command.args(["-lform", "-lmenu", "-lpanel", "-lncurses", "-ltinfo"])
        }
        _ => command.args(["-lformw", "-lmenuw", "-lpanelw", "-lncursesw", "-ltinfo", "-lm"]),
    };
    command
}

/// Runs a tool that must succeed, and gives what it printed.
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout.into_owned()
}
