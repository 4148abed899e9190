/* Does what each argument says, and prints the results on stderr. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>

static void step(const char *name, const char *text)
{
    int number = atoi(text);
    cchar_t last;
    if (strcmp(name, "cursor") == 0) {
        fprintf(stderr, "%d ", curs_set(number));
    } else if (strcmp(name, "colors") == 0) {
        start_color();
        fprintf(stderr, "%d %d ", COLORS, can_change_color());
    } else if (strcmp(name, "green") == 0) {
        fprintf(stderr, "%d ", init_color(20, 1000, (short)number, 0));
    } else if (strcmp(name, "pair") == 0) {
        init_pair((short)number, number == 1 ? 20 : 21, COLOR_BLACK);
        attrset(COLOR_PAIR(number));
    } else if (strcmp(name, "add") == 0) {
        addstr(text);
        fprintf(stderr, "%d ", getcurx(stdscr));
    } else if (strcmp(name, "insert") == 0) {
        WINDOW *window = newwin(1, 6, 0, 0);
        waddstr(window, "abcde");
        fprintf(stderr, "%d ", mvwinsstr(window, 0, 4, text));
        mvwin_wch(window, 0, 5, &last);
        fprintf(stderr, "%x ", (unsigned)last.chars[0]);
        wrefresh(window);
    } else if (strcmp(name, "edit") == 0) {
        strcpy(tigetstr("sitm"), text);
        *strchr(tigetstr("cup"), 'H') = 'f';
        attron(A_ITALIC);
        mvaddstr(12, 40, "x");
    } else if (strcmp(name, "locale") == 0) {
        fprintf(stderr, "%s ", setlocale(LC_CTYPE, NULL));
    } else if (strcmp(name, "refresh") == 0) {
        refresh();
    } else {
        exit(2);
    }
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    initscr();
    for (int index = 1; index < argc; index++) {
        char *text = strchr(argv[index], '=');
        if (text)
            *text++ = '\0';
        step(argv[index], text ? text : "");
    }
    endwin();
    return 0;
}
