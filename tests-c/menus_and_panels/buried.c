/* Panels that lie wholly under others: prints what each update leaves in newscr and in the windows. */
#include <curses.h>
#include <panel.h>

enum { COUNT = 4 };

static WINDOW *windows[COUNT];

static void update(const char *step)
{
    char row[100];
    update_panels();
    printf("%s: cursor %d %d, clear %d, touched", step, getcury(newscr), getcurx(newscr), is_cleared(newscr));
    for (int index = 0; index < COUNT; index++)
        printf(" %d", is_wintouched(windows[index]));
    for (int y = 0; y < 5; y++) {
        mvwinnstr(newscr, y, 58, row, 14);
        printf("\n|%s|", row);
    }
    putchar('\n');
    doupdate();
}

static void write_everywhere(int letter)
{
    for (int index = 0; index < COUNT; index++)
        mvwaddch(windows[index], 1, index, (chtype)(letter + index));
}

int main(void)
{
    /* The first lies under the next two together, and crosses column 64. */
    const int places[COUNT][4] = {{3, 8, 1, 60}, {3, 5, 1, 60}, {4, 5, 0, 64}, {2, 4, 1, 65}};
    PANEL *panels[COUNT];
    if (!newterm(NULL, fopen("/dev/null", "w"), stdin))
        return 1;
    for (int index = 0; index < COUNT; index++) {
        const int *place = places[index];
        panels[index] = new_panel(windows[index] = newwin(place[0], place[1], place[2], place[3]));
        wbkgd(windows[index], (chtype)('0' + index));
    }
    update("start");
    write_everywhere('a');
    update("written");

    clearok(windows[0], TRUE);
    write_everywhere('e');
    update("a buried window asks for a repaint");

    for (int index = 1; index < COUNT; index++)
        leaveok(windows[index], TRUE);
    write_everywhere('i');
    update("only a buried window places the cursor");

    for (int index = 1; index < COUNT; index++)
        leaveok(windows[index], FALSE);
    PANEL *twin = new_panel(windows[3]);
    write_everywhere('m');
    update("a window lies under itself");

    del_panel(twin);
    hide_panel(panels[1]);
    update("uncovered");
    endwin();
    return 0;
}
