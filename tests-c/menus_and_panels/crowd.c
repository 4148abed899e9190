/* Runs of calls on many panels, and on a tall pad. After each run it prints hashes of what is touched and shown. */
#include <curses.h>
#include <panel.h>
#include <stdlib.h>

enum { PANELS = 60, PAD_ROWS = 600 };

static int below(int limit) { return rand() % limit; }

static unsigned hash_of(WINDOW *win, bool reads_cells)
{
    unsigned hash = 0;
    for (int y = 0; y < getmaxy(win); y++) {
        hash = 31 * hash + is_linetouched(win, y);
        for (int x = 0; reads_cells && x < getmaxx(win); x++)
            hash = 31 * hash + mvwinch(win, y, x);
    }
    return hash;
}

static PANEL *random_panel(void)
{
    WINDOW *win = newwin(1 + below(6), 1 + below(70), below(LINES - 6), below(COLS - 70));
    wbkgd(win, (chtype)('!' + below(90)));
    return new_panel(win);
}

static void change_panel(PANEL **panel)
{
    WINDOW *win = panel_window(*panel);
    switch (below(12)) {
    case 0: hide_panel(*panel); break;
    case 1: move_panel(*panel, below(LINES - 6), below(COLS - 70)); break;
    case 2: del_panel(*panel), delwin(win), *panel = random_panel(); break;
    case 3: mvwaddch(win, 0, 0, (chtype)('a' + below(26))); break;
    case 4: untouchwin(win); break;
    case 5: bottom_panel(*panel); break;
    default: top_panel(*panel);
    }
}

static void change_pad(WINDOW *pad)
{
    switch (below(9)) {
    case 0: pnoutrefresh(pad, below(PAD_ROWS), 0, 0, 0, 9, 3); break;
    case 1: wtouchln(pad, below(PAD_ROWS), below(50), 0); break;
    case 2: mvwprintw(pad, below(PAD_ROWS), 0, "%d", below(999)); break;
    case 3: wmove(pad, below(2) * below(PAD_ROWS), 0), winsdelln(pad, below(5) - 2); break;
    case 4: wscrl(pad, below(PAD_ROWS) - PAD_ROWS / 2); break;
    default: wscrl(pad, below(7) - 3);
    }
}

int main(void)
{
    PANEL *panels[PANELS];
    setenv("LINES", "30", 1), setenv("COLUMNS", "150", 1);
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    WINDOW *pad = newpad(PAD_ROWS, 4);
    scrollok(pad, TRUE);
    for (int index = 0; index < PANELS; index++)
        panels[index] = random_panel();
    for (int round = 0; round < 300; round++) {
        for (int count = below(8); count >= 0; count--)
            change_panel(&panels[below(PANELS)]);
        unsigned touched = hash_of(stdscr, false);
        for (int index = 0; index < PANELS; index++)
            touched = 31 * touched + hash_of(panel_window(panels[index]), false);
        update_panels();
        doupdate();
        printf("%x %x ", touched, hash_of(curscr, true));
        for (int count = below(4); count >= 0; count--)
            change_pad(pad);
        printf("%x\n", hash_of(pad, true));
        touchwin(stdscr);
        update_panels();
    }
    return 0;
}
