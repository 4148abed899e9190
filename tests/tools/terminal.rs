//! `tput`, `clear`, `tset`, `reset` and `tabs`, with and without a terminal.

use harness::{Library, Scenario};

use crate::{assert_same_lines, paths, same};

/// All the bytes that a script sends to its terminal.
fn on_terminal(path: &str, name: &str, script: &str) -> String {
    let scenario =
        Scenario::new("bash").args(["-c", script]).env("PATH", path).term(name).size(30, 90);
    scenario.ticking().drive(Library::Reference, |session, _| {
        assert!(session.wait_for_exit().success());
        session.output.iter().copied().map(char::from).collect()
    })
}

fn same_on_terminal(name: &str, script: &str) -> String {
    let [expected, actual] = paths().map(|path| on_terminal(&path, name, script));
    assert_same_lines(&expected, &actual);
    actual
}

#[test]
fn tput_and_clear_print_alike() {
    let text = same(
        r#"for TERM in xterm-256color xterm-direct linux vt100 att4410 dumb tty33 unknown nosuch ''; do
            for words in 'cup 3 4' 'setaf 0x64' 'sgr 1 0 1 0 0 0 0 0 1' cols colors am hz longname cup \
                'Ms c text' 'Cs red' 'bold smul cup 1 2 el' 'cup 1' 'cup x y' nosuch co kf1 clear '-x clear' \
                'pfx 1 text' '-T vt52 lines' 'hc bold'
            do try tput $words; done
            LINES=7 COLUMNS=9 try tput lines cols; LINES=7 try tput -T vt100 lines
            try clear; try clear -x
        done 2>&1 </dev/null
        printf 'bold\n\nhc\ncup 1 2 el\nkf63' | TERM=vt100 try tput -S
        TERM=xterm try setsid -w tput init </dev/null"#,
    );
    assert!(text.contains("\x1b[38;5;100m") && text.contains("status 6"));
}

#[test]
fn the_size_and_the_padding_come_from_the_tty() {
    let text = same_on_terminal(
        "vt100",
        "echo $(tput lines cols); tput clear bold; clear; tput -Twy50 flash",
    );
    assert!(text.starts_with("30 90\r\n\x1b[H\x1b[J\0"));
}

#[test]
fn tput_initializes_alike() {
    let text = same_on_terminal(
        "xterm",
        r#"for name in xterm linux vt100 vt420 att5310 wy60 hp2621 ibm3151; do
            for action in init reset; do
                echo "== $name $action"; stty raw -echo erase undef rows 0 cols 0
                tput -T $name $action; stty -g; stty size
            done
        done"#,
    );
    assert!(text.contains("\x1bc\x1b[!p"));
}

#[test]
fn tset_and_reset_act_alike() {
    let text = same_on_terminal(
        "xterm",
        r#"for words in reset 'tset -I -e x -k ^x -i ^?' 'tset -I -e -k' 'tset -Irs vt100' 'tset -w' 'reset -' \
            'tset -S -IQ' 'tset -q -m xterm:vt52' 'tset -q -d vt52' 'tset -m a>' 'tset -q ?vt100' 'tset -q nosuch'
        do
            echo "== $words"; stty raw -echo kill undef
            printf '\nvt52\n' | $words; echo $?; stty -g
        done
        SHELL=/bin/tcsh tset -IQs"#,
    );
    assert!(text.contains("Kill set to control-U (^U)."));
}

/// ncurses 6.4 takes no speed at all.
#[test]
fn tset_chooses_by_speed() {
    let script = "stty 9600; for test in '>300' '<300' @9600 '!@9600' '!<9600'; do tset -q -m $test:vt52; done";
    assert_eq!(
        on_terminal(&paths()[1], "xterm", script),
        "vt52\r\nxterm\r\nvt52\r\nxterm\r\nvt52\r\n"
    );
}

#[test]
fn tabs_sets_the_same_stops() {
    let text = same_on_terminal(
        "xterm",
        r#"for name in xterm vt100 hp2621 dumb; do
            for words in '' -0 '-4 -d' -a2 '-dn -c3' '-d 1,+5,20 100' '2 6 30' '+m -a' '+m3 -8' +m0 3,3,4
            do echo "== $name $words"; tabs -T $name $words; echo $?; done
        done"#,
    );
    assert!(text.contains("\x1b[3g\r\x1bH    \x1bH"));
}

#[test]
fn text_from_a_source_gives_the_terminal_no_orders() {
    let script = r#"printf '# \033[31m\na|a \033]0;title\a b, am, x\033y,\n' >source
        tic -I source; tic -o db source; infocmp -A db a; toe db; TERMINFO=db tput -Ta longname"#;
    let text = on_terminal(&paths()[1], "xterm", script);
    assert!(
        !text.contains(['\x1b', '\x07']) && text.matches("^[]0;title^G").count() == 4,
        "{text:?}"
    );
}
