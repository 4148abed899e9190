/* Signals, threads and `fork` around a program that waits for keys. Runs on ncurses too. */
#include "checks.h"
#include <pthread.h>
#include <setjmp.h>
#include <sys/ioctl.h>

static const char *mode;
static sigjmp_buf landing;
static volatile int caught, cleaned;

static void jump(int) { siglongjmp(landing, 1); }
static void note(int signal) { caught = signal; }
static void clean(void *) { cleaned = 1; }

static void *wait_for_key(void *win) {
    char line[9];
    wint_t wide;
    long key;
    pthread_cleanup_push(clean, NULL);
    if (IS("cancel-getstr")) key = wgetstr(win, line);
    else if (IS("cancel-get_wch")) wtimeout(win, 100000), key = wget_wch(win, &wide);
    else if (IS("cancel-napms")) key = napms(100000);
    else if (IS("cancel-refresh")) for (;;) touchwin(curscr), wrefresh(curscr), napms(0);
    else key = mvwgetch(win, 0, 0);
    pthread_cleanup_pop(0);
    return (void *)key;
}

static void *draw_row(void *row) {
    for (int count = 0; count <= 300; count++) mvwprintw(row, 0, 0, "count %d", count), wrefresh(row);
    return NULL;
}

static int jump_out(WINDOW *, void *) { siglongjmp(landing, 1); }
static int greet(SCREEN *, void *text) { return addstr(text); }

static void draw_in_child(int) { assert(newwin(1, 1, 0, 0)); }

static void with_threads(void) {
    pthread_t reader, drawer;
    void *result;
    WINDOW *input = newwin(1, 9, 9, 0);
    wrefresh(input);
    pthread_create(&reader, NULL, wait_for_key, input);
    if (IS("threads")) {
        pthread_create(&drawer, NULL, draw_row, newwin(1, 20, 3, 0));
        for (int forks = 0; forks < 10; forks++) assert(in_child(draw_in_child, 0) == 0);
        draw_row(newwin(1, 20, 4, 0));
        pthread_join(drawer, NULL);
    } else {
        /* The thread is cancelled whether or not it has begun to wait. */
        usleep(20000), pthread_cancel(reader);
    }
    pthread_join(reader, &result);
    mvprintw(1, 0, "joined %ld, cleaned %d", (long)result, cleaned);
}

static void with_resizes(void) {
    pid_t child = fork();
    for (int step = 2000; child == 0; step--) {
        ioctl(STDIN_FILENO, TIOCSWINSZ, &(struct winsize){.ws_row = 17 + step % 7, .ws_col = 61 + step % 19});
        if (step == 0) _exit(0);
        usleep(below(100));
    }
    for (int key = 0; key != 'q'; key = getch()) {
        erase(), box(stdscr, 0, 0), mvprintw(1, 1, "%d by %d", LINES, COLS);
    }
    exit(endwin());
}

int main(int, char **argv) {
    static const int signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};
    char line[9];
    mode = argv[1];
    setlocale(LC_ALL, "");
    for (size_t index = 0; index < COUNT(signals); index++) {
        if (IS("own")) sigaction(signals[index], &(struct sigaction){.sa_handler = note}, NULL);
        if (IS("ignored")) signal(signals[index], SIG_IGN);
    }
    signal(SIGUSR1, jump);
    SCREEN *screen = newterm(NULL, stdout, stdin);
    cbreak(), keypad(stdscr, TRUE), curs_set(0), addstr("waiting "), refresh();
    if (IS("threads") || strstr(mode, "cancel")) with_threads();
    if (IS("resizes")) with_resizes();
    if (IS("fork")) printw("child %d ", in_child(draw_in_child, 0));
    if (IS("split")) set_escdelay(50000), mousemask(BUTTON1_PRESSED, NULL), mouseinterval(0), noecho();
    if (sigsetjmp(landing, 1)) addstr("jumped ");
    else if (IS("getstr")) getnstr(line, 8);
    else if (IS("callbacks")) use_screen(screen, greet, "called "), use_window(stdscr, jump_out, NULL);
    for (wint_t key = 0; key != 'q';) {
        MEVENT event;
        int result = get_wch(&key);
        if (result != ERR) printw("[%d %u %d]", result, key, caught);
        if (key == KEY_MOUSE && getmouse(&event) == OK) printw("at %d,%d", event.y, event.x);
    }
    return endwin();
}
