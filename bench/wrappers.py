#!/usr/bin/env python3
"""Writes, from the prototypes in our headers, the recorder's wrappers, the replayer's cases and an empty library.

Usage: wrappers.py INCLUDE_FOLDER OUTPUT_FOLDER
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

NUMBERS = {"int", "short", "chtype", "attr_t", "bool", "wchar_t", "unsigned int", "char", "mmask_t"}
HANDLES = {"WINDOW *", "PANEL *"}
ARRAYS = {"const char *": 1, "const wchar_t *": 4, "const chtype *": 4, "const cchar_t *": 28}
RESULTS = {"int *", "short *", "attr_t *", "char *", "wchar_t *", "cchar_t *", "chtype *", "mmask_t *"}
# These wait, end the process or only set the tty's modes, or record.c has a wrapper of its own.
LEFT_OUT = re.compile(r"""initscr|setupterm|restartterm|tgetent|tgetstr|tgoto|napms|delay_output|flash|
    exit_.*|(no)?(raw|cbreak|qiflush|filter)|halfdelay|intrflush|.*_(prog|shell)_mode|(save|reset)tty|flushinp|typeahead|
    endwin|(mv)?w?get(n?_?w?str|_?w?ch)|unget.*|scr_.*|new_prescr|_.*""", re.VERBOSE)


@dataclass
class Function:
    returned: str
    name: str
    types: list[str]

    def is_wide(self) -> bool:
        return bool(re.search(r"cchar_t|wchar_t|extended_(pair|color|slk)|^(alloc|find|free)_pair|reset_color_pairs|"
                              r"vid_attr|term_attrs|slk_attr_o", " ".join([self.name, self.returned, *self.types])))


def read_functions(folder: Path) -> list[Function]:
    text = "".join((folder / name).read_text() for name in ("curses.h", "term.h", "panel.h"))
    text = re.sub(r" ?/\*.*?\*/", "", text, flags=re.DOTALL)
    known = NUMBERS | HANDLES | RESULTS | set(ARRAYS) | {"void *", "const void *"}
    functions: dict[str, Function] = {}
    for returned, name, parameters in re.findall(r"^(\w[\w ]*[ *])(\w+)\(([^()]*)\);$", text, re.MULTILINE):
        types = [re.sub(r"const (WINDOW|PANEL)", r"\1", part.strip()) for part in parameters.split(",")]
        types = [] if types == ["void"] else types
        if set(types) <= known and not LEFT_OUT.fullmatch(name):
            functions[name] = Function(returned.strip(), name, types)
    return list(functions.values())


def wrapper(function: Function) -> str:
    names = [f"p{index}" for index in range(len(function.types))]
    steps = []
    for index, (kind, name) in enumerate(zip(function.types, names)):
        if kind in HANDLES:
            steps.append(f"put_handle({name});")
        elif kind == "const cchar_t *" and not function.name.endswith("str"):
            steps.append(f"put_bytes({name}, sizeof *{name});")
        elif kind in ARRAYS:
            limit = names[-1] if function.types[index + 1:] == ["int"] and "str" in function.name else "-1"
            steps.append(f"put_array({name}, {ARRAYS[kind]}, {limit});")
        else:
            steps.append(f"put_number({name if kind in NUMBERS else 0});")
    if function.returned in HANDLES:
        steps.append("put_handle(result);")
    parameters = ", ".join(f"{kind} {name}" for kind, name in zip(function.types, names)) or "void"
    macro = "WRAP_VOID(" if function.returned == "void" else f"WRAP({function.returned}, "
    return f"{macro}{function.name}, ({parameters}), ({', '.join(names)}), {' '.join(steps)})\n"


def case(function: Function) -> str:
    def argument(index: int, kind: str) -> str:
        if kind in HANDLES:
            return f"handles[at[{index}]]"
        return "(void *)scratch" if kind in RESULTS else f"({kind})at[{index}]"

    call = f"{function.name}({', '.join(argument(*pair) for pair in enumerate(function.types))})"
    if function.returned in HANDLES:
        call = f"handles[at[{len(function.types)}]] = {call}"
    line = f"CASE({function.name}, {call})\n"
    return f"#if NCURSES_WIDECHAR\n{line}#endif\n" if function.is_wide() else line


def main() -> None:
    functions, output = read_functions(Path(sys.argv[1])), Path(sys.argv[2])
    # The replayer is also linked to ncurses 6.4, which lacks the newest calls.
    functions = [function for function in functions if not re.fullmatch(r"is_(cbreak|echo|nl|raw)|tiscan_s", function.name)]
    output.mkdir(parents=True, exist_ok=True)
    (output / "names.h").write_text("".join(f"CALL_{function.name},\n" for function in functions))
    (output / "wrappers.h").write_text("".join(map(wrapper, functions)))
    (output / "cases.h").write_text("".join(map(case, functions)))
    names = [function.name for function in functions] + ["ungetch", "wgetch", "wprintw", "tparm", "tgoto", "tputs"]
    (output / "empty.c").write_text("".join(f"long {name}(void) {{ return 0; }}\n" for name in names))


main()
