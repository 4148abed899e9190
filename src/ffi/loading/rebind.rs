//! Keeps the modules that use this library from reaching an ncurses that is loaded too.
//!
//! If the host has the system's libtinfo, the loader looks there first, so a module gets `initscr`
//! from us but `keypad` and `stdscr` from ncurses. Under a preload, a module that is opened with
//! `RTLD_DEEPBIND` gets `new_form` from the system's libformw. Here such bindings, and no others,
//! are pointed at this library.

use std::ffi::{CStr, CString};
use std::ops::Range;
use std::panic::catch_unwind;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::identity::Maker;
use super::library::Library;
use super::objects::{self, Binding, Object};

/// Whether an ncurses comes before this library in the loader's search.
static HAS_FOREIGN_CURSES: AtomicBool = AtomicBool::new(false);
/// Whether a module was opened with `RTLD_DEEPBIND` in a way that did not let us rebind it.
static HAS_DEEP_MODULE: AtomicBool = AtomicBool::new(false);

/// Every ncurses has this function, no program copies it, and nobody has cause to wrap it.
const TINFO_FUNCTION: &CStr = c"_nc_tparm_analyze";

/// What is loaded, as far as curses goes.
#[derive(Default)]
struct Survey {
    program: Range<usize>,
    own: Range<usize>,
    foreign: Vec<Range<usize>>,
    /// The soname of each curses library, and who made the file that the loader uses for it.
    sonames: Vec<(CString, Maker)>,
    /// Whether the program itself is linked to this library.
    is_program_ours: bool,
}

impl Survey {
    fn take() -> Survey {
        let mut survey = Survey::default();
        objects::each(|object| {
            if object.is_own() {
                survey.own = object.memory();
            }
            if let Some((soname, maker)) = object.curses_library() {
                survey.foreign.extend((maker == Maker::Ncurses).then(|| object.memory()));
                if survey.maker_of(soname).is_none() {
                    survey.sonames.push((soname.into(), maker));
                }
            }
        });
        objects::each(|object| {
            if object.path().is_empty() {
                survey.program = object.memory();
                survey.is_program_ours = survey.is_user(object);
            }
        });
        survey
    }

    fn maker_of(&self, soname: &CStr) -> Option<Maker> {
        self.sonames.iter().find(|(name, _)| **name == *soname).map(|&(_, maker)| maker)
    }

    fn is_foreign(&self, address: usize) -> bool {
        self.foreign.iter().any(|memory| memory.contains(&address))
    }

    /// Whether the object's curses is meant to be this library. Beside a foreign libtinfo, only
    /// what is linked to our files is; under a preload, everything is.
    fn is_user(&self, object: &Object) -> bool {
        let is_preloaded = !HAS_FOREIGN_CURSES.load(Relaxed);
        let mut makers = object.needed().filter_map(|soname| self.maker_of(soname));
        object.is_own()
            || object.curses_library().is_none()
                && makers.any(|maker| is_preloaded || maker == Maker::Recurses)
    }
}

/// When the objects are rebound.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    /// In this library's constructor, where no other thread can load or unload a file.
    Loading,
    /// After a `dlopen` with `RTLD_DEEPBIND`.
    DeepOpen,
    Other,
}

/// One pass over the objects that may need rebinding.
struct Rebinder {
    survey: Survey,
    global: Library,
    own: Library,
    occasion: Occasion,
}

impl Rebinder {
    fn rebind(&self, path: &CStr, is_user: bool) -> Option<()> {
        let library = match self.occasion {
            // Opening the object now would run its constructors before it is rebound.
            Occasion::Loading => Library::DEFAULT,
            _ => Library::loaded(path)?,
        };
        // The host's later calls of `dlopen` must come to us, or its next module would be missed.
        let wants_dlopen = HAS_FOREIGN_CURSES.load(Relaxed);
        let mut bindings = Vec::new();
        objects::each(|object| {
            if object.path() == path {
                let is_wanted = |name: &CStr| match name == c"dlopen" {
                    true => wants_dlopen && !object.is_own(),
                    false => is_user,
                };
                bindings = object.bindings(is_wanted);
                bindings.retain(|binding| !binding.is_defined || object.is_own());
            }
        });
        for binding in bindings {
            if let Some(address) = self.new_address(&binding, &library) {
                // SAFETY: `library` or the loader's lock keeps the binding's object loaded, and
                // `address` is our own definition of the same symbol, with the same ABI.
                unsafe { objects::store(&binding, address) };
            }
        }
        Some(())
    }

    fn new_address(&self, binding: &Binding, library: &Library) -> Option<usize> {
        let Survey { program, own, is_program_ours, .. } = &self.survey;
        let (name, version) = (&*binding.name, binding.version.as_deref());
        let is_dlopen = name == c"dlopen";
        // Most names are libc's, and their version says so without a search.
        let is_curses_version = |version: &CStr| version.to_bytes().starts_with(b"NCURSES");
        (is_dlopen || version.is_none_or(is_curses_version)).then_some(())?;
        let ours = self.own.find(name, version)?;
        // That search goes on into libc. One of our variables may be in any file, being unique.
        (own.contains(&ours) || binding.is_variable && !objects::is_in_libc(ours)).then_some(())?;
        let reached = binding.address.or_else(|| self.lazy_address(binding, library))?;
        let is_wrong = if is_dlopen {
            objects::is_in_libc(reached)
        } else {
            // The host's copy of a variable belongs to the host's ncurses.
            let is_hosts_copy = binding.is_variable
                && program.contains(&reached)
                && HAS_FOREIGN_CURSES.load(Relaxed)
                && !is_program_ours;
            is_hosts_copy || self.survey.is_foreign(reached)
        };
        is_wrong.then_some(ours)
    }

    /// Where the loader will send a call that it has not yet bound.
    fn lazy_address(&self, binding: &Binding, library: &Library) -> Option<usize> {
        let is_deep = self.occasion == Occasion::DeepOpen;
        let scopes = if is_deep { [library, &self.global] } else { [&self.global, library] };
        // The name alone finds an interposer, which the loader accepts though it has no version.
        let mut found = scopes.into_iter().filter_map(|scope| scope.find(&binding.name, None));
        // Looking past our own definition covers a deep module that is not known to be one.
        found.find(|address| !self.survey.own.contains(address))
    }
}

/// Rebinds the objects that were loaded after the loader's count was `since`.
fn rebind(since: u64, occasion: Occasion) -> Option<()> {
    let mut survey = Survey::take();
    let global = Library::loaded(c"")?;
    if HAS_FOREIGN_CURSES.load(Relaxed) {
        // It may be linked into the program, or have a soname that we do not know.
        let tinfo = global.find(TINFO_FUNCTION, None).and_then(objects::memory_at);
        survey.foreign.extend(tinfo.filter(|memory| *memory != survey.own));
    }
    if survey.foreign.is_empty() {
        return None;
    }
    let mut objects = Vec::new();
    objects::each_since(since, |object| {
        objects.push((CString::from(object.path()), survey.is_user(object)));
    });
    let own = Library::loaded(objects::own_path()?)?;
    let rebinder = Rebinder { survey, global, own, occasion };
    for (path, is_user) in objects {
        rebinder.rebind(&path, is_user);
    }
    Some(())
}

/// Rebinds the modules that `dlopen` may have loaded without our seeing them.
pub fn rebind_if_needed() {
    if HAS_FOREIGN_CURSES.load(Relaxed) || HAS_DEEP_MODULE.load(Relaxed) {
        recurses_rebind(0, false);
    }
}

#[unsafe(no_mangle)]
extern "C" fn recurses_rebind(since: u64, is_deep: bool) {
    let occasion = if is_deep { Occasion::DeepOpen } else { Occasion::Other };
    let _ = catch_unwind(|| rebind(since, occasion));
}

/// For the constructor alone. `function` is the address at which the loader finds one of ncurses'
/// private functions.
#[unsafe(no_mangle)]
extern "C" fn recurses_check_provider(function: usize) {
    // A thin library of ours, or another copy of the core, needs no mending.
    objects::each(|object| {
        let maker = || object.curses_library().map(|(_, maker)| maker);
        if object.memory().contains(&function) && maker() != Some(Maker::Recurses) {
            HAS_FOREIGN_CURSES.store(true, Relaxed);
        }
    });
    if HAS_FOREIGN_CURSES.load(Relaxed) {
        let _ = catch_unwind(|| rebind(0, Occasion::Loading));
    }
}

#[unsafe(no_mangle)]
extern "C" fn recurses_has_foreign_curses() -> bool {
    HAS_FOREIGN_CURSES.load(Relaxed)
}

#[unsafe(no_mangle)]
extern "C" fn recurses_expect_deep_module() {
    HAS_DEEP_MODULE.store(true, Relaxed);
}

#[unsafe(no_mangle)]
extern "C" fn recurses_load_count() -> u64 {
    objects::load_count()
}
