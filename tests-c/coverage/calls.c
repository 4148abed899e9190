/* Direct calls of the functions that the other programs reach only through a pointer, or only on
 * recurses. The results go to standard output, to be compared with the reference's. */
#include <curses.h>
#include <stdarg.h>
#include <stdlib.h>
#include <term.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define SHOW(call) printf("%s = %d\n", #call, (int)(call))

static int on_ripped(WINDOW *win, int width) { return SHOW(getbegy(win)), SHOW(width); }

static int print(bool by_old_name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = by_old_name ? vwprintw(stdscr, format, arguments) : vw_printw(stdscr, format, arguments);
    va_end(arguments);
    return result;
}

static int scan(bool by_old_name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = by_old_name ? vwscanw(stdscr, format, arguments) : vw_scanw(stdscr, format, arguments);
    va_end(arguments);
    return result;
}

static void show_size(void) { printf("%d by %d, stdscr %d by %d\n", LINES, COLS, getmaxy(stdscr), getmaxx(stdscr)); }

static void resize(SCREEN *screen)
{
    SHOW(resize_term(12, 40)), show_size();
    SHOW(resize_term_sp(screen, 14, 50)), show_size();
    SHOW(resizeterm(16, 60)), show_size(), SHOW(getch());
    SHOW(resizeterm_sp(screen, 18, 70)), show_size(), SHOW(getch());
}

/* Standard input must hold two lines, each with a number. */
int main(void)
{
    SCREEN *screen = new_prescr();
    use_env_sp(screen, TRUE);
    use_tioctl_sp(screen, FALSE);
    SHOW(slk_init_sp(screen, 1));
    SHOW(ripoffline_sp(screen, 1, on_ripped));
    screen = newterm_sp(screen, "xterm", fopen("/dev/null", "w"), stdin);
    if (!screen)
        return 1;
    show_size();
    SHOW(slk_set(8, "last", 0)), SHOW(slk_set(9, "too far", 0));

    char row[20];
    for (int by_old_name = 0; by_old_name < 2; by_old_name++) {
        int number = 0;
        SHOW(print(by_old_name, "%s %d: ", "line", by_old_name));
        SHOW(scan(by_old_name, "%d", &number)), SHOW(number);
        mvinnstr(by_old_name, 0, row, sizeof row - 1);
        puts(row);
        move(1, 0);
    }

    resize(screen);
    puts(tiparm(cursor_address, 4, 2) + 1);
    SHOW(delay_output_sp(screen, 1));
    endwin();
    exit_curses(3);
}
