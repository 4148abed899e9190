/* The stated limits, hostile sizes, and objects freed in the wrong order. */
#include "checks.h"

#define TOO_LARGE(call) (errno = 0, assert(!(call) && errno == ENOMEM))

static int keep_row(WINDOW *win, int) { return waddstr(win, "ripped"); }

static void draw(void) {
    mvaddstr(0, 0, "a\tb 日本\n"), insstr("\t語"), box(stdscr, 0, 0), slk_set(1, "label", 1), slk_noutrefresh();
    assert(refresh() == OK);
}

static void sizes(void) {
    SCREEN *screen = unseen_screen();
    assert(delwin(newpad(32767, 2)) == OK && delwin(newwin(2, 32767, 0, 0)) == OK);
    TOO_LARGE(newpad(32768, 1));
    TOO_LARGE(newwin(INT_MAX, INT_MAX, 0, 0));
    TOO_LARGE(newpad(32767, 4097));
    assert(wresize(stdscr, 32767, 32767) == ERR && resizeterm(INT_MAX, 1) == ERR);
    assert(!new_field(INT_MAX, INT_MAX, 0, 0, 0, 0) && !new_field(1, 1, 0, 0, INT_MAX, INT_MAX));
    assert(getmaxy(stdscr) == 24 && LINES == 24);
    start_color();
    assert(init_extended_pair(65535, 1, 2) == OK && init_extended_pair(70000, 1, 2) == ERR);
    static const int values[] = {INT_MIN, -1, 0, 1, 32767, 32768, INT_MAX};
    for (size_t index = 0; index < COUNT(values); index++) {
        /* Programs write these. */
        TABSIZE = ESCDELAY = LINES = COLS = COLORS = COLOR_PAIRS = values[index];
        WINDOW *win = newwin(3, 3, values[index], values[index]);
        scrollok(stdscr, index & 1), draw(), wrefresh(win), delwin(derwin(win, 1, 1, 2, 2)), delwin(win);
    }
    TABSIZE = 8;
    delscreen(screen);
}

static void sizes_from_the_environment(void) {
    static const char *values[] = {"0", "1", "-5", "x", "32768", "2147483647", "99999999999999999999"};
    for (size_t index = 0; index < COUNT(values) * COUNT(values); index++) {
        setenv("LINES", values[index / COUNT(values)], 1), setenv("COLUMNS", values[index % COUNT(values)], 1);
        if (index & 1) slk_init(3);
        SCREEN *screen = newterm("xterm", nowhere(), nowhere());
        if (screen) draw(), delscreen(screen);
    }
    unsetenv("LINES"), unsetenv("COLUMNS");
}

static void tiny_screens(void) {
    for (int format = 0; format < 4; format++) {
        slk_init(format), ripoffline(1, keep_row), ripoffline(-1, keep_row);
        SCREEN *screen = unseen_screen();
        int rows = LINES;
        WINDOW *child = derwin(stdscr, 5, 5, 9, 9), *low = newwin(2, 2, LINES - 2, 70);
        for (int size = 1; size < 7; size++) {
            resizeterm(size, 7 - size), draw(), resizeterm(1, 1), draw();
            waddstr(child, "child"), wrefresh(child), waddstr(low, "low"), wrefresh(low);
        }
        assert(resizeterm(24, 80) == OK && LINES == rows && getmaxy(stdscr) == rows);
        assert(getmaxx(curscr) == 80 && getmaxy(curscr) == 24 && getbegy(stdscr) == 0);
        draw();
        delscreen(screen);
    }
}

static void deep_family(int depth) {
    SCREEN *screen = unseen_screen();
    WINDOW *top = newwin(4, 4, 0, 0), *last = top;
    while (depth--) assert((last = derwin(last, 0, 0, 0, 0)));
    syncok(last, TRUE), waddch(last, 'd'), wcursyncup(last), wsyncdown(last), wrefresh(last);
    assert(mvwinch(top, 0, 0) == 'd' && wresize(top, 2, 2) == OK && getmaxx(last) == 2);
    assert(delwin(top) == ERR);
    delscreen(screen);
    assert(delwin(last) == ERR);
}

static void wrong_order(void) {
    SCREEN *screen = unseen_screen();
    WINDOW *parent = newwin(4, 4, 0, 0), *child = derwin(parent, 2, 2, 0, 0);
    assert(delwin(parent) == ERR && delwin(child) == OK && delwin(child) == ERR);
    assert(delwin(parent) == OK && delwin(parent) == ERR && waddch(parent, 'x') == ERR);
    FIELD *fields[] = {new_field(1, 4, 0, 0, 0, 0), NULL};
    ITEM *items[] = {new_item("one", ""), NULL};
    FORM *form = new_form(fields);
    MENU *menu = new_menu(items);
    assert(free_field(*fields) == E_CONNECTED && free_item(*items) == E_CONNECTED);
    assert(free_form(form) == E_OK && free_menu(menu) == E_OK);
    assert(free_field(*fields) == E_OK && free_item(*items) == E_OK);
    assert(free_field(*fields) == E_BAD_ARGUMENT && free_item(*items) == E_BAD_ARGUMENT);
    delscreen(screen), delscreen(screen);
}

int main(int, char **argv) {
    setlocale(LC_ALL, "C.UTF-8");
    sizes();
    sizes_from_the_environment();
    tiny_screens();
    deep_family(atoi(argv[1]));
    wrong_order();
}
