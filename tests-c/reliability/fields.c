/* Sets windows' public fields directly between small drawing calls, and prints what each round leaves.
   Runs on ncurses too, and so keeps to values with which that stays inside its windows. */
#define NCURSES_OPAQUE 0
#define NCURSES_INTERNALS
#include "checks.h"

enum { ROWS = 5, COLUMNS = 24, ROUNDS = 400 };

static attr_t any_attrs(void) { return (below(2) ? 0 : A_BOLD >> below(4)) | (below(2) ? 0 : COLOR_PAIR(below(4))); }

static void set_field(WINDOW *win) {
    switch (below(12)) {
    case 0: case 1: win->_curx = below(win->_maxx + 1); break;
    case 2: win->_cury = below(win->_maxy + 1); break;
    case 3: win->_attrs = any_attrs(); break;
    case 4: win->_color = below(4); break;
    case 5: win->_maxx = win->_curx + below(COLUMNS - win->_curx); break;
    case 6: win->_maxy = win->_regbottom = win->_cury + below(ROWS - win->_cury), win->_regtop = 0; break;
    case 7: win->_immed = below(4) == 0; break;
    case 8: win->_sync = below(4) == 0; break;
    case 9: win->_scroll = below(2); break;
    case 10: win->_regtop = below(win->_regbottom + 1); break;
    default: win->_flags ^= _WRAPPED;
    }
}

static int small_call(WINDOW *win) {
    static const char *const texts[] = {"", " ", "ab", "a c", "nine text", "é", "a\n"};
    chtype letter = "ab #"[below(4)], attrs = any_attrs();
    int y = below(2) ? win->_cury : (int)below(ROWS), x = below(COLUMNS);
    cchar_t complex;
    switch (below(9)) {
    case 0: return mvwaddch(win, y, x, letter | attrs);
    case 1: return waddstr(win, texts[below(COUNT(texts))]);
    case 2: return waddwstr(win, below(2) ? L"wide" : L"─");
    case 3: return setcchar(&complex, below(2) ? L"y" : L"█", attrs & ~A_COLOR, x % 4, NULL), wadd_wch(win, &complex);
    case 4: return wprintw(win, "%02d", x);
    case 5: return winch(win) & A_CHARTEXT;
    default: return waddch(win, letter);
    }
}

static void print_cells(const char *name, WINDOW *win) {
    WINDOW *copy = dupwin(win);
    printf("%s at %d,%d\n", name, win->_cury, win->_curx);
    for (int y = 0; y < ROWS + 1 && y <= win->_maxy; y++) {
        printf("%d", is_linetouched(win, y));
        for (int x = 0; x < COLUMNS + 2 && x <= win->_maxx; x++) {
            cchar_t cell;
            mvwin_wch(copy, y, x, &cell);
            printf(" %lc%x.%x", (wint_t)cell.chars[0], cell.attr >> 8, cell.ext_color);
        }
        putchar('\n');
    }
    delwin(copy);
}

static void refresh_with_a_row_hidden(WINDOW *win) {
    mvwaddstr(win, ROWS - 1, 0, "hidden");
    win->_cury = 0, win->_maxy--, wnoutrefresh(win);
    win->_maxy++, wnoutrefresh(win);
    print_cells("newscr", newscr);
}

int main(void) {
    setlocale(LC_ALL, "");
    unseen_screen(), start_color();
    for (short pair = 1; pair < 4; pair++) init_pair(pair, pair, 0);
    WINDOW *parent = newwin(ROWS + 1, COLUMNS + 2, 0, 0);
    WINDOW *windows[] = {newwin(ROWS, COLUMNS, 0, 0), derwin(parent, ROWS, COLUMNS, 1, 2)};
    refresh_with_a_row_hidden(windows[0]);
    for (int round = 0; round < ROUNDS; round++) {
        WINDOW *win = windows[below(2)];
        printf("round %d:", round);
        bool has_shrunk = false;
        for (int left = below(30); left > 0; left--) {
            if (below(3) == 0) set_field(win);
            has_shrunk |= win->_maxy < ROWS - 1 || win->_maxx < COLUMNS - 1;
            printf(" %d", small_call(win));
        }
        win->_maxy = win->_regbottom = ROWS - 1, win->_maxx = COLUMNS - 1;
        /* The libraries differ in how many of the cells that were out of bounds still count as touched. */
        if (has_shrunk) touchwin(parent), touchwin(win), wrefresh(win);
        print_cells("\nwindow", win), print_cells("parent", parent);
        wnoutrefresh(win), untouchwin(parent);
        print_cells("newscr", newscr);
        doupdate();
    }
}
