//! Where `tic` writes, and what it leaves when it cannot.

use crate::{ours, same};

#[test]
fn the_folder_is_chosen_alike() {
    let text = same(
        r#"echo 'a|b|a b, am,' >source
        try tic -s source; try tic -s -o chosen source; try tic -D; try infocmp -D
        TERMINFO=/proc/nosuch try tic -s source; find . -name '[ab]' ! -type d | sort
        TERMINFO=$(infocmp -0qQ2 a) try infocmp -q b"#,
    );
    assert!(text.contains("./.terminfo/a/a\n"), "{text}");
}

#[test]
fn a_user_who_cannot_write_to_the_system_gets_their_own_database() {
    let script = r#"unset TERMINFO; unshare --map-root-user --mount bash -ec '
        mount -t tmpfs -o ro none /etc/terminfo
        infocmp -x tmux-256color | tic -x -; ls -A .terminfo/*'"#;
    assert_eq!(ours(script), "tmux-256color\n");
}

#[test]
fn names_and_links_lead_nowhere_outside_the_folder() {
    let script = r#"mkdir -p db/a; echo kept >outside; ln -s ../../outside db/a/a
        echo 'a|../x|..|.|/tmp/x|a b, am,' | tic - 2>/dev/null; cat outside; find . ! -type d -printf '%p %y\n' | sort"#;
    assert_eq!(ours(script), "kept\n./db/a/a f\n./outside f\n");
}

#[test]
fn a_failed_run_leaves_the_database_as_it_was() {
    for obstacle in ["touch db/z", "mkdir -p db/z/z", "trap '' XFSZ; ulimit -f 1"] {
        let script = format!(
            r#"echo 'a|the old one, am,' | tic -; printf 'a|the new one, bw,\nz|a large one, el=%02000d,\n' 0 >source
            {obstacle}; before=$(find db; cksum db/a/a)
            tic source 2>&1 | grep -c 'cannot write .*/db/z/z'; test "$before" = "$(find db; cksum db/a/a)""#
        );
        assert_eq!(ours(&script), "1\n", "{obstacle}");
    }
    assert_eq!(
        ours("echo 'a|a b, am,' | tic -o /proc/nosuch - 2>/dev/null; echo $?; ls -A"),
        "1\n"
    );
}

#[test]
fn an_interrupted_run_leaves_no_hidden_folder() {
    // The signal is sent while the folder is known to exist, since tic is stopped meanwhile.
    let script = r#"for n in $(seq 3000); do echo "t$n|number $n, cols#$n,"; done >source; set -m
        for attempt in $(seq 50); do
            rm -rf db; tic source & pid=$!
            until compgen -G 'db/.tic-*' >/dev/null || ! kill -0 $pid 2>/dev/null; do :; done
            kill -STOP $pid 2>/dev/null; compgen -G 'db/.tic-*' >/dev/null && caught=yes
            kill -TERM $pid 2>/dev/null; kill -CONT $pid 2>/dev/null
            while kill -0 $pid 2>/dev/null; do wait $pid; done; test -z "$caught" || break
        done 2>/dev/null; echo $caught; ls -A db; ls db/t | wc -l"#;
    assert_eq!(ours(script), "yes\nt\n3000\n");
}

#[test]
fn a_lack_of_memory_is_named_as_the_cause() {
    let script = r#"for n in $(seq 40000); do echo "t$n|number $n, cols#$n, el=$n,"; done >source
        (ulimit -d 4000; tic source 2>&1); echo $?; find db -mindepth 1 2>/dev/null | wc -l"#;
    assert_eq!(ours(script), "recurses-tools: out of memory\n1\n0\n");
}
