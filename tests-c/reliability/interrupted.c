/* Disturbs a refresh, and then shows what an undisturbed one would.
   Arguments: the disturbance, and after how many bytes of the frame it comes. */
#include "checks.h"
#include <fcntl.h>
#include <setjmp.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <term.h>
#include <termios.h>

static const char *mode;
static volatile int until_signal = -1, handled;
static bool is_faulty, is_in_malloc;
static sigjmp_buf landing;

/* Stands in for libc's, to choose where a frame is cut. */
ssize_t write(int fd, const void *bytes, size_t size) {
    if (is_faulty && below(2)) return errno = below(2) ? EINTR : EAGAIN, -1;
    if (is_faulty) size = 1 + below(size < 9 ? size : 9);
    if (until_signal == 0) {
        until_signal = -1;
        if (IS("error")) return errno = EIO, -1;
        raise(IS("suspend") ? SIGTSTP : IS("terminate") ? SIGTERM : SIGALRM);
        if (!strstr(mode, "restart")) return errno = EINTR, -1;
    }
    if (until_signal > 0 && size > (size_t)until_signal) size = until_signal;
    ssize_t written = syscall(SYS_write, fd, bytes, size);
    if (until_signal > 0 && written > 0) until_signal -= written;
    return written;
}

/* Stand in for libc's, to see that a handler which interrupted them does not enter them again. */
extern void *__libc_malloc(size_t), *__libc_realloc(void *, size_t), __libc_free(void *);
void *malloc(size_t size) { return is_in_malloc ? abort(), NULL : __libc_malloc(size); }
void *realloc(void *block, size_t size) { return is_in_malloc ? abort(), NULL : __libc_realloc(block, size); }
void free(void *block) { is_in_malloc ? abort() : __libc_free(block); }

static int put(int byte) { return syscall(SYS_write, 1, &byte, 1); }

static void on_alarm(int) {
    handled++;
    tcflow(STDOUT_FILENO, TCOON);
    if (strstr(mode, "tparm")) {
        assert(!strcmp(tiparm(tigetstr("cup"), 4, 2), "\x1b[5;3H") && tigetnum("colors") == 256);
        assert(tputs("\x1b[m$<1>", 1, put) == OK);
    }
    if (strstr(mode, "shell")) {
        struct termios modes;
        assert(reset_shell_mode() == OK && tcgetattr(STDIN_FILENO, &modes) == 0 && modes.c_lflag & ECHO);
    }
    if (strstr(mode, "endwin")) assert(endwin() == OK && (isendwin() || strstr(mode, "storm")));
    /* Wipes the terminal behind the library's back. */
    if (IS("repaint")) assert(syscall(SYS_write, 1, "\x1b[2J", 4) == 4 && wrefresh(curscr) == OK);
    if (strstr(mode, "refresh")) assert(refresh() == OK);
    if (strstr(mode, "exit")) exit(0);
    if (strstr(mode, "jump")) siglongjmp(landing, 1);
}

/* Going from one frame to the next scrolls a region, and changes colours and character sets. */
static void draw(int frame) {
    for (int y = 0; y < 20; y++) {
        int row = y < 2 ? y : y + 3 * frame;
        attr_set(row & 1 ? A_BOLD : A_REVERSE, row % 3, NULL);
        mvprintw(y, 0, "row %3d 日本語 %0*d", row, 30 + row % 7, row), clrtoeol();
        hline(0, 9);
    }
    mvaddstr(21, 0, "ready");
}

static void alarm_in(int microseconds) {
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

int main(int, char **argv) {
    mode = argv[1];
    setlocale(LC_ALL, "");
    int flags = strstr(mode, "restart") ? SA_RESTART : 0;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = flags}, NULL);
    is_faulty = IS("faulty");
    initscr(), noecho(), start_color(), keypad(stdscr, TRUE), mousemask(BUTTON1_CLICKED, NULL), curs_set(0);
    init_pair(1, COLOR_RED, COLOR_BLUE), init_pair(2, COLOR_GREEN, COLOR_BLACK);
    draw(0), refresh();
    if (strstr(mode, "storm")) {
        for (int frame = 0, armed = -1; handled < 100; frame++) {
            if (armed < handled) armed = handled, alarm_in(1 + below(400));
            draw(frame % 5), refresh();
        }
        alarm_in(0);
    }
    draw(1);
    if (!sigsetjmp(landing, 1)) {
        if (strstr(mode, "blocked")) tcflow(STDOUT_FILENO, TCOOFF), alarm_in(20000);
        if (strstr(mode, "malloc")) {
            is_in_malloc = true;
            raise(strstr(mode, "endwin") ? SIGALRM : SIGTSTP);
            is_in_malloc = false;
        }
        until_signal = atoi(argv[2]);
        assert(refresh() == (IS("error") ? ERR : OK) && until_signal < 0);
    }
    assert(refresh() == OK && !isendwin());
    /* Not `getch`, which might refresh again, though it would turn the keypad back on. */
    keypad(stdscr, TRUE);
    char key;
    assert(read(STDIN_FILENO, &key, 1) == 1 && endwin() == OK);
}
