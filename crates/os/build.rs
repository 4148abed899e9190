//! Compiles the few functions that need C's headers, attributes or weak symbols.

const SOURCES: [&str; 4] =
    ["src/processor.c", "src/search.c", "src/stack.c", "src/lock/sanitizer.c"];

fn main() {
    for source in SOURCES {
        println!("cargo:rerun-if-changed={source}");
    }
    cc::Build::new()
        .files(SOURCES)
        .flag("-fvisibility=hidden")
        // The walk of the stack starts in these functions.
        .flag("-funwind-tables")
        .warnings(true)
        .extra_warnings(true)
        .compile("recurses_os");
}
