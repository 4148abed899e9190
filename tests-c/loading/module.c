/* Mixes calls and variables of libtinfo with those of libncursesw. Only the first copy of this
 * module in a process opens a screen. */
#include <curses.h>
#include <panel.h>
#include <term.h>

void run(void)
{
    char text[8] = "";
    if (!stdscr)
        newterm("vt100", fopen("/dev/null", "w"), stdin);
    int failures = keypad(stdscr, TRUE) + addch('x') + (new_panel(stdscr) ? OK : ERR);
    mvinnstr(0, 0, text, 2);
    move(0, 1);
    printf("module %d '%s' %d %d %s\n", failures, text, LINES, init_tabs, termname());
}
