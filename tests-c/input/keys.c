/* Keys in encodings that the description does not give, and the delay after an Escape. */
#include "own_terminal.h"

#define E "\033"

static const char *const FAMILY[] = {"xterm-256color", "tmux-256color", "screen-256color", "screen", "xterm"};

static void every_encoding(void) {
    static const char *const keys[][9] = {
        {"KEY_UP", E "OA", E "[A"}, {"KEY_DOWN", E "OB", E "[B"},
        {"KEY_RIGHT", E "OC", E "[C"}, {"KEY_LEFT", E "OD", E "[D"},
        {"KEY_HOME", E "OH", E "[H", E "[1~", E "[7~"}, {"KEY_END", E "OF", E "[F", E "[4~", E "[8~"},
        {"KEY_SR", E "[1;2A", E "[a"}, {"KEY_SLEFT", E "[1;2D", E "[d", E "O2D"},
        {"KEY_SHOME", E "[1;2H", E "[7$", E "[1;2~"}, {"KEY_SDC", E "[3;2~", E "[3$"},
        {"kLFT5", E "[1;5D", E "Od", E "O5D", E "O1;5D"}, {"kRIT3", E "[1;3C"}, {"kDN7", E "[1;7B"},
        {"kEND5", E "[1;5F", E "[8^"}, {"kNXT6", E "[6;6~", E "[6@"},
        {"KEY_F(1)", E "OP", E "[11~", E "[[A"}, {"KEY_F(5)", E "[15~", E "[[E"},
        {"KEY_F(13)", E "[1;2P", E "O2P", E "O1;2P", E "[11;2~", E "[25~"},
        {"KEY_F(15)", E "O2R", E "[13;2~"}, {"KEY_F(29)", E "[15;5~", E "[15^"}, {"KEY_F(63)", E "O1;4R"},
        {"KEY_ENTER", E "OM"}, {"KEY_A1", E "Ow"}, {"KEY_C3", E "Os"}, {"KEY_BEG", E "OE", E "[E"},
    };
    for (size_t terminal = 0; terminal < COUNT(FAMILY); terminal++) {
        start(FAMILY[terminal]);
        for (size_t row = 0; row < COUNT(keys); row++) {
            for (int form = 1; keys[row][form]; form++) SAME(decoded(keys[row][form]), keys[row][0]);
        }
        SAME(decoded(E "[1;9Dx"), "^[ [ 1 ; 9 D x");
    }
    start("tmux-256color");
    SAME(decoded(E "Oj" E "Ok" E "Om" E "Oo" E "Ox"), "* + - / KEY_UP");
}

static void only_where_asked(void) {
    start("vt220");
    SAME(decoded(E "[H"), "^[ [ H");
    start("linux");
    SAME(decoded(E "OH"), "^[ O H");
    start("screen");
    keypad(stdscr, FALSE);
    SAME(decoded(E "OH"), "^[ O H");
    setenv("RECURSES_STRICT", "1", 1);
    start("screen");
    SAME(decoded(E "OH"), "^[ O H");
    assert(tigetstr("kLFT5") == (char *)-1 && !tigetstr("kLFT") && !has_key(KEY_SLEFT));
}

static void cursor_report_in_row_one(void) {
    start("screen-256color");
    SAME(decoded(E "[1;2R" E "[1;5R"), "^[ [ 1 ; 2 R ^[ [ 1 ; 5 R");
    assert(key_defined(E "[1;2R") == 0 && key_defined(tigetstr("kf15")) == KEY_F(15));
    start("xterm-256color");
    SAME(decoded(E "[1;2R"), "KEY_F(15)");
}

static void programs_can_find_them(void) {
    start("screen-256color");
    const char *sequence = tigetstr("kLFT5");
    SAME(sequence, E "[1;5D");
    int code = key_defined(sequence);
    assert(code > MAX_COMMAND && has_key(code));
    SAME(keyname(code), "kLFT5");
    SAME(keybound(code, 0), sequence);
    assert(!keybound(code, 1) && !keybound(KEY_HOME, 1));
    type(E "Od");
    assert(getch() == code);
    SAME(tigetstr("kLFT"), E "[1;2D");
    assert(key_defined(tigetstr("kUP")) == KEY_SR && key_defined(tigetstr("kf13")) == KEY_F(13));
    assert(tigetstr("kLFT9") == (char *)-1 && !tigetstr("kcan") && !has_key(KEY_CANCEL));
    assert(setupterm("screen", slave, NULL) == OK && tigetstr("kLFT5") == (char *)-1);
}

static void the_description_wins(void) {
    start("xterm-color");
    SAME(decoded(E "[1~" E "[4~" E "[H"), "KEY_FIND KEY_SELECT KEY_HOME");
    start("rxvt-unicode-256color");
    SAME(decoded(E "[1;5D" E "Od"), "kLFT5 kLFT5");
    SAME(tigetstr("kLFT5"), E "Od");
}

static void the_program_wins(void) {
    start("screen-256color");
    set_escdelay(0);
    int left = key_defined(E "[1;5D"), right = key_defined(E "[1;5C");
    assert(key_defined(E "[H") == 0 && define_key(E "[H", 2000) == OK && define_key(E "[1;5D", 2001) == OK);
    SAME(decoded(E "[H" E "OH" E "[1;5D"), "2000 KEY_HOME 2001");
    assert(!has_key(left));
    /* Sequences that start one of ours, and that one of ours starts. */
    assert(define_key(E "[1;3", 2002) == OK && define_key(E "[Fxy", 2003) == OK);
    SAME(decoded(E "[1;3A" E "[Fxy" E "[Fz" E "[F"), "2002 A 2003 KEY_END z KEY_END");

    assert(keyok(KEY_HOME, FALSE) == OK && keyok(right, FALSE) == OK && keyok(right, FALSE) == ERR);
    SAME(decoded(E "OH" E "[1~" E "Oc"), "^[ O H ^[ [ 1 ~ ^[ O c");
    assert(keyok(KEY_HOME, TRUE) == OK && keyok(right, TRUE) == OK);
    SAME(decoded(E "OH" E "Oc"), "KEY_HOME kRIT5");

    assert(define_key(NULL, KEY_UP) == OK && define_key(NULL, right) == OK && define_key(E "OB", 0) == OK);
    SAME(decoded(E "OA" E "[A" E "Oc" E "OB"), "^[ O A ^[ [ A ^[ O c ^[ O B");
    assert(define_key(E "[1;2D", 0) == OK && !has_key(KEY_SLEFT));
}

/* vifm does this, so that its users can map the sequences themselves. */
static void extended_keys_turned_off(void) {
    start("screen-256color");
    for (int code = KEY_MAX; code < 2000; code++) keyok(code, FALSE);
    SAME(decoded(E "[1;5D" E "[1;2D" E "OH"), "^[ [ 1 ; 5 D ^[ [ 1 ; 2 D KEY_HOME");
}

/* Stands in for libc's, to record each wait and not sit through it. */
static int longest_wait;
int poll(struct pollfd *requests, nfds_t count, int milliseconds) {
    if (milliseconds > longest_wait) longest_wait = milliseconds;
    return ppoll(requests, count, &(struct timespec){0}, NULL);
}

/* In tenths of a second, rounded up. */
static int wait_after(const char *keys) {
    longest_wait = 0;
    assert(strncmp(decoded(keys), "^[", 2) == 0);
    return (longest_wait + 99) / 100;
}

static void escape_is_quick(void) {
    struct termios modes;
    start("xterm-256color");
    assert(wait_after(E) == 1 && wait_after(E "[") > 5 && wait_after(E "[1;") > 5 && get_escdelay() == 1000);
    start("vt100");
    assert(wait_after(E) > 5);
    open_pty(24, 80);
    assert(tcgetattr(slave, &modes) == 0 && cfsetspeed(&modes, B2400) == 0 && tcsetattr(slave, TCSANOW, &modes) == 0);
    attach("xterm-256color");
    assert(wait_after(E) > 5);
    start("xterm-256color");
    ESCDELAY = 2000;
    assert(wait_after(E) > 15);
    set_escdelay(1000);
    assert(wait_after(E) > 5);
}

static void escape_is_slow(void) {
    start("xterm-256color");
    assert(wait_after(E) > 5);
}

int main(int, char **argv) {
    CHECK(every_encoding);
    CHECK(only_where_asked);
    CHECK(cursor_report_in_row_one);
    CHECK(programs_can_find_them);
    CHECK(the_description_wins);
    CHECK(the_program_wins);
    CHECK(extended_keys_turned_off);
    CHECK(escape_is_quick);
    CHECK(escape_is_slow);
    return 2;
}
