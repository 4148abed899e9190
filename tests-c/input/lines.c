/* Reading lines and fields: marks around pasted text, and the tty's modes. */
#include "own_terminal.h"
#include <sys/uio.h>

#define OPEN "\033[200~"
#define CLOSE "\033[201~"

static const char *line_from(const char *keys) {
    static char line[64];
    type(keys);
    assert(getnstr(line, 60) == OK);
    return line;
}

static void paste_in_a_line(void) {
    wint_t wide[9];
    for (int has_keypad = 0; has_keypad < 2; has_keypad++) {
        start(has_keypad ? "xterm-256color" : "screen");
        keypad(stdscr, has_keypad), echo();
        SAME(line_from("a" OPEN "plum" CLOSE "b\n"), "aplumb");
        assert(!strstr(sent(), "200") && (mvinch(0, 1) & A_CHARTEXT) == 'p');
        SAME(line_from("\033[2x\033[200x\n"), "\033[2x\033[200x");
        type(OPEN "é" CLOSE "\n");
        assert(getn_wstr(wide, 8) == OK && wide[0] == 0xe9 && wide[1] == 0);
        /* The line ends within the paste. */
        SAME(line_from(OPEN "pear\n"), "pear");
        SAME(decoded(CLOSE "x"), "x");
        /* Programs such as nano read the marks themselves. */
        SAME(decoded(OPEN "x" CLOSE), "^[ [ 2 0 0 ~ x ^[ [ 2 0 1 ~");
    }
    setenv("RECURSES_STRICT", "1", 1);
    start("xterm-256color");
    SAME(line_from(OPEN "plum\n"), OPEN "plum");
}

static void paste_in_a_field(void) {
    for (int style = 0; style < 4; style++) {
        start("tmux-256color");
        keypad(stdscr, style & 1);
        FIELD *fields[] = {new_field(1, 14, 0, 0, 0, 0), NULL};
        FORM *form = new_form(fields);
        assert(post_form(form) == E_OK);
        type("[200~" OPEN "plum" CLOSE "[2x");
        wint_t wide;
        if (style & 2) for (int kind; (kind = get_wch(&wide)) != ERR;) form_driver_w(form, kind, wide);
        else for (int key; (key = getch()) != ERR;) form_driver(form, key);
        form_driver(form, REQ_VALIDATION);
        SAME(field_buffer(fields[0], 0), "[200~plum[2x  ");
    }
}

static bool has_signals(void) {
    struct termios modes;
    assert(tcgetattr(slave, &modes) == 0);
    return modes.c_lflag & ISIG;
}

/* Stands in for libc's, to look at the tty while a line is being read. */
static bool had_signals;
ssize_t read(int fd, void *bytes, size_t size) {
    had_signals = has_signals();
    return readv(fd, &(struct iovec){bytes, size}, 1);
}

static void interrupt_key_stays_as_it_was(void) {
    for (int is_raw = 0; is_raw < 2; is_raw++) {
        start("xterm-256color");
        if (is_raw) raw();
        SAME(line_from("ok\n"), "ok");
        assert(had_signals != is_raw && has_signals() != is_raw);
        endwin(), refresh();
        assert(has_signals() != is_raw);
    }
}

int main(int, char **argv) {
    CHECK(paste_in_a_line);
    CHECK(paste_in_a_field);
    CHECK(interrupt_key_stays_as_it_was);
    return 2;
}
