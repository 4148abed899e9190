/* Long runs of the small calls that have shortcuts, with nothing between them. The random comparison
 * reads every window after each call, and so never lets a row stay open from one call to the next. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>

#include "hashes.h"

enum { ROWS = 6, COLUMNS = 40, WINDOWS = 6, ROUNDS = 1500 };

static WINDOW *windows[WINDOWS], *cover;

static attr_t any_attrs(void) { return (below(3) ? 0 : A_BOLD >> below(4)) | (below(2) ? 0 : COLOR_PAIR(below(4))); }

static long small_call(WINDOW *win)
{
    static const char *const texts[] = {"", " ", "x", "ab", "a c", "four", "nine text", "a text of twenty one.", "é", "a\tb",
                                        "│", "│ ", "漢"};
    static const wchar_t *const wide[] = {L"", L" ", L"y", L"█", L"wi", L"wide", L"a wide text", L"é─"};
    const char *text = texts[below(13)];
    int y = below(4) ? getcury(win) : below(ROWS + 1) - 1, x = below(COLUMNS + 1) - 1, number = below(300);
    chtype letter = (chtype)"ab #"[below(4)];
    attr_t attrs = any_attrs();
    cchar_t complex;
    switch (below(31)) {
    case 0: return wmove(win, y, x);
    case 1: return mvwaddch(win, y, x, letter | attrs);
    case 2: return mvwaddstr(win, y, x, text);
    case 3: return waddnstr(win, text, number % 6 - 1);
    case 4: return waddwstr(win, wide[number % 8]);
    case 5:
        setcchar(&complex, wide[1 + number % 3], attrs & ~A_COLOR, (short)(number < 250 ? number % 4 : number), NULL);
        return wadd_wch(win, &complex);
    case 6: return wprintw(win, "%c", (int)letter);
    case 7: return wprintw(win, "%s", text);
    case 8: return wprintw(win, (const char *[]){"%02X", ".", "%02d", "a "}[number % 4], number);
    case 9: return wattron(win, attrs);
    case 10: return wattroff(win, attrs);
    case 11: return wattrset(win, attrs) == ERR;
    case 12: return wattr_set(win, attrs, (short)(number % 4), NULL);
    case 13: return wcolor_set(win, (short)(number % 4), NULL);
    case 14: return win_wch(win, &complex) + complex.chars[0] + complex.attr;
    case 15: return (getcurx)(win) + (winch(win) & A_CHARTEXT);
    case 16: return number % 4 ? OK : wclrtoeol(win);
    case 17: return number % 30 ? OK : number % 60 ? wscrl(win, 1) : werase(win);
    case 21: return wmove(win, getcury(win), getcurx(win) + below(3));
    case 22: return number % 3 ? OK : whline(win, number % 2 ? letter | attrs : 0, x);
    case 23: return number % 3 ? OK : wchgat(win, x, attrs & ~A_COLOR, (short)(number % 4), NULL);
    case 18:
    case 19:
    case 20:
        /* A wide character that is touched left of a subwindow has the reference copy that whole row. */
        if (getparx(win) <= 0)
            wnoutrefresh(win);
        return getcury(newscr) * 100 + getcurx(newscr);
    default: return waddch(win, number % 8 ? letter : letter | attrs);
    }
}

/* The screen's edge cuts the character in two, and only the half beyond it is touched. */
static void touch_a_half_off_the_screen(void)
{
    WINDOW *win = newwin(1, COLUMNS, 0, COLS - 1);
    waddstr(win, "漢");
    wnoutrefresh(win);
    touchwin(cover);
    wnoutrefresh(cover);
    mvwchgat(win, 0, 1, 1, A_BOLD, 0, NULL);
    wnoutrefresh(win);
    print_window(newscr);
}

/* Words are refreshed one by one, with gaps between them that must leave the cover as it is. */
static void refresh_words(WINDOW *win)
{
    static const char *const words[] = {"a", "?", "bc", "word", "a longer text"};
    werase(win);
    wnoutrefresh(win);
    touchwin(cover);
    wnoutrefresh(cover);
    for (int word = 0; word < 200; word++) {
        if (below(3) == 0)
            wmove(win, below(8) ? getcury(win) : below(ROWS), (getcurx(win) + below(6) - 1) % COLUMNS);
        wattrset(win, any_attrs());
        waddstr(win, words[below(5)]);
        if (below(5))
            wnoutrefresh(win);
        /* Reading the frame as a whole would close the row. Past the edge, the reference reads its heap. */
        printf(" %d,%d %x", getcury(newscr), getcurx(newscr), getcurx(newscr) < COLS ? winch(newscr) : 0);
        if (below(20) == 0)
            print_window(newscr);
    }
}

/* Rows that are 64 apart share a bit in the record of what is touched. */
static void refresh_a_tall_window(void)
{
    resizeterm(70, COLUMNS);
    erase();
    for (int y = 0; y < 4; y++) {
        wnoutrefresh(stdscr);
        mvaddstr(y % 2 ? y : y + 64, 0, "first");
        mvaddstr(y % 2 ? y + 64 : y, 0, "second");
        wnoutrefresh(stdscr);
        print_window(newscr);
    }
}

int main(void)
{
    setlocale(LC_ALL, "");
    if (!newterm("xterm-256color", fopen("/dev/null", "w"), stdin) || start_color() != OK)
        return 1;
    for (short pair = 1; pair < 4; pair++)
        init_pair(pair, pair, 0);
    for (int index = 0; index < 4; index++) {
        windows[index] = index == 1 ? derwin(windows[0], ROWS - 2, COLUMNS - 9, 1, 4) : newwin(ROWS, COLUMNS, 0, 0);
        scrollok(windows[index], index < 2);
    }
    /* One that is partly off the screen, and a subwindow at its parent's left edge. */
    windows[4] = newwin(ROWS, COLUMNS, 2, COLS - 30);
    windows[5] = derwin(windows[2], ROWS - 2, COLUMNS, 2, 0);
    wbkgd(windows[2], ' ' | A_DIM | COLOR_PAIR(2));
    wbkgd(windows[3], '.');
    wbkgd(cover = newwin(0, 0, 0, 0), '?');
    for (int round = 0, current = 0; round < ROUNDS; round++) {
        uint32_t results = 0;
        for (int left = below(40); left > 0; left--) {
            current = below(12) ? current : below(WINDOWS);
            results = results * 31 + (uint32_t)small_call(windows[current]);
        }
        printf("round %d: %08x", round, results);
        print_window(newscr);
        for (int index = 0; index < WINDOWS; index++) {
            /* Just the touched cells replace the question marks. */
            touchwin(cover);
            wnoutrefresh(cover);
            wnoutrefresh(windows[index]);
            print_window(windows[index]);
            print_window(newscr);
        }
        putchar('\n');
    }
    for (int round = 0; round < 20; round++)
        refresh_words(windows[round % 2 * 4]);
    touch_a_half_off_the_screen();
    refresh_a_tall_window();
    return 0;
}
