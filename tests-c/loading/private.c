/* What programs take from ncurses beyond its manual: private calls, and the tables of a TERMINAL. */
#include <curses.h>
#include <string.h>
#include <term.h>

void _nc_freeall(void);
int _nc_ripoffline(int rows, int (*init)(WINDOW *, int));
int _nc_wchstrlen(const cchar_t *text);

static int ripped(WINDOW *window, int width)
{
    wprintw(window, "%d rows of %d", getmaxy(window), width);
    return wnoutrefresh(window);
}

/* Whether `table` starts with these strings, back to back. */
static bool is_packed(const char *table, char **strings, int count)
{
    for (int index = 0; index < count; index++)
        if (strings[index] && strings[index] != (char *)-1) {
            if (strcmp(table, strings[index]))
                return false;
            table += strlen(table) + 1;
        }
    return true;
}

/* ncurses 6.5's tools read a second TERMTYPE, whose numbers are ints, further into the TERMINAL. */
static void show_second_header(void)
{
    char **words = (char **)cur_term;
    /* Its first two pointers are equal, and after the arrays it has the same counts as the first. */
    size_t at = 2;
    while (!words[at] || words[at] != words[at + 1] || memcmp(&words[at + 7], &words[7], 12))
        at++;
    TERMTYPE *second = (TERMTYPE *)&words[at];
    printw("second header at %zu: %d columns, %d pairs, %d strings, clear %zu\n", at * sizeof *words,
           ((int *)second->Numbers)[0], ((int *)second->Numbers)[14], second->num_Strings,
           strlen(second->Strings[5]));
}

int main(void)
{
    cchar_t text[3] = {{.chars = {'a'}}, {.chars = {'b'}}, {.chars = {0}}};
    int results = _nc_ripoffline(2, ripped) + _nc_ripoffline(0, ripped) + _nc_ripoffline(-3, ripped);
    initscr();
    TERMTYPE *type = (TERMTYPE *)cur_term;
    printw("%d, %d rows, length %d\n", results, LINES, _nc_wchstrlen(text));
    printw("packed %d %d\n",
           is_packed(type->str_table + strlen(type->term_names) + 1, type->Strings, STRCOUNT),
           is_packed(type->ext_str_table, type->Strings + STRCOUNT, type->ext_Strings));
    show_second_header();
    tiparm(cursor_address, 1, 2);
    _nc_freeall();
    printw("still works: %s\n", tiparm(cursor_address, 1, 2) + 1);
    getch();
    return endwin();
}
