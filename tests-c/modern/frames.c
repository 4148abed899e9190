/* Draws each argument in turn in a box, between "<" and ">", and prints the cursor's column.
 * An argument's first letter says how: addstr, addwstr, insstr, at the right edge, or a full page. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    initscr();
    box(stdscr, 0, 0);
    refresh();
    for (int index = 1; index < argc; index++) {
        const char way = argv[index][0], *text = argv[index] + 1;
        wchar_t wide[64];
        mvprintw(1, 1, "%*s<", way == 'e' ? COLS - 4 : 0, "");
        if (way == 'w' && mbstowcs(wide, text, 64) < 64) {
            addwstr(wide);
        } else if (way == 'i') {
            addstr("> tail");
            mvinsstr(1, 2, text);
        } else if (way == 'p') {
            for (int cell = 0; cell < (LINES - 2) * COLS; cell++)
                addch((chtype)(*text + cell % 7));
        } else {
            addstr(text);
        }
        fprintf(stderr, "%d ", getcurx(stdscr));
        if (way == 'a' || way == 'w')
            addstr("> tail        ");
        box(stdscr, 0, 0);
        move(3, 1);
        refresh();
    }
    return 0;
}
