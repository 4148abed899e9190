//! The terminfo tools as one program, which acts as the tool that it is named after.

fn main() -> std::process::ExitCode {
    recurses_tools::run().into()
}
