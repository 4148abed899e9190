//! Runs cbindgen over the exported items, and keeps its C for each of them apart.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Expr, ExprLit, FnArg, Item, ItemFn, Lit};

use super::rust_types::RustTypes;
use super::variadic;
use crate::codegen::derived::Derived;
use crate::codegen::exports::Exports;

/// C types of variables and fields that the library holds in a less specific form.
const C_TYPES: [(&str, &str); 10] = [
    ("stdscr curscr newscr", "*mut WINDOW"),
    ("cur_term", "*mut TERMINAL"),
    ("_nc_wacs", "*mut cchar_t"),
    ("WINDOW._line", "*mut ldat"),
    ("FIELD.r#type", "*mut FIELDTYPE"),
    ("ITEM.name ITEM.description", "TEXT"),
    ("FIELDTYPE.makearg", "extern fn(*mut va_list) -> *mut c_void"),
    ("WINDOW._attrs cchar_t.attr", "attr_t"),
    ("cchar_t.chars", "[wchar_t; 5]"),
    (
        "TYPE_ALNUM TYPE_ALPHA TYPE_ENUM TYPE_INTEGER TYPE_IPV4 TYPE_NUMERIC TYPE_REGEXP",
        "*mut FIELDTYPE",
    ),
];
/// Parameter names become comments, out of reach of macros such as `lines` from `term.h`.
const PARAMETER_MARK: &str = "PARAMETER_";

pub struct Declarations {
    by_name: BTreeMap<String, String>,
}

impl Declarations {
    pub fn generate(
        out_dir: &Path,
        exports: &Exports,
        derived: &Derived,
        field_ranges: &[Vec<&str>],
    ) -> Result<Declarations, String> {
        let mut types = RustTypes::default();
        types.scan(Path::new("src"));
        types.scan(Path::new("crates/core/src"));
        types.scan(Path::new("crates/widgets/src"));
        let derived = syn::parse_file(&derived.source).map_err(|error| error.to_string())?;
        let derived = derived.items.iter().filter_map(|item| match item {
            Item::Fn(function) => Some(function),
            _ => None,
        });

        let mut source = String::new();
        for function in exports.functions.values() {
            source += &function_source(function, &summary(&function.attrs), &types);
        }
        for function in derived {
            // Its own doc only names the function that it is a form of.
            let own = summary(&function.attrs);
            let base = own.split('`').nth(1).and_then(|name| exports.functions.get(name));
            let base = base.map_or(String::new(), |base| summary(&base.attrs));
            source += &function_source(function, &format!("{base} This is {own}"), &types);
        }
        for (name, data) in &exports.data {
            let declared = c_type(name).unwrap_or_else(|| types.restate(&data.ty));
            // The only arrays of pointers are the tables of names.
            let (mutability, declared) = match declared.strip_prefix("[NonNull < c_char >") {
                Some(length) => ("", format!("[*const c_char{length}")),
                None => ("mut", declared),
            };
            let head =
                format!("{}#[no_mangle] pub static {mutability}", doc(name, &summary(&data.attrs)));
            source += &format!("{head} {name}: {declared} = 0;\n");
        }
        for range in field_ranges {
            source += &fields_source(range, &types).unwrap_or_default();
        }

        let path = out_dir.join("interface.rs");
        fs::write(&path, source).expect("OUT_DIR is writable");
        let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
        config.export.include = field_ranges.iter().map(|range| range.join("_")).collect();
        let builder = cbindgen::Builder::new().with_config(config).with_src(path);
        let mut output = Vec::new();
        builder.generate().map_err(|error| error.to_string())?.write(&mut output);

        // cbindgen misplaces the `const` of a constant array of pointers.
        let output =
            String::from_utf8_lossy(&output).replace("const const char *", "const char *const ");
        let mut by_name = split(&output);
        by_name.extend(variadic::declarations(&exports.variadic_source));
        Ok(Declarations { by_name })
    }

    /// Empty if the source does not define the symbol; `tests/headers.rs` reports that.
    pub fn of(&self, name: &str) -> &str {
        self.by_name.get(name).map_or("", String::as_str)
    }

    pub fn fields(&self, range: &[&str]) -> &str {
        let body = self.of(&range.join("_")).split_once("{\n");
        body.map_or("", |(_, fields)| fields.trim_end_matches("};\n"))
    }
}

fn c_type(name: &str) -> Option<String> {
    let entry = C_TYPES.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
    entry.map(|(_, c_type)| (*c_type).to_owned())
}

/// The first paragraph of a doc comment, on one line.
fn summary(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| {
        match &attribute.meta.require_name_value().ok()?.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value().trim().to_owned()),
            _ => None,
        }
    });
    let text = lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
    text.replace("*/", "* /").replace("/*", "/ *")
}

/// A doc comment that also names the item, for [`split`].
fn doc(name: &str, summary: &str) -> String {
    format!("/// @{name} {summary}\n")
}

fn function_source(function: &ItemFn, summary: &str, types: &RustTypes) -> String {
    let parameter = |input: &FnArg| match input {
        FnArg::Typed(typed) => {
            let pattern = typed.pat.to_token_stream().to_string();
            let name =
                pattern.rsplit([' ', '#']).next().unwrap_or_default().trim_start_matches('_');
            format!("{PARAMETER_MARK}{name}: {}, ", types.restate(&typed.ty))
        }
        FnArg::Receiver(_) => String::new(),
    };
    let signature = &function.sig;
    format!(
        "{}#[no_mangle] pub extern \"C\" fn {}({}) {} {{}}\n",
        doc(&signature.ident.to_string().replace("r#", ""), summary),
        signature.ident,
        signature.inputs.iter().map(parameter).collect::<String>(),
        types.restate(&signature.output),
    )
}

/// A struct that has just the fields of one `@fields` line.
fn fields_source(range: &[&str], types: &RustTypes) -> Option<String> {
    let &[owner, first, last] = range else { return None };
    let (folder, item) = types.find_struct(owner)?;
    let fields: Vec<_> = item.fields.iter().collect();
    let identifier = |field: &syn::Field| field.ident.to_token_stream().to_string();
    let index =
        |name: &str| fields.iter().position(|field| identifier(field).replace("r#", "") == name);
    let name = range.join("_");
    let mut source = format!("{}#[repr(C)] pub struct {name} {{\n", doc(&name, ""));
    for field in fields.get(index(first)?..=index(last)?)? {
        let name = identifier(field);
        let declared = c_type(&format!("{owner}.{name}"));
        source += &format!(
            "pub {name}: {},\n",
            declared.unwrap_or_else(|| types.restate_in(folder, &field.ty))
        );
    }
    Some(source + "}\n")
}

/// cbindgen's output by item, each with a one-line comment.
fn split(output: &str) -> BTreeMap<String, String> {
    let item = |text: &str| {
        let (comment, code) = text.split_once('\n')?;
        let (name, summary) = comment.split_once(' ').unwrap_or((comment, ""));
        let comment = if summary.is_empty() { String::new() } else { format!("/* {summary} */\n") };
        Some((name.to_owned(), format!("{comment}{}\n", comment_out_parameters(code.trim_end()))))
    };
    output.split("// @").skip(1).filter_map(item).collect()
}

fn comment_out_parameters(code: &str) -> String {
    let mut pieces = code.split(PARAMETER_MARK);
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let end = piece.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(piece.len());
        result += &variadic::as_comment(&result, &piece[..end]);
        result += &piece[end..];
    }
    result
}
