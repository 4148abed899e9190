/* long_rows FRAMES: changes rows that are longer than the painter looks at in one go, with runs that
 * are worth skipping or repeating, and double-width characters, at every distance from its seams. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>

#include "hashes.h"

static void change_row(int y, bool is_ascii)
{
    move(y, 2 * below(6));
    while (getcurx(stdscr) < COLS - 100 + 2 * below(20)) {
        /* Even lengths keep double-width characters whole. */
        int length = 2 + 2 * below(below(6) ? 5 : 30), kind = below(is_ascii ? 4 : 6);
        if (below(3) == 0)
            attrset((below(4) ? A_NORMAL : A_BOLD) | COLOR_PAIR(below(3)));
        if (kind == 0)
            move(y, getcurx(stdscr) + length);
        for (int column = 0; kind > 0 && column < length; column += 2)
            addstr(kind == 1 ? "  " : kind == 2 ? "==" : kind == 3 ? (below(2) ? "ab" : "cd") : "漢");
    }
    if (below(2))
        clrtoeol();
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    if (argc != 2 || !newterm("xterm-256color", stdout, stdin) || start_color() != OK)
        return 1;
    init_pair(1, COLOR_RED, COLOR_BLACK);
    init_pair(2, COLOR_WHITE, COLOR_BLUE);
    for (int frame = 0; frame < atoi(argv[1]); frame++) {
        for (int y = 0; y < LINES; y++)
            if (below(4))
                change_row(y, y % 2);
        refresh();
    }
    return 0;
}
