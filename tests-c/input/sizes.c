/* Resizing, where the environment or the program's own handler has a say. */
#include "own_terminal.h"
#include <sys/uio.h>

static const char *size_after_resize(const char *name, const char *rows, const char *width) {
    static char size[20];
    setenv("LINES", rows, 1), setenv("COLUMNS", width, 1);
    start(name);
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = 30, .ws_col = 100}), raise(SIGWINCH);
    assert(getch() == KEY_RESIZE);
    sprintf(size, "%dx%d", LINES, COLS);
    return size;
}

static void exported_size(void) {
    SAME(size_after_resize("xterm-256color", "24", "80"), "30x100");
    /* A second screen on that terminal is not set back either. */
    endwin(), attach("xterm-256color");
    assert(LINES == 30 && COLS == 100);
    SAME(size_after_resize("tmux-256color", "24", "60"), "30x60");
    SAME(size_after_resize("xterm-256color", "20", "60"), "20x60");
    SAME(size_after_resize("vt100", "24", "80"), "24x80");
    setenv("RECURSES_STRICT", "1", 1);
    SAME(size_after_resize("xterm-256color", "24", "80"), "24x80");
}

static void resize_in_handler(int) { resizeterm(30, 100); }

/* Stands in for libc's: the signal comes during the wait, which goes on as under SA_RESTART. */
static bool is_signal_due;
ssize_t read(int fd, void *bytes, size_t size) {
    if (is_signal_due) is_signal_due = false, raise(SIGWINCH);
    return readv(fd, &(struct iovec){bytes, size}, 1);
}

static void resize_comes_before_the_key(void) {
    start("xterm-256color");
    timeout(-1), signal(SIGWINCH, resize_in_handler);
    type("Q\033OA");
    is_signal_due = true;
    assert(getch() == KEY_RESIZE && getch() == 'Q');
    is_signal_due = true;
    assert(getch() == KEY_RESIZE && getch() == KEY_UP);
}

static void resize_during_an_unwanted_click(void) {
    start("xterm-256color");
    timeout(-1), mousemask(BUTTON3_PRESSED, NULL);
    type("\033[<0;1;1M");
    is_signal_due = true;
    assert(getch() == KEY_RESIZE);
}

/* This executable imports `resizeterm`, so its handler is taken to have resizes in hand. */
static void ignore(int) {}
static void own_resizing_is_left_alone(void) {
    signal(SIGWINCH, ignore);
    start("xterm-256color");
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = 30, .ws_col = 100}), raise(SIGWINCH);
    assert(getch() == ERR && is_term_resized(30, 100) && resizeterm(30, 100) == OK);
    assert(getch() == KEY_RESIZE && getch() == ERR);
}

int main(int, char **argv) {
    CHECK(exported_size);
    CHECK(resize_comes_before_the_key);
    CHECK(resize_during_an_unwanted_click);
    CHECK(own_resizing_is_left_alone);
    return 2;
}
