/* Reads and writes all of win->_line, as a program that declares struct ldat itself may. */
#include <assert.h>
#include <curses.h>

#if NCURSES_WIDECHAR
typedef cchar_t cell;
#define CHARACTER(cell) (cell).chars[0]
#else
typedef chtype cell;
#define CHARACTER(cell) (cell)
#endif

struct ldat {
    cell *text;
    short firstchar, lastchar, oldindex;
};

static void check(WINDOW *window)
{
    mvwaddch(window, 0, 0, 'x');
    for (int y = 0; y < getmaxy(window); y++) {
        assert(window->_line[y].firstchar == _NOCHANGE);
        for (int x = 0; x < getmaxx(window); x++)
            assert(CHARACTER(window->_line[y].text[x]) == ' ');
    }
    CHARACTER(window->_line[0].text[0]) = 'y';
    assert(mvwinch(window, 0, 0) == 'x');
    CHARACTER(window->_line[0].text[0]) = ' ';
}

int main(void)
{
    initscr();
    WINDOW *pad = newpad(300, 5);
    check(stdscr);
    check(derwin(stdscr, 3, 3, 1, 1));
    check(pad);
    wresize(pad, 900, 700);
    check(pad);
    check(dupwin(pad));
    endwin();
    return 0;
}
