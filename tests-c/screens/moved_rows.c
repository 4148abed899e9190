/* moved_rows ROUNDS [draw]: pages through text by scrolling, by drawing it again and by copying it,
 * for which the library moves whole rows where it can. Prints what the windows hold after each
 * round, or with `draw`, what is sent to the terminal. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "hashes.h"

enum { TEXT_LINES = 200, WINDOWS = 3 };

static char text[TEXT_LINES][200];
static WINDOW *windows[WINDOWS], *frame, *pad;
static int tops[WINDOWS];

/* Some lines are blank or alike, and some are long runs of UTF-8 of every length. */
static void make_text(void)
{
    static const char *const letters[] = {"a", "b", " ", "ж", "я", "é", "─", "漢", "字", "𝄞"};
    for (int line = 0; line < TEXT_LINES; line++) {
        int kinds = line / 40 % 2 ? 10 : 3;
        if (below(8))
            sprintf(text[line], kinds == 3 ? "line %d " : "№ line %d ", below(9) ? line : 0);
        for (int count = *text[line] ? below(22) : 0; count > 0; count--)
            strcat(text[line], letters[below(kinds)]);
    }
}

static void draw_line(int index, int y)
{
    mvwaddstr(windows[index], y, 0, text[tops[index] + y]);
    wclrtoeol(windows[index]);
}

static void page(int index, int step)
{
    WINDOW *win = windows[index];
    int rows = getmaxy(win);
    tops[index] = (tops[index] + step + TEXT_LINES - LINES) % (TEXT_LINES - LINES);
    switch (below(4)) {
    case 0:
        wscrl(win, step);
        for (int count = 0; count < abs(step); count++)
            draw_line(index, step > 0 ? rows - 1 - count : count);
        break;
    case 1:
        copywin(pad, win, tops[index], 0, 0, 0, rows - 1, getmaxx(win) - 1 - below(2), FALSE);
        break;
    case 2:
        werase(win);
        /* Fall through. */
    default:
        for (int y = 0; y < rows; y++)
            draw_line(index, y);
    }
}

int main(int argc, char **argv)
{
    bool draws = argc > 2;
    setlocale(LC_ALL, "");
    setenv("LINES", "24", 1);
    setenv("COLUMNS", "80", 1);
    if (argc < 2 || !newterm("xterm-256color", draws ? stdout : fopen("/dev/null", "w"), stdin))
        return 1;
    make_text();
    pad = newpad(TEXT_LINES, COLS);
    for (int line = 0; line < TEXT_LINES; line++)
        mvwaddstr(pad, line, 0, text[line]);
    frame = newwin(20, 70, 2, 5);
    windows[0] = stdscr, windows[1] = derwin(frame, 18, 60, 1, 2), windows[2] = newwin(16, 56, 4, 8);
    for (int index = 0; index < WINDOWS; index++)
        scrollok(windows[index], TRUE);
    for (int round = 0, current = 0; round < atoi(argv[1]); round++) {
        if (below(10) == 0) {
            /* Only ASCII is left for the next window to cut through. */
            erase();
            wnoutrefresh(stdscr);
            current = below(WINDOWS);
        }
        if (current == 1 && below(3) == 0) {
            /* A scroll bar's thumb makes the margins uneven. */
            box(frame, '|', '-');
            if (below(2))
                mvwaddch(frame, 1 + below(18), below(2) * 69, '#');
            wnoutrefresh(frame);
        }
        page(current, below(7) - 3);
        wrefresh(windows[current]);
        if (!draws) {
            printf("round %d:", round);
            print_window(frame);
            print_window(windows[current]);
            print_window(newscr);
            putchar('\n');
        }
    }
    return 0;
}
