/* Makes the calls that its arguments name, on standard output. Each is a word, some numbers and
 * perhaps a text, as in "str 1 0 hello". */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static void add_bytes_as_cells(int y, int x, const char *text, bool is_signed)
{
    chtype cells[256] = {0};
    for (int at = 0; text[at]; at++)
        cells[at] = is_signed ? (chtype)(signed char)text[at] : (unsigned char)text[at];
    mvaddchstr(y, x, cells);
}

#ifndef NARROW
/* As npyscreen does, takes every character for one column wide. */
static void add_one_apart(int y, int x, const char *text)
{
    wchar_t wide[64];
    for (int at = 0, count = (int)mbstowcs(wide, text, 64); at < count; at++)
        mvaddnwstr(y, x + at, wide + at, 1);
}
#endif

static void show_pad_from(int x)
{
    static WINDOW *pad;
    if (!pad) {
        pad = newpad(LINES, COLS + 10);
        for (int y = 0; y < LINES; y++)
            mvwaddstr(pad, y, 0, "abcdefghijklmnopqrstuvwxyz");
    }
    prefresh(pad, 0, x, 0, 0, LINES - 1, COLS - 1);
}

static int run(const char *step)
{
    char name[16];
    int a = 0, b = 0, end = 0;
    sscanf(step, "%15s %d %d %n", name, &a, &b, &end);
    const char *text = step + end;
#define STEP(word, call) \
    if (strcmp(name, word) == 0) \
    return (call), 0
    STEP("refresh", refresh());
    STEP("erase", erase());
    STEP("end", endwin());
    STEP("box", box(stdscr, 0, 0));
    STEP("str", mvaddstr(a, b, text));
    STEP("log", (scrollok(stdscr, TRUE), addstr(text), refresh()));
    STEP("printw", mvprintw(a, b, text, L"Zo\u00eb"));
    STEP("background", bkgd((chtype)*text | A_BOLD));
    STEP("insert", mvinsstr(a, b, text));
    STEP("cells", add_bytes_as_cells(a, b, text, false));
    STEP("signed", add_bytes_as_cells(a, b, text, true));
    STEP("resize", resize_term(a, b));
    STEP("pad", show_pad_from(a));
    STEP("curscr", (touchwin(curscr), wnoutrefresh(curscr), doupdate()));
    STEP("colors", (start_color(), assume_default_colors(a, b)));
    STEP("pair", init_pair((short)atoi(text), (short)a, (short)b));
    STEP("style", attrset(COLOR_PAIR(a) | (b ? A_BOLD : A_NORMAL)));
#ifndef NARROW
    STEP("apart", add_one_apart(a, b, text));
#endif
    return 1;
}

int main(int argc, char **argv)
{
    if (!getenv("WITHOUT_SETLOCALE"))
        setlocale(LC_ALL, "");
    initscr();
    for (int index = 1; index < argc; index++)
        if (run(argv[index]) != 0)
            return 2;
    if (!isendwin())
        refresh();
    return 0;
}
