//! Writes `boolnames` and its kin in C, for `packaging/thin/variables.c`.

use recurses_terminfo::{Kind, Naming};

pub fn generate() -> String {
    let mut source = String::new();
    for (kind, prefix) in [(Kind::Flag, "bool"), (Kind::Number, "num"), (Kind::Text, "str")] {
        for (naming, suffix) in
            [(Naming::Terminfo, "names"), (Naming::Termcap, "codes"), (Naming::Variable, "fnames")]
        {
            let name = |index| format!("{:?}, ", kind.name(naming, index).trim_end_matches('\0'));
            let names: String = (0..kind.count()).map(name).collect();
            source += &format!("const char *const {prefix}{suffix}[] = {{{names}0}};\n");
        }
    }
    source
}
