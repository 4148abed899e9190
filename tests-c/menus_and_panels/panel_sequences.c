/* panel_sequences FIRST COUNT: traces random calls on a stack of panels. */
#include <panel.h>

#include "sequences.h"

enum { PANELS = 6, STEPS = 80 };

static SCREEN *screen;
static PANEL *panels[PANELS];
static WINDOW *windows[PANELS];

static int number_of(const PANEL *panel)
{
    for (int index = 0; panel && index < PANELS; index++)
        if (panels[index] == panel)
            return index;
    return !panel ? -1 : panel->win == stdscr ? -2 : -3;
}

static WINDOW *any_window(int index)
{
    int rows = 1 + below(8), columns = 1 + below(18), y = below(ROWS - 2), x = below(COLUMNS - 4);
    int kind = below(12);
    printf("window of kind %d, %dx%d at %d,%d\n", kind, rows, columns, y, x);
    WINDOW *window = kind == 0 ? newpad(rows, columns) : NULL;
    if (kind == 1)
        window = derwin(stdscr, rows, columns, y, x);
    if (!window)
        window = newwin(rows, columns, y, x);
    wbkgd(window, 'a' + index);
    return window;
}

static void add_touched(WINDOW *window)
{
    ADD(" at %d,%d touched ", getbegy(window), getbegx(window));
    for (int y = 0; y < getmaxy(window); y++)
        ADD("%d", is_linetouched(window, y));
}

static void show_state(void)
{
    static char *last[PANELS + 1], *rows[ROWS];
    ADD("  ends %d %d %d %d cursor %d,%d", number_of(panel_above(NULL)),
        number_of(panel_below(NULL)), number_of(ground_panel(screen)),
        number_of(ceiling_panel(screen)), getcury(newscr), getcurx(newscr));
    add_touched(stdscr);
    print_if_changed(&last[PANELS]);
    for (int index = 0; index < PANELS; index++) {
        PANEL *it = panels[index];
        if (!it)
            continue;
        ADD("  panel %d: hidden %d between %d %d links %d %d user %p %p window %d %d", index,
            panel_hidden(it), number_of(panel_below(it)), number_of(panel_above(it)),
            number_of(it->below), number_of(it->above), it->user, panel_userptr(it),
            it->win == windows[index], panel_window(it) == windows[index]);
        add_touched(windows[index]);
        print_if_changed(&last[index]);
    }
    show_window("screen", newscr, rows);
}

static void step(void)
{
    int index = below(PANELS), choice = below(24), y = below(ROWS) - 1, x = below(COLUMNS - 6) - 1;
    PANEL *panel = panels[index];
    WINDOW *window = panel && below(4) ? windows[index] : stdscr;
    printf("%d on %d with %d,%d: ", choice, index, y, x);
    if (!panel && below(3)) {
        TRACE(!!(panels[index] = new_panel(windows[index] = any_window(index))));
        return;
    }
    switch (choice) {
    case 0: TRACE(hide_panel(panel)); break;
    case 1: TRACE(show_panel(panel)); break;
    case 2: TRACE(top_panel(panel)); break;
    case 3:
        /* In an empty stack ncurses loses track of the top; menu_guards.c covers that. */
        if (panel_below(NULL))
            TRACE(bottom_panel(panel));
        break;
    case 4: TRACE(replace_panel(panel, windows[index] = any_window(index))); break;
    case 5: TRACE(set_panel_userptr(panel, (void *)(intptr_t)y)); break;
    case 6:
        TRACE(del_panel(panel));
        panels[index] = NULL;
        break;
    case 7: TRACE(wnoutrefresh(window)); break;
    case 8: TRACE(untouchwin(window)); break;
    case 9: TRACE(panel ? mvwin(windows[index], y, x) : panel_hidden(NULL)); break;
    case 10: TRACE(!panel_window(panel) + !panel_userptr(panel) + !new_panel(NULL)); break;
    case 11:
        if (is_pad(window))
            TRACE(pnoutrefresh(window, 0, 0, y / 2, x / 2, y / 2 + 2, x / 2 + 3));
        break;
    case 12 ... 14: TRACE(move_panel(panel, y, x)); break;
    case 15 ... 17: TRACE(mvwaddstr(window, y / 2, x / 2, below(2) ? "XYZ" : "0")); break;
    case 18: update_panels_sp(screen); break;
    default: update_panels();
    }
    puts("");
}

static void run(void)
{
    for (int count = 0; count < STEPS; count++) {
        step();
        show_state();
    }
}

int main(int count, char **arguments)
{
    screen = open_screen();
    return count == 3 ? run_seeds(arguments[1], arguments[2], run) : 2;
}
