//! ncurses' own tools and bash, which inherit a preload, give their usual output.

use harness::{Library, Scenario, TERMINALS};

fn script(text: &str) -> Scenario {
    Scenario::new("sh").args(["-c", text])
}

#[test]
fn tput_clear_tset_and_tabs_print_the_same() {
    let commands = r#"
        for words in 'cup 3 4' 'setaf 100' 'sgr 1 0 1 0 0 0 0 0 1' sgr0 cols colors am hz longname \
            'Ms c text' 'Cs red' 'Ss 2' 'bold smul cup 1 2 el' cup 'cup 1' nosuch kf1 clear E3 \
            '-T att4410 pfx 1 text' '-T nosuch bel' '-T tty33 bel' '-T hp2621 pln 2 label'
        do tput $words; echo " $?"; done
        printf 'bold\ncup 1 2\n' | tput -S
        clear; clear -x; clear -T vt52; tset -q
        # The number is the library's own, so it differs on other releases.
        { tput -V; tset -V; tabs -V; } | sed 's/6[.0-9]*$/6/'"#;
    for name in TERMINALS.into_iter().chain(["dumb"]) {
        assert!(script(commands).term(name).compare_output().text().contains("text"));
    }
}

#[test]
fn they_set_up_a_real_terminal_alike() {
    let commands = "{ tput cols lines; tput init; tput reset; tabs 4; tabs -d 1,9,30; tset -s; } \
                    > log; tset -I -Q; reset -I -Q; echo done";
    for name in ["xterm-256color", "linux", "vt100"] {
        script(commands).term(name).size(30, 90).compare_file("log").ticking().exits().compare();
    }
}

#[test]
fn bash_edits_a_line() {
    let bash = Scenario::new("bash").args(["--norc"]).env("PS1", "$ ").size(6, 20);
    let screen = bash.keys("echo a long line that wraps<C-a><Right><Right><C-e><Enter><C-l><Up>");
    assert!(screen.compare().contains("$ echo a long"));
}

/// These also need the system's libtic, so they run with a preload only.
#[test]
fn infocmp_tic_and_toe_print_the_same() {
    let commands = r#"
        for name in xterm-256color xterm-direct tmux screen linux vt100 wy350 att4410 hp2621 ansi
        do
            infocmp $name; infocmp -C $name; infocmp -L -1 $name; infocmp -x -d $name vt220
            infocmp -x $name > source
            tic -x -c source; tic -c -v source; tic -x -c -v source; tic -C source; tic -x -I source
            tic -x -o database source
        done
        printf 'bad|bad one, cup=%%p1%%d%%d, sgr=%%p1%%p2, setaf=%%p1%%s, XT,\n' | tic -x -c -v -
        cksum database/*/*; toe database | sort"#;
    let [expected, actual] =
        [Library::Reference, Library::Preload].map(|library| script(commands).output(library));
    assert!(expected.text().contains("database/w/wy350"));
    assert_eq!(String::from_utf8_lossy(&actual.stderr), String::from_utf8_lossy(&expected.stderr));
    assert_eq!(actual, expected);
}
