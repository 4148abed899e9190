/* The calls that ncurses 6.5 added. Debian 12's ncurses lacks them, so the results are asserted. */
#include <assert.h>
#include <curses.h>
#include <pty.h>
#include <string.h>
#include <term.h>

static void check_modes(SCREEN *screen, int in_cbreak, int in_raw, int echoes, int maps_return)
{
    assert(is_cbreak() == in_cbreak && is_cbreak_sp(screen) == in_cbreak);
    assert(is_raw() == in_raw && is_raw_sp(screen) == in_raw);
    assert(is_echo() == echoes && is_echo_sp(screen) == echoes);
    assert(is_nl() == maps_return && is_nl_sp(screen) == maps_return);
}

int main(void)
{
    int master, slave, count, text_mask;
    assert(openpty(&master, &slave, NULL, NULL, NULL) == 0);
    FILE *terminal = fdopen(slave, "r+");
    SCREEN *screen = newterm("xterm", terminal, terminal);

    raw(), noecho(), nl();
    check_modes(screen, 1, 1, 0, 1);
    noraw(), echo(), nonl();
    check_modes(screen, 0, 0, 1, 0);

    assert(tiscan_s(&count, &text_mask, "%p1%d%p2%s") == OK && count == 2 && text_mask == 2);
    assert(strcmp(tiparm_s(count, text_mask, "%p1%d%p2%s", 4, "x"), "4x") == 0);
    return endwin();
}
