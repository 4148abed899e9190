/* Prints what each macro with parameters gives, so that two sets of headers can be compared. */
#include <curses.h>
#include <term.h>

#define SHOW(expression) printf("%s = %ld\n", #expression, (long)(expression))
#define SHOW_PAIR(statement) \
    do { int y = -7, x = -7; statement; printf("%s: %d %d\n", #statement, y, x); } while (0)

static void show_window(WINDOW *win)
{
    SHOW_PAIR(getyx(win, y, x));
    SHOW_PAIR(getbegyx(win, y, x));
    SHOW_PAIR(getmaxyx(win, y, x));
    SHOW_PAIR(getparyx(win, y, x));
    SHOW_PAIR(SHOW(wgetscrreg(win, &y, &x)));
    SHOW(getattrs(win));
    SHOW(getbkgd(win));
    SHOW(wgetdelay(win));
    SHOW(wgetparent(win) == stdscr);
    SHOW(is_cleared(win));
    SHOW(is_idcok(win));
    SHOW(is_idlok(win));
    SHOW(is_immedok(win));
    SHOW(is_keypad(win));
    SHOW(is_leaveok(win));
    SHOW(is_nodelay(win));
    SHOW(is_notimeout(win));
    SHOW(is_pad(win));
    SHOW(is_scrollok(win));
    SHOW(is_subwin(win));
    SHOW(is_syncok(win));
    for (int line = -1; line < 5; line++)
        SHOW(is_linetouched(win, line));
}

int main(void)
{
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    WINDOW *win = derwin(stdscr, 4, 9, 2, 3);
    show_window(NULL);
    show_window(newpad(3, 7));
    wmove(win, 1, 5);
    wattrset(win, A_BOLD | A_ITALIC);
    wbkgdset(win, '.');
    int (*const options[])(WINDOW *, bool) = {
        clearok, idlok, keypad, leaveok, nodelay, notimeout, scrollok, syncok,
    };
    for (size_t index = 0; index < sizeof options / sizeof *options; index++) {
        options[index](win, TRUE);
        show_window(win);
    }

    setsyx(4, 6);
    SHOW_PAIR(getsyx(y, x));
    setsyx(-1, -1);
    SHOW_PAIR(getsyx(y, x));
    setsyx(1, 2);
    SHOW_PAIR(getsyx(y, x));

    static const long constants[] = {
        KEY_F(12), COLOR_PAIR(3), COLOR_PAIR(300), PAIR_NUMBER(A_BOLD | 0x1234), PAIR_NUMBER(-1),
        NCURSES_BITS(3, 9), NCURSES_MOUSE_MASK(4, 3), BUTTON_RELEASE(~0, 1), BUTTON_PRESS(~0, 2),
        BUTTON_CLICK(~0, 3), BUTTON_DOUBLE_CLICK(~0, 4), BUTTON_TRIPLE_CLICK(~0, 5),
        BUTTON_RESERVED_EVENT(~0, 2),
    };
    for (size_t index = 0; index < sizeof constants / sizeof *constants; index++)
        SHOW(constants[index]);

    SHOW(crmode());
    SHOW(nocrmode());
    SHOW(saveterm());
    SHOW(resetterm());
    SHOW(fixterm());
    gettmode();
    SHOW(setterm("vt100"));
    SHOW(columns);
    return 0;
}
