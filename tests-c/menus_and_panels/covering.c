/* covering SEED: moves and restacks panels, of which an odd seed makes a crowd.
 * After each frame it writes a byte 0x01, the rows that painting
 * the panels from the bottom up gives, and another 0x01. */
#include <curses.h>
#include <locale.h>
#include <panel.h>
#include <stdlib.h>

enum { FEW = 5, CROWD = 60, FRAMES = 150 };

static void print_painted(void)
{
    WINDOW *picture = dupwin(stdscr);
    char row[256];
    for (PANEL *panel = panel_above(NULL); panel; panel = panel_above(panel))
        overwrite(panel_window(panel), picture);
    putchar(1);
    for (int y = 0; y < LINES; y++) {
        mvwinstr(picture, y, 0, row);
        puts(row);
    }
    putchar(1);
    fflush(stdout);
    delwin(picture);
}

static void scribble(WINDOW *window, int letter)
{
    wmove(window, rand() % getmaxy(window), rand() % getmaxx(window));
    for (int count = rand() % 60; count > 0; count--)
        waddch(window, rand() % 3 ? (chtype)letter : rand() % 2 ? ' ' : (chtype)('0' + rand() % 10));
}

int main(int argc, char **argv)
{
    PANEL *panels[CROWD];
    int seed = argc > 1 ? atoi(argv[1]) : 0, count = seed % 2 ? CROWD : FEW;
    srand((unsigned)seed);
    setlocale(LC_ALL, "");
    initscr();
    for (int index = 0; index < count; index++) {
        WINDOW *window = newwin(2 + rand() % 8, 4 + rand() % 24, rand() % 4, rand() % 10);
        wbkgd(window, (chtype)(index % 2 ? ' ' : 'a' + index % 26));
        scrollok(window, TRUE);
        panels[index] = new_panel(window);
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int changes = 1 + rand() % 3; changes > 0; changes--) {
            int index = rand() % count, y = getbegy(panel_window(panels[index])) + rand() % 5 - 2;
            switch (rand() % 8) {
            case 0: top_panel(panels[index]); break;
            case 1: bottom_panel(panels[index]); break;
            case 2: index > 0 ? hide_panel(panels[index]) : 0; break;
            case 3: scribble(stdscr, '.'); break;
            case 4: scribble(panel_window(panels[index]), 'A' + index % 26); break;
            default: move_panel(panels[index], y, rand() % COLS / 2);
            }
        }
        update_panels();
        doupdate();
        print_painted();
    }
    return 0;
}
