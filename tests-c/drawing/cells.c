/* What windows hold and report, where ncurses 6.4 is wrong. The argument names the check. */
#undef NDEBUG
#include <assert.h>
#include <curses.h>
#include <locale.h>
#include <string.h>
#include <wchar.h>

static bool holds(WINDOW *win, int y, int x, const wchar_t *text, short pair)
{
    cchar_t cell;
    wchar_t found[CCHARW_MAX + 1];
    attr_t attrs;
    short found_pair;
    return mvwin_wch(win, y, x, &cell) == OK && getcchar(&cell, found, &attrs, &found_pair, NULL) == OK &&
           wcscmp(found, text) == 0 && found_pair == pair;
}

static void marks(void)
{
    mvaddwstr(0, 0, L"\u304b\u3099x");
    assert(holds(stdscr, 0, 0, L"\u304b\u3099", 0) && holds(stdscr, 0, 2, L"x", 0));
    mvaddstr(1, COLS - 2, "\u304b\u3099");
    assert(holds(stdscr, 1, COLS - 2, L"\u304b\u3099", 0));
    mvins_wstr(3, 0, L"e\u0301\u304b\u3099x");
    assert(holds(stdscr, 3, 0, L"e\u0301", 0) && holds(stdscr, 3, 1, L"\u304b\u3099", 0));
    assert(holds(stdscr, 3, 3, L"x", 0));
    mvinsstr(4, 0, "e\u0301x");
    assert(holds(stdscr, 4, 0, L"e\u0301", 0) && holds(stdscr, 4, 1, L"x", 0));
}

static void strings(void)
{
    wchar_t row[256];
    /* A text that was cut in the middle of a character does not spoil the next insertion. */
    mvaddnstr(0, 0, "é", 1);
    assert(mvins_wstr(1, 0, L"ab") == OK && holds(stdscr, 1, 0, L"a", 0));
    assert(mvinnwstr(1, 0, row, -1) == COLS && wcsncmp(row, L"ab ", 3) == 0);
    /* Past the right edge, half a character and the control that cuts it short leave no trace. */
    for (const char *control = "\n\r\b"; *control; control++) {
        const char text[] = {'a', 'b', '\xc3', *control, 'c', 0};
        assert(mvinsstr(2, COLS - 2, text) == OK && getcury(stdscr) == 2 && getcurx(stdscr) == COLS - 2);
        assert(holds(stdscr, 2, COLS - 1, L"b", 0) && holds(stdscr, 2, 0, L" ", 0) && holds(stdscr, 3, 0, L" ", 0));
    }
}

static void wide_inch(void)
{
    attrset(A_BOLD | COLOR_PAIR(2));
    mvaddwstr(0, 0, L"\u20ac\U0001F600");
    for (int x = 0; x < 3; x++)
        assert((mvinch(0, x) & A_ATTRIBUTES) == (A_BOLD | COLOR_PAIR(2)));
}

/* In ISO-8859-15 this byte is the euro sign, through whichever call it comes. */
static void bytes(void)
{
    const chtype euro = 0xa4, text[] = {euro, 0};
    chtype row[8];
    mvaddch(0, 0, euro);
    mvaddchstr(0, 1, text);
    mvhline(0, 2, euro, 1);
    mvinsch(0, 3, euro);
    bkgd(euro);
    assert(mvinchnstr(0, 0, row, 5) == 5 && getbkgd(stdscr) == euro);
    for (int x = 0; x < 5; x++)
        assert(row[x] == euro && mvinch(0, x) == euro && holds(stdscr, 0, x, L"\u20ac", 0));
}

static void pads(void)
{
    WINDOW *pad = newpad(100, 30);
    int y = 7, x = 45;
    assert(!wenclose(pad, 0, 0) && !wenclose(pad, -1, -1));
    assert(prefresh(pad, 20, 3, 5, 40, 10, 49) == OK);
    assert(wenclose(pad, 5, 40) && wenclose(pad, 10, 49));
    assert(!wenclose(pad, 11, 45) && !wenclose(pad, 7, 50) && !wenclose(pad, 4, 45));
    assert(wmouse_trafo(pad, &y, &x, FALSE) && y == 2 && x == 5);
    y = 6;
    assert(!wmouse_trafo(pad, &y, &x, TRUE));
}

static void high_pairs(void)
{
    WINDOW *win = newwin(4, 10, 0, 0);
    start_color();
    init_pair(300, COLOR_RED, COLOR_BLUE);
    wattr_set(win, A_NORMAL, 300, NULL);
    box(win, 0, 0);
    assert(holds(win, 0, 0, L"l", 300) && holds(win, 1, 9, L"x", 300));
    assert(slk_color(300) == OK && slk_set(1, "Help", 0) == OK && slk_refresh() == OK);
    assert(holds(curscr, getmaxy(curscr) - 1, 0, L"H", 300));
}

/* With direct colour, and after a reset, pair 0 starts out undefined. */
static void pair_0(void)
{
    start_color();
    init_pair(255, COLOR_RED, COLOR_BLUE);
    use_default_colors();
    assert(find_pair(-1, -1) == 0 && alloc_pair(-1, -1) == 0);
    reset_color_pairs();
    assume_default_colors(COLOR_WHITE, COLOR_RED);
    assert(find_pair(COLOR_WHITE, COLOR_RED) == 0 && find_pair(-1, -1) == -1);
}

/* The parents are larger than the screen, so they do not grow with it, and neither can their parts. */
static void resizing(void)
{
    const int rows = LINES, columns = COLS;
    WINDOW *tall = derwin(newwin(rows + 2, 2, 0, 0), rows, 1, 0, 1);
    assert(resize_term(getmaxy(curscr) + 5, columns) == OK && LINES == rows + 5);
    assert(getmaxy(stdscr) == LINES && getmaxy(tall) == rows);
    WINDOW *wide = derwin(newwin(2, columns + 2, 0, 0), 1, columns, 1, 0);
    assert(resize_term(getmaxy(curscr), columns + 5) == OK && COLS == columns + 5);
    assert(getmaxx(stdscr) == COLS && getmaxx(wide) == columns);
}

static void cookies(void)
{
    assert(termattrs() == A_NORMAL && term_attrs() == A_NORMAL);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } checks[] = {{"marks", marks}, {"strings", strings},       {"wide_inch", wide_inch}, {"bytes", bytes},
                  {"pads", pads},   {"high_pairs", high_pairs}, {"pair_0", pair_0},       {"cookies", cookies},
                  {"resizing", resizing}};
    assert(argc == 2 && setlocale(LC_ALL, ""));
    slk_init(0);
    initscr();
    for (size_t index = 0; index < sizeof checks / sizeof *checks; index++) {
        if (strcmp(argv[1], checks[index].name) == 0) {
            checks[index].run();
            return 0;
        }
    }
    return 2;
}
