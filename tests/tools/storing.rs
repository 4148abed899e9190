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
