//! Finds the symbols that the source defines.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Item, ItemFn, ItemStatic};

/// Starts the definition of each function that `variadic.c` exports.
pub const EXPORT_MARK: &str = "\nEXPORTED ";
/// Rust functions that only our own C and assembly call.
const INTERNAL_PREFIX: &str = "recurses_";

#[derive(Default)]
pub struct Exports {
    pub functions: BTreeMap<String, ItemFn>,
    /// The module of each function, such as `crate::ffi::addch`.
    pub modules: BTreeMap<String, String>,
    pub data: BTreeMap<String, ItemStatic>,
    pub variadic: BTreeSet<String>,
    pub variadic_source: String,
}

impl Exports {
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.functions.keys().chain(self.data.keys()).chain(&self.variadic)
    }

    fn scan_rust(&mut self, path: &Path) {
        if path.is_dir() {
            for entry in fs::read_dir(path).expect("the source is readable") {
                self.scan_rust(&entry.expect("the source is readable").path());
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(path).expect("the source is readable");
            // rustc reports a syntax error far better than this script could.
            for item in syn::parse_file(&text).map_or(Vec::new(), |file| file.items) {
                self.add(item, path);
            }
        }
    }

    fn add(&mut self, item: Item, path: &Path) {
        match item {
            Item::Fn(function) if is_exported(&function.attrs) => {
                let name = function.sig.ident.to_string().replace("r#", "");
                if !name.starts_with(INTERNAL_PREFIX) {
                    let file = path.with_extension("").display().to_string();
                    let module =
                        file.replacen("src", "crate", 1).replace("/mod", "").replace('/', "::");
                    self.modules.insert(name.clone(), module);
                    self.functions.insert(name, function);
                }
            }
            Item::Static(data) if is_exported(&data.attrs) => {
                self.data.insert(data.ident.to_string(), data);
            }
            _ => {}
        }
    }
}

fn is_exported(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        attribute.path().is_ident("unsafe")
            && attribute.to_token_stream().to_string().contains("no_mangle")
    })
}

pub fn scan(rust_paths: &[&str], variadic_source: &str) -> Exports {
    let mut exports = Exports::default();
    for path in rust_paths {
        exports.scan_rust(Path::new(path));
    }
    let text = fs::read_to_string(variadic_source).expect("the source is readable");
    for definition in text.split(EXPORT_MARK).skip(1) {
        let name = definition.split('(').next().and_then(|head| head.rsplit([' ', '*']).next());
        exports.variadic.extend(name.map(str::to_owned));
    }
    exports.variadic_source = text;
    exports
}
