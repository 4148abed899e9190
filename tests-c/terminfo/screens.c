/* The terminfo calls while screens exist, each screen on a line of its own. */
#include <curses.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>

#include "show.h"

static SCREEN *open_screen(SCREEN *blank, const char *name, speed_t speed)
{
    int master, line;
    struct termios modes;
    struct winsize size = {.ws_row = 30, .ws_col = 100};
    if (openpty(&master, &line, NULL, NULL, &size) != 0 || tcgetattr(line, &modes) != 0)
        exit(2);
    cfsetspeed(&modes, speed);
    tcsetattr(line, TCSANOW, &modes);
    FILE *stream = fdopen(line, "r+");
    return blank ? newterm_sp(blank, name, stream, stream) : newterm(name, stream, stream);
}

static int put(int byte)
{
    return putchar(byte < ' ' ? '.' : byte);
}

static int put_for_screen(SCREEN *screen, int byte)
{
    return screen != NULL ? put(byte) : EOF;
}

static void show_terminal(SCREEN *screen)
{
    TEXT(termname_sp(screen));
    TEXT(tigetstr_sp(screen, "cuu1"));
    TEXT(tgetstr_sp(screen, "up", NULL));
    printf("%d %d %d %d %d\n", tigetnum_sp(screen, "lines"), tigetflag_sp(screen, "xon"),
           tgetnum_sp(screen, "co"), tgetflag_sp(screen, "xo"), baudrate_sp(screen));
}

static void show_current(SCREEN *screen)
{
    show_terminal(screen);
    TEXT(longname_sp(screen));
    TEXT(longname());
    TEXT(termname());
    printf("%d %d %d\n", has_ic_sp(screen), has_il_sp(screen), baudrate());
    NUMBER(tputs_sp(screen, "a$<10>b$<20/>", 1, put_for_screen));
    NUMBER(tputs("a$<10>b$<20/>", 1, put));
    NUMBER(tputs(tigetstr("bel"), 1, put));
    NUMBER(putp("a$<10>b"));
    NUMBER(putp_sp(screen, "a$<10>b"));
}

/* Where ncurses 6.4 ignores the screen that it is given. */
static int beyond_the_reference(void)
{
    SCREEN *blank = new_prescr();
    use_env_sp(blank, FALSE);
    use_tioctl_sp(blank, FALSE);
    SCREEN *first = open_screen(blank, "slow", B2400);
    open_screen(NULL, "adm42", B9600);
    printf("%s %d %d %d", longname_sp(first), has_ic_sp(first), has_il_sp(first),
           tigetnum_sp(first, "lines"));
    return 0;
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "beyond") == 0)
        return beyond_the_reference();
    SCREEN *first = open_screen(NULL, "slow", B2400);
    show_current(first);
    SCREEN *second = open_screen(NULL, "adm42", B9600);
    show_current(second);
    show_terminal(first);
    set_term(first);
    show_terminal(second);

    /* Programs mix termcap or a second setupterm with curses. */
    NUMBER(tgetent(NULL, "vt100"));
    show_current(first);
    NUMBER(tgetent(NULL, "linux"));
    NUMBER(setupterm("xterm", 1, NULL));
    show_current(first);
    set_term(second);
    show_current(second);
    return 0;
}
