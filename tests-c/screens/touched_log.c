/* A scrolling log that touches curscr for each line. That forgets nothing of what the terminal shows. */
#include <curses.h>

int main(void)
{
    initscr();
    scrollok(stdscr, TRUE);
    idlok(stdscr, TRUE);
    for (int line = 0; line < 200; line++) {
        printw("line %d %s\n", line * 7919, &"abcdefghijklmnopqrstuvwxyz0123456789"[line % 9]);
        touchwin(curscr);
        refresh();
    }
    endwin();
    return 0;
}
