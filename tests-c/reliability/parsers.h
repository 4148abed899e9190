/* Feeds arbitrary bytes to the input decoder and to getwin. A fault aborts. */
#undef NDEBUG
#include <assert.h>
#include <curses.h>
#include <locale.h>
#include <string.h>
#include <sys/mman.h>
#include <termios.h>
#include <unistd.h>

static FILE *sink, *source;

/* These stand in for libc's, so that a file, which is much quicker than a tty, has erase and kill keys. */
int tcgetattr(int, struct termios *modes) {
    *modes = (struct termios){.c_cflag = CS8, .c_cc = {[VERASE] = 0x7f, [VKILL] = 0x15}};
    return 0;
}

int tcsetattr(int, int, const struct termios *) { return 0; }

static SCREEN *open_on(const char *term, const unsigned char *data, size_t size) {
    if (!sink) {
        assert(setlocale(LC_ALL, "C.UTF-8"));
        sink = fopen("/dev/null", "w");
        source = fdopen(memfd_create("input", 0), "r");
    }
    int fd = fileno(source);
    assert(ftruncate(fd, 0) == 0 && pwrite(fd, data, size, 0) == (ssize_t)size);
    lseek(fd, 0, SEEK_SET);
    SCREEN *screen = newterm(term, sink, source);
    assert(screen);
    return screen;
}

/* The first two bytes choose the terminal, the modes and the call. Returns how many reads gave something. */
int exercise_input(const unsigned char *data, size_t size) {
    static const char *const terms[] = {"xterm-256color", "linux", "screen-256color", "xterm"};
    static const mmask_t masks[] = {0, ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION, BUTTON1_CLICKED,
                                    BUTTON1_TRIPLE_CLICKED | BUTTON3_RELEASED};
    if (size < 2) return 0;
    SCREEN *screen = open_on(terms[data[0] & 3], data + 2, size - 2);
    WINDOW *win = newwin(3, 9, 1, 1);
    mousemask(masks[data[0] >> 2 & 3], NULL);
    keypad(win, !(data[0] & 16));
    scrollok(win, data[0] & 32);
    if (data[0] & 64) noecho();
    if (data[0] & 128) nocbreak();
    int results = 0;
    for (size_t calls = 0;; calls++) {
        char text[9];
        wint_t wide[9];
        MEVENT event;
        int result = (data[1] & 3) == 0   ? wgetch(win)
                     : (data[1] & 3) == 1 ? wget_wch(win, wide)
                     : (data[1] & 3) == 2 ? wgetnstr(win, text, 8)
                                          : wgetn_wstr(win, wide, 8);
        if (data[1] & 4 && getmouse(&event) == OK) wmouse_trafo(win, &event.y, &event.x, data[1] & 8);
        /* Every call uses up input. */
        assert(calls <= 2 * size);
        results += result != ERR;
        if (result == ERR && lseek(fileno(source), 0, SEEK_CUR) == (off_t)size - 2) break;
    }
    endwin();
    delscreen(screen);
    return results;
}

/* Returns whether the dump was accepted. */
int exercise_dump(const unsigned char *data, size_t size) {
    if (size == 0) return 0;
    SCREEN *screen = open_on("xterm-256color", data, 0);
    start_color();
    FILE *file = fmemopen((void *)data, size, "r");
    WINDOW *win = getwin(file);
    fclose(file);
    if (win) {
        cchar_t cells[9];
        wnoutrefresh(win);
        prefresh(win, 0, 0, 0, 0, 9, 9);
        assert(putwin(win, sink) == OK);
        win_wchnstr(win, cells, 8);
        waddstr(win, "a\t日本e\xcc\x81\b\n");
        winsstr(win, "語x");
        wdelch(win);
        wscrl(win, 1);
        wchgat(win, -1, A_BOLD, 1, NULL);
        overlay(win, stdscr);
        wbkgd(win, '.');
        box(win, 0, 0);
        wrefresh(win);
        refresh();
        wresize(win, 3, 3);
        wclear(win);
        wrefresh(win);
        assert(delwin(win) == OK);
    }
    endwin();
    delscreen(screen);
    return win != NULL;
}
