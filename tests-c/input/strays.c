/* Keys and reports that another program asked for. No request for them may appear in this file. */
#include "events.h"

#define E "\033"

static const char *const FAMILY[] = {"xterm-256color", "tmux-256color", "screen-256color"};

static void extended_keys(void) {
    static const char *const keys[][7] = {
        {"^J", E "[27;2;13~", E "[27;5;13~", E "[13;2u", E "[13u", E "[57414u"},
        {"^[", E "[27u", E "[27;129u"}, {"^A", E "[97;5u", E "[27;5;97~", E "[97;133:2u"},
        {"A", E "[97;2u", E "[27;2;65~", E "[97;65u"}, {"!", E "[49:33;2u", E "[49;2;33u"},
        {"^[ x", E "[120;3u", E "[27;3;120~"}, {"^@", E "[32;5u"}, {"M-C M-)", E "[233u"},
        {"KEY_BTAB", E "[9;2u", E "[27;2;9~"}, {"KEY_BACKSPACE", E "[127u", E "[127;2u"},
        {"KEY_UP", E "[1;129A", E "[1;1:1A", E "[57419u"}, {"kLFT5", E "[1;133D", E "[57417;5u"},
        {"KEY_DC", E "[3;129~"}, {"KEY_F(1)", E "[1;129P"}, {"7", E "[57406;129u"},
        /* Releases, Shift by itself, Super with a letter, and what is no character. */
        {"", E "[97;1:3u", E "[1;1:3A", E "[57441;2u", E "[99;9u", E "[55296u"},
    };
    for (size_t terminal = 0; terminal < COUNT(FAMILY); terminal++) {
        start(FAMILY[terminal]);
        for (size_t row = 0; row < COUNT(keys); row++) {
            for (int form = 1; keys[row][form]; form++) SAME(decoded(keys[row][form]), keys[row][0]);
        }
        SAME(decoded(E "[27u" E "[13;2u" E "OA"), "^[ ^J KEY_UP");
    }
}

static void events_are_dropped(void) {
    for (size_t terminal = 0; terminal < COUNT(FAMILY); terminal++) {
        start(FAMILY[terminal]);
        SAME(decoded(E "[O" E "[I"), "");
        SAME(decoded("a" E "[<35;9;9M" E "[<0;-1;9m" E "[M#!!" E "[32;9;9M" "b"), "a b");
    }
}

static const char *line_from(const char *keys) {
    static char line[64];
    type(keys);
    assert(getnstr(line, 60) == OK);
    return line;
}

static void replies_in_a_line(void) {
    wint_t wide[9];
    /* The line editor drops them whatever the program may have asked for. */
    putp(" ");
    for (int has_keypad = 0; has_keypad < 2; has_keypad++) {
        start("xterm-256color");
        keypad(stdscr, has_keypad);
        SAME(line_from(E "]11;rgb:1e1e/1e1e/2e2e" E "\\" E "[?62;22c" E "[12;40Rname\n"), "name");
        SAME(line_from("a" E "]10;?\a" E "P>|tmux 3.3" E "\\" E "[0n" E "[8;24;80t" E "[?2026;2$yb\n"), "ab");
        SAME(line_from("a" E "[I" E "[<0;1;1M" E "[98u" E "[27;2;13~"), "ab");
        type(E "[1;1R" E "[233u\n");
        assert(getn_wstr(wide, 8) == OK && wide[0] == 0xe9 && wide[1] == 0);
    }
}

static void typed_text_stays(void) {
    start("xterm-256color");
    set_escdelay(0);
    SAME(line_from(E "]11;x\n"), E "]11;x");
    SAME(line_from(E "Plum" E "x" E "[12\n"), E "Plum" E "x" E "[12");
    SAME(decoded(E "[13;2"), "^[ [ 1 3 ; 2");
    SAME(decoded(E "[u" E "[27;2~"), "^[ [ u ^[ [ 2 7 ; 2 ~");
}

static void expect_bytes(void) { SAME(decoded(E "[I" E "[13;2u"), "^[ [ I ^[ [ 1 3 ; 2 u"); }

static void kept_for_their_readers(void) {
    start("xterm-256color");
    SAME(decoded(E "[9;9R" E "[?6c" E "]1\a"), "^[ [ 9 ; 9 R ^[ [ ? 6 c ^[ ] 1 ^G");
    assert(define_key(E "[I", 2000) == OK && define_key(E "[13;2u", 2001) == OK);
    SAME(decoded(E "[I" E "[13;2u"), "2000 2001");
    keyok(2000, FALSE), keyok(2001, FALSE), expect_bytes();
    start("xterm-256color"), keypad(stdscr, FALSE), expect_bytes();
    start("xterm-256color"), keyok(KEY_HOME, FALSE), expect_bytes();
    start("vt220"), expect_bytes();
    setenv("RECURSES_STRICT", "1", 1);
    start("xterm-256color"), expect_bytes();
    SAME(line_from(E "[9;9R\n"), E "[9;9R");
}

static void kept_after_printing(void) {
    start("xterm-256color");
    SAME(decoded(E "[I"), "");
    putp(" ");
    expect_bytes();
}

static void odd_mouse_places(void) {
    start("xterm-256color");
    mousemask(ALL_MOUSE_EVENTS, NULL), mouseinterval(0);
    type(E "[<0;5;5M" E "[<0;-12;-3m" E "[<0;0;0M" E "[M#\x02!" "x");
    SAME(events(ONE_FOR_EACH_KEY), "1down@4 1up@0 1down@0 1up@225 x");
}

int main(int, char **argv) {
    CHECK(extended_keys);
    CHECK(events_are_dropped);
    CHECK(replies_in_a_line);
    CHECK(typed_text_stays);
    CHECK(kept_for_their_readers);
    CHECK(kept_after_printing);
    CHECK(odd_mouse_places);
    return 2;
}
