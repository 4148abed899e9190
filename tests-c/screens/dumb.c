/* A frame on a terminal that cannot move its cursor. */
#include <curses.h>

int main(void)
{
    initscr();
    fprintf(stderr, "%d %d %d %d %x\n", LINES, COLS, has_colors(), has_il(), termattrs());
    attron(A_BOLD);
    addstr("first ");
    addch(ACS_HLINE);
    refresh();
    addstr(" second");
    refresh();
    fprintf(stderr, "%d %d\n", curs_set(0), mvcur(5, 5, 1, 1));
    /* This terminal has no keys, and only the start of a longer sequence has code 0. */
    keypad(stdscr, TRUE);
    define_key("\033", 600);
    fprintf(stderr, "%d ", has_key(0));
    define_key("ab", 601);
    fprintf(stderr, "%d\n", has_key(0));
    endwin();
    return 0;
}
