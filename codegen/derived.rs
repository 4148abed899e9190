//! Writes the entry points that only supply an argument to another one.
//!
//! From `waddch` come `addch`, `mvaddch` and `mvwaddch`; from `beep_sp` comes `beep`. A form is
//! written when the symbol table lists it and the source does not define it.

use std::collections::BTreeSet;

use quote::ToTokens;
use syn::{FnArg, ItemFn, ReturnType};

use super::exports::Exports;
use super::symbols::Symbol;

pub struct Derived {
    pub names: BTreeSet<String>,
    pub source: String,
}

struct Form {
    doc: &'static str,
    parameters: &'static [&'static str],
    first_argument: &'static str,
    moves: bool,
}

const ON_CURRENT_SCREEN: Form = Form {
    doc: "on the current screen",
    parameters: &[],
    first_argument: "current_screen()",
    moves: false,
};
const ON_STDSCR: Form =
    Form { doc: "on `stdscr`", parameters: &[], first_argument: "standard_window()", moves: false };
const MOVE_ON_STDSCR: Form = Form {
    doc: "on `stdscr`, after moving its cursor",
    parameters: &["y: c_int", "x: c_int"],
    first_argument: "standard_window()",
    moves: true,
};
const MOVE_ON_WINDOW: Form = Form {
    doc: "after moving the window's cursor",
    parameters: &["win: *mut WINDOW", "y: c_int", "x: c_int"],
    first_argument: "win",
    moves: true,
};

pub fn generate(table: &[Symbol], exports: &Exports) -> Derived {
    let defined: BTreeSet<&str> = exports.names().map(String::as_str).collect();
    let mut derived = Derived { names: BTreeSet::new(), source: String::new() };
    for name in table.iter().map(|symbol| symbol.name).filter(|name| !defined.contains(name)) {
        let candidates = [
            (Some(format!("{name}_sp")), &ON_CURRENT_SCREEN),
            (Some(format!("w{name}")), &ON_STDSCR),
            (name.strip_prefix("mvw").map(|rest| format!("w{rest}")), &MOVE_ON_WINDOW),
            (name.strip_prefix("mv").map(|rest| format!("w{rest}")), &MOVE_ON_STDSCR),
        ];
        let found = candidates
            .into_iter()
            .find_map(|(base, form)| Some((exports.functions.get(&base?)?, form)));
        if let Some((base, form)) = found {
            let module = &exports.modules[&base.sig.ident.to_string()];
            derived.source += &entry_point(name, module, base, form);
            derived.names.insert(name.to_owned());
        }
    }
    derived
}

fn entry_point(name: &str, module: &str, base: &ItemFn, form: &Form) -> String {
    let mut parameters: Vec<String> = form.parameters.iter().map(|&text| text.into()).collect();
    let mut arguments = vec![form.first_argument.to_owned()];
    for input in base.sig.inputs.iter().skip(1) {
        if let FnArg::Typed(typed) = input {
            parameters.push(typed.to_token_stream().to_string());
            arguments.push(typed.pat.to_token_stream().to_string());
        }
    }
    let output = match &base.sig.output {
        ReturnType::Default => String::new(),
        output => output.to_token_stream().to_string(),
    };
    let base_name = &base.sig.ident;
    let mut call = format!("{module}::{base_name}({})", arguments.join(", "));
    let mut qualifier = "";
    if base.sig.unsafety.is_some() {
        qualifier = "unsafe ";
        call =
            format!("// SAFETY: the contract is that of `{base_name}`.\n    unsafe {{ {call} }}");
    }
    if form.moves {
        let window = form.first_argument;
        call = format!("if wmove({window}, y, x) == ERR {{ return Failure::FAILED; }}\n    {call}");
    }
    let escape = if name == "move" { "r#" } else { "" };
    format!(
        "/// `{base_name}` {doc}.\n#[unsafe(no_mangle)]\n\
         pub {qualifier}{abi} fn {escape}{name}({parameters}) {output} {{\n    {call}\n}}\n",
        doc = form.doc,
        abi = base.sig.abi.to_token_stream(),
        parameters = parameters.join(", "),
    )
}
