/* A screen on a pty that the test itself types into and reads from, and checks that name their place. */
#define NCURSES_WIDECHAR 1
#include "../reliability/checks.h"
#include <poll.h>
#include <pty.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <term.h>
#include <time.h>

static int master, slave;

static inline void open_pty(int rows, int width) {
    assert(openpty(&master, &slave, NULL, NULL, &(struct winsize){.ws_row = rows, .ws_col = width}) == 0);
}

/* Reads time out at once, so that a check sees exactly what has been typed. */
static inline void attach(const char *name) {
    assert(setlocale(LC_ALL, "") && setenv("TERM", name, 1) == 0);
    assert(newterm(NULL, fdopen(slave, "w"), fdopen(slave, "r")));
    cbreak(), noecho(), keypad(stdscr, TRUE), timeout(0), refresh();
}

static inline void start(const char *name) { open_pty(24, 80), attach(name); }

/* Returns once the bytes can be read: the kernel hands them over in the background. */
static inline void type(const char *keys) {
    int before, now;
    poll(&(struct pollfd){.fd = slave, .events = POLLIN}, 1, 0);
    assert(ioctl(slave, FIONREAD, &before) == 0 && write(master, keys, strlen(keys)) > 0);
    while (ioctl(slave, FIONREAD, &now) == 0 && now < before + (int)strlen(keys)) sched_yield();
}

/* What the terminal has received since the last call. */
static inline const char *sent(void) {
    static char text[1 << 16];
    size_t length = 0;
    assert(write(slave, "\1", 1) == 1);
    while (length == 0 || text[length - 1] != 1) length += read(master, text + length, sizeof text - length);
    text[length - 1] = 0;
    return text;
}

/* The names of all the keys that `keys` gives, with a space between them. */
static inline const char *decoded(const char *keys) {
    static char names[400];
    int length = 0;
    type(keys);
    for (int key; (key = getch()) != ERR;) {
        length += keyname(key) ? sprintf(names + length, " %s", keyname(key)) : sprintf(names + length, " %d", key);
    }
    return length ? names + 1 : "";
}

#define SAME(actual, expected) same(actual, expected, #actual, __LINE__)

static inline void same(const char *actual, const char *expected, const char *source, int line) {
    if (strcmp(actual, expected) == 0) return;
    fprintf(stderr, "line %d, TERM=%s: %s is \"%s\", not \"%s\"\n", line, getenv("TERM"), source, actual, expected);
    exit(1);
}

/* Runs the check that the program's argument names. */
#define CHECK(name) if (strcmp(argv[1], #name) == 0) return name(), 0
