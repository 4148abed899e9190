/* Takes over the terminal, waits for a key, and then ends in the way that its argument names. */
#include "../reliability/checks.h"
#include <termios.h>

static const char *mode;
static struct sigaction replaced;
static struct termios original;

static int recurse(volatile int depth) { return depth < 0 ? 0 : recurse(depth + 1) + depth; }
static void leave(int) { _exit(70); }
static void exit_in_child(int) { exit(0); }
static void raise_in_child(int signal) { raise(signal); }
static void ask_again(void) { addstr(" again"), getch(), endwin(); }

/* Passes the signal on, as crash reporters and language runtimes do. */
static void pass_on(int number, siginfo_t *details, void *context) {
    if (replaced.sa_handler == SIG_DFL) signal(number, SIG_DFL), raise(number);
    else if (strstr(mode, "bare")) replaced.sa_handler(number), _exit(71);
    else replaced.sa_sigaction(number, details, context);
}

static void raise_unprivileged(int signal) {
    assert(geteuid() != 0 || setuid(65534) == 0);
    raise(signal);
}

static void chain(int signal) {
    sigaction(signal, &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO}, &replaced);
}

int main(int, char **argv) {
    mode = argv[1];
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20});
    /* Whatever started the tests may have left some of these ignored. */
    for (int number = 1; number < 32; number++) signal(number, SIG_DFL);
    puts("shell text");
    if (IS("own")) signal(SIGSEGV, leave);
    if (IS("ignored")) signal(SIGQUIT, SIG_IGN);
    if (IS("atexit")) atexit(ask_again);
    tcgetattr(STDIN_FILENO, &original);
    if (IS("own-modes")) {
        struct termios raw = original;
        cfmakeraw(&raw), tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    }
    initscr(), noecho(), start_color(), keypad(stdscr, TRUE), mousemask(ALL_MOUSE_EVENTS, NULL), curs_set(0);
    init_pair(1, COLOR_RED, COLOR_BLUE), attrset(COLOR_PAIR(1) | A_BOLD);
    mvaddstr(2, 0, "picture"), getch();

    if (IS("endwin")) endwin();
    if (IS("chained-fault")) chain(SIGSEGV);
    /* As an interpreter saves a handler and puts it back, with none of its flags. */
    if (IS("restored")) signal(SIGSEGV, signal(SIGSEGV, leave));
    if (IS("chained") || IS("chained-bare")) chain(atoi(argv[2])), raise(atoi(argv[2]));
    if (IS("stopped")) tcflow(STDOUT_FILENO, TCOOFF);
    if (IS("fault") || IS("own") || IS("chained-fault") || IS("stopped") || IS("restored"))
        *(volatile char *)8 = 0;
    if (IS("overflow")) recurse(0);
    if (IS("own-modes")) tcsetattr(STDIN_FILENO, TCSANOW, &original);
    assert(!IS("assert"));

    if (IS("ignored")) raise(SIGQUIT);
    if (IS("children")) {
        assert(in_child(exit_in_child, 0) == 0 && in_child(raise_in_child, SIGABRT) == SIGABRT);
        assert(in_child(raise_in_child, SIGTERM) != 0 && in_child(raise_unprivileged, SIGTERM) != 0);
    }
    if (IS("ignored") || IS("children")) addstr(" survived"), getch();
    return 3;
}
