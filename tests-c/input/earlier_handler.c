/* A SIGWINCH handler that was there before the screen, in a program that imports no call to resize. */
#include "own_terminal.h"
#include <dlfcn.h>

static volatile int calls;
static void earlier(int) { calls++; }

static void begin(const char *name, int flags) {
    sigaction(SIGWINCH, &(struct sigaction){.sa_handler = earlier, .sa_flags = flags}, NULL);
    start(name);
}

static void resize(int rows) {
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = rows, .ws_col = 100}), raise(SIGWINCH);
}

/* Stands in for libc's: the resize comes during the wait. */
static int rows_due;
int poll(struct pollfd *requests, nfds_t count, int milliseconds) {
    if (rows_due) return resize(rows_due), rows_due = 0, errno = EINTR, -1;
    return ppoll(requests, count, &(struct timespec){.tv_sec = milliseconds / 1000}, NULL);
}

static void size_is_noticed(void) {
    begin("xterm-256color", 0);
    for (int rows = 30; rows < 33; rows++) {
        resize(rows);
        assert(getch() == KEY_RESIZE && LINES == rows && COLS == 100 && getch() == ERR);
    }
    assert(calls == 3 && signal(SIGWINCH, SIG_DFL) == earlier);
}

static void wait_ends(void) {
    begin("xterm-256color", SA_RESTART);
    alarm(20), timeout(-1), rows_due = 30;
    assert(getch() == KEY_RESIZE && LINES == 30);
}

static void failed_read_comes_first(void) {
    begin("xterm-256color", 0);
    rows_due = 30;
    assert(getch() == ERR && errno == EINTR && LINES == 24);
    assert(getch() == KEY_RESIZE && LINES == 30);
}

static void no_second_key(void) {
    /* As an interpreter finds it. The name is put together so that the executable lacks it. */
    char name[20];
    snprintf(name, sizeof name, "resize%.*s", 4 + calls, "term");
    int (*own_resize)(int, int) = dlsym(RTLD_DEFAULT, name);
    begin("xterm-256color", 0);
    resize(30), own_resize(30, 100);
    assert(getch() == KEY_RESIZE && getch() == ERR);
    resize(31);
    assert(getch() == KEY_RESIZE && own_resize(31, 100) == OK && getch() == ERR);
    resize(32), endwin(), refresh();
    assert(getch() == KEY_RESIZE && getch() == ERR);
    /* A size of the program's choice stays. */
    resize(33), own_resize(20, 60);
    assert(getch() == KEY_RESIZE && getch() == ERR && LINES == 20);
}

static void line_is_not_cut_short(void) {
    char line[9];
    begin("xterm-256color", SA_RESTART);
    resize(30), type("ok\n");
    assert(getnstr(line, 8) == OK && getch() == KEY_RESIZE);
    SAME(line, "ok");
}

static void later(int) {}

static void only_where_asked(void) {
    begin("vt100", 0), resize(30);
    assert(getch() == ERR);
    begin("xterm-256color", 0), signal(SIGWINCH, later), resize(30);
    assert(getch() == ERR);
    setenv("RECURSES_STRICT", "1", 1);
    begin("xterm-256color", 0), resize(30);
    assert(getch() == ERR);
}

int main(int, char **argv) {
    CHECK(size_is_noticed);
    CHECK(wait_ends);
    CHECK(failed_read_comes_first);
    CHECK(no_second_key);
    CHECK(line_is_not_cut_short);
    CHECK(only_where_asked);
    return 2;
}
