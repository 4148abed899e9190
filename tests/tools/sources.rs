//! Source files with mistakes, old notations and other editors' habits.

use crate::{ours, same};

const SAMPLE: &str = r#"printf '# Déjà vu\nmine|my terminal,\n\tam, cols#80,\n\tel=\\E[\n\t  K, Xs=a b,\n\tuse=part,\npart|a part,\n\tbel=^G,\n' >clean"#;

/// Each of `sources`, as a format for `printf`, through `tic` with each of `flags`.
fn compare_sources(sources: &[&str], flags: &str) -> String {
    let each = sources.iter().map(|source| {
        format!(
            "cat >format <<'END'\n{source}\nEND\necho \"== $(cat format)\"; printf -- \"$(cat format)\" >source
            for flags in {flags}; do rm -rf db; try tic $flags source; cksum db/*/* 2>/dev/null; done\n"
        )
    });
    same(&format!("{} true", each.collect::<String>()))
}

#[test]
fn mistakes_get_the_same_warnings_and_results() {
    let fields = r"cols#abc cols#80x cols# cols#-1 cols#0x7fffffffff cols#089 cols=80 am#1 cr#1 cr cols
        am\040am am,am@ cr=a,cr=b foo foo#1 auto_left_margin co#1 cr=\\q cr=\\8\\18\\400\\0 cr=^a^?^@^\\
        cr=%%^a\\^\\a\\l\\:\\s cr=a\n\tb cr=a\\\n\tb cr=\001\351 ,,am am@x =x a-b use= use@ use=a/b
        ksel=x acsc=bbaa .cr=a,..cr=b cr=^ am\n\tbw AX=1 U8=1 foo,foo#1,foo=x smacs=a,rmacs=b
        cup=%%{65}%%{92}%%{10}%%'a'";
    let mut sources: Vec<String> =
        fields.split_whitespace().map(|field| format!(r"a|a b,\n\t{field},\n")).collect();
    let names = ["a", "a|b", "a|b c|d e", "a|b c|", "a|b, c", "a|b: c", " a|b c", "a*|b c"];
    sources.extend(names.map(|names| format!(r"{names},\n\tam,\n")));
    let sources: Vec<&str> = sources.iter().map(String::as_str).collect();
    let text = compare_sources(&sources, "-q -x -I0");
    assert!(text.contains("\"source\", line 2, col 17, terminal 'a': no value given for `cols'"));
}

#[test]
fn use_fields_and_comments_work_alike() {
    let sources = [
        r"# one\n\n# two\na|a b,\n# in\n\tam, .bw, cr@, use=b,\n\n#three\nb|b c,\n\tcr=x, km@, Xs=y,\n# end\n\n",
        r"a|a b, cr=x, use=b, use=c,\nb|b c, el@, cols@, Xs@,\nc|c d, el=x, ed=y, cols#2, Xs=z, U8#1,\n",
        r"vt52|my own, cr=x, use=vt52,\n",
    ];
    let text =
        compare_sources(&sources, "-x -I -Ia -Irx -Iq -C -Cr -IN -Iw20 '-x -e b' '-Ir -Q2 -e a'");
    assert!(text.contains("cr@, use=b,"));
}

#[test]
fn termcap_is_read_alike() {
    let sources = [
        r"a|a b:am:co#80:\n",
        r"ab|a|a b:bs:pt:dC#5:dB#7:dT#8:i2=y:rs=z:tc=a+b:\n# a part\na+b|the part:li#3:\n",
        r"a|a b:hc:ns:nc:NL:as=1:ae=2:\n",
        r"a|a b:\\\n\t:cm=5*%%r%%i%%+ ;%%2:cs=%%>ab%%d%%B%%.:ch=%%n%%a+cA%%3:\\\n\t:ce=^?\\0\\::\n",
    ];
    assert!(
        compare_sources(&sources, "-q -x -I -IU -IK -C")
            .contains("cup=%i%p2%{32}%+%c;%p1%2d$<5*/>")
    );
    same(
        r"TERM=b TERMCAP='b|in the environment:am:' try captoinfo
        printf 'a|a b:ko=bt,ho,im:bt=B:ho=H:im=I:G1=k:GH=q:BO=x:\n' | captoinfo - 2>/dev/null",
    );
}

#[test]
fn verbose_checks_name_doubtful_capabilities() {
    let source =
        r"a|a b, cup=%p1%d, csr=%p1%p2%d, bold=x, el=$<x>, acsc=llm, colors#8, ccc, cud1=x,";
    let warnings = |text: String| -> Vec<String> {
        text.lines().filter(|line| line.starts_with('"')).map(Into::into).collect()
    };
    let [expected, actual] = ["/usr/bin/tic", "tic"]
        .map(|tic| warnings(ours(&format!("echo '{source}' | {tic} -cv - 2>&1"))));
    assert!(actual.len() > 10);
    assert_eq!(actual.iter().find(|warning| !expected.contains(warning)), None);
}

#[test]
fn other_editors_files_compile_as_the_clean_one() {
    let variants = [
        r"sed 's/$/\r/' clean",
        r"tr '\n' '\r' <clean",
        r"printf '\357\273\277'; tail -n +2 clean",
        "expand clean",
        r"sed 's/\t/\xc2\xa0\xc2\xa0/' clean",
        "head -c -1 clean",
        r"cat clean; printf '\032'",
        "iconv -f utf-8 -t utf-16 clean",
        "iconv -f utf-8 -t utf-16be clean",
        "iconv -f utf-8 -t latin1 clean",
    ];
    let expected = ours(&format!("{SAMPLE}; /usr/bin/tic -x clean; cksum db/*/*"));
    for variant in variants {
        let script = format!("{SAMPLE}; {{ {variant}; }} | tic -x - 2>&1; cksum db/*/*");
        assert_eq!(ours(&script), expected, "{variant}");
    }
}

#[test]
fn refusals_name_their_cause_and_write_nothing() {
    let refusals = [
        ("iconv -f utf-8 -t utf-32 clean", "line 1, col 1: This is UTF-32"),
        ("cat /lib/terminfo/v/vt100", "This is a compiled description"),
        (r"printf 'a|a b,\n\tam\0,'", "line 2, col 4: This is not a text-file"),
        (r"printf '../a|a b,\n\tam,'", "does not start with terminal names"),
        ("yes", "is larger than 16 MiB"),
        ("seq -f 'a%g,' 30000", "at most 20000 entries"),
        (
            r"printf 'a|a b, am,\nb|b c,\n\tuse=c,\nc|c d,\n\tuse=b,'",
            "line 5, col 14, terminal 'c': use=b makes a loop",
        ),
        (
            r"printf 'a|a b, am,\nb|b c,\n\tuse=nosuch,'",
            "line 3, col 19, terminal 'b': resolution of use=nosuch failed",
        ),
        (r"printf 'a|a b, am,\nb|b c, el=%040000d,' 0", "a string is longer than 32768 bytes"),
        (r"printf 'a|a b, el=%020000d, ed=%020000d,' 0 0", "the format allows 32768"),
        (r"printf 'a|a b, am,\nb/../../c|b c, am,'", "cannot be the name of a file"),
    ];
    for (source, cause) in refusals {
        let said = ours(&format!("{SAMPLE}; {source} | tic - 2>&1; echo status $?; ls -A"));
        assert!(said.contains(cause) && said.ends_with("status 1\nclean\n"), "{source}: {said}");
    }
}

#[test]
fn a_long_chain_of_use_fields_resolves() {
    let script = r#"{ seq 9000 | awk '{ print "t" $1 "|a link, use=t" $1 + 1 "," }'; echo 't9001|the end, am,'; } |
        tic -Ir -e t1 -"#;
    assert_eq!(ours(script), "t1|a link,\n\tam,\n");
}

/// ncurses 6.4 loses something in each of these.
#[test]
fn nothing_that_a_source_says_is_lost() {
    let through = |source: &str| ours(&format!("printf '{source}' | tic -x - && infocmp -0qx a"));
    assert_eq!(through(r"a|a b, cr=x, XT@, use=b,\nb|b c,\n\tAX, XT,"), "a|a b,AX,XT@,cr=x,\n");
    assert_eq!(through(r"a|a b, cr=x, U8#40000,"), "a|a b,U8#40000,cr=x,\n");
    assert_eq!(through(r"a|a b, am,\nb|b c:am:"), "a|a b,am,\n");
    let long = format!("a|a b,acsc=aa,kf63={},sgr=x,", "x".repeat(5000));
    assert_eq!(through(&long), format!("{long}\n"));
}

#[test]
fn a_short_long_name_and_a_stray_backslash_lose_no_field() {
    let sources = [r"a|a b,\n\tcolumns#40, tab=^I,\n", r"a|a b:\\\n\t:co#80:kl=^H:\\:kd=^V:\n"];
    let text = compare_sources(&sources, "-q -x -I0");
    assert!(text.contains("ht=^I") && text.contains("kcud1=^V"), "{text}");
}
