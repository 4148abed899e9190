/* The terminfo and termcap calls that need no screen. The argument chooses a group. */
#include <curses.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termcap.h>

#include "show.h"

static int open_line(speed_t speed, unsigned short rows, unsigned short width)
{
    int master, line;
    struct termios modes;
    struct winsize size = {.ws_row = rows, .ws_col = width};
    if (openpty(&master, &line, NULL, NULL, &size) != 0 || tcgetattr(line, &modes) != 0)
        exit(2);
    cfsetspeed(&modes, speed);
    tcsetattr(line, TCSANOW, &modes);
    return line;
}

static void show_lookups(void)
{
    static const char *const NAMES[] = {"am", "cols", "cup", "AX", "E3", "U8", "kUP5", "co",
                                        "cm", "cmx", "c", "", "hz", "wsl", "pfx", "auto_left_margin"};
    for (size_t index = 0; index < sizeof NAMES / sizeof *NAMES; index++) {
        const char *name = NAMES[index];
        printf("%s: %d %d %d %d %d %d %d %d\n", name, tigetflag(name), tigetnum(name),
               tgetflag(name), tgetnum(name), tigetflag_sp(NULL, name), tigetnum_sp(NULL, name),
               tgetflag_sp(NULL, name), tgetnum_sp(NULL, name));
        TEXT(tigetstr(name));
        TEXT(tigetstr_sp(NULL, name));
        TEXT(tgetstr(name, NULL));
        TEXT(tgetstr_sp(NULL, name, NULL));
    }
    TEXT(longname());
    TEXT(termname());
    TEXT(termname_sp(NULL));
    TEXT(ttytype);
    printf("%d %d %d %d %d %d\n", has_ic(), has_il(), baudrate(), has_ic_sp(NULL), has_il_sp(NULL),
           baudrate_sp(NULL));
}

static void switching(void)
{
    int code;
    show_lookups();
    NUMBER(delay_output(1));
    NUMBER(del_curterm(NULL));
    TEXT(tparm("%p1%d", 3L));
    static const char *const NAMES[] = {"", "no-such", "x/../v/vt100", "unknown", "tty33", "dumb"};
    for (size_t index = 0; index < sizeof NAMES / sizeof *NAMES; index++) {
        NUMBER(setupterm(NAMES[index], 1, &code));
        printf("%d %d\n", code, cur_term != NULL);
    }

    NUMBER(setupterm("linux", open_line(B9600, 0, 0), NULL));
    TERMINAL *first = cur_term;
    TEXT(tparm("%{5}%PA"));
    show_lookups();
    NUMBER(use_extended_names(FALSE));
    NUMBER(setupterm(NULL, open_line(B115200, 30, 100), NULL));
    show_lookups();
    NUMBER(use_extended_names(TRUE));
    NUMBER(ospeed);
    TEXT(tparm("%gA%d"));
    TERMINAL *second = set_curterm(first);
    NUMBER(ospeed);
    TEXT(tparm("%gA%d"));
    TEXT(cursor_up);
    show_lookups();
    NUMBER(set_curterm_sp(NULL, second) == first);
    NUMBER(max_colors);
    NUMBER(max_pairs);
    columns = 33;
    NUMBER(tigetnum("cols"));
    cur_term = first;
    NUMBER(tigetnum("colors"));
    NUMBER(del_curterm_sp(NULL, second));
    NUMBER(del_curterm(first));
    NUMBER(cur_term == NULL);
    show_lookups();

    TEXT(curses_version());
    NUMBER(curses_trace(1));
    NUMBER(curses_trace(0));
    NUMBER(napms(1));
    NUMBER(napms_sp(NULL, -1));
    exit_terminfo(7);
}

static void termcap(void)
{
    char buffer[2][2048], strings[100], *area = strings, *nowhere = NULL;
    NUMBER(tgetent(buffer[0], "xterm"));
    TERMINAL *first = cur_term;
    NUMBER(tgetent(buffer[0], "xterm"));
    NUMBER(cur_term == first);
    show_lookups();
    NUMBER(tgetstr("cm", &area) == strings);
    TEXT(tgetstr("me", &area));
    TEXT(tgetstr("zz", &area));
    TEXT(tgetstr("up", &nowhere));
    NUMBER(area - strings);
    TEXT(strings);
    TEXT(tigetstr("sgr0"));
    static const char *const FORMATS[] = {"%d;%d", "%i%d;%d", "%r%2;%3%.%+ ", "plain", "%p1%d",
                                          "%p3%d", "%p1%s",   "%p1%c%p2%c",   "%d$<2>", NULL};
    for (size_t index = 0; index < sizeof FORMATS / sizeof *FORMATS; index++)
        TEXT(tgoto(FORMATS[index], 0, 10));
    static const char *const NAMES[] = {"vt52", "no-such", "tty33", "unknown", "", "vt100", NULL};
    for (size_t index = 0; index < sizeof NAMES / sizeof *NAMES; index++) {
        NUMBER(tgetent_sp(NULL, buffer[1], NAMES[index]));
        TEXT(UP);
        TEXT(BC);
        NUMBER(PC);
    }
    set_curterm(first);
    TEXT(tgetstr("me", NULL));
}

static void sizes(void)
{
    static const char *const NAMES[] = {"xterm", "linux", "aaa-60", "dumb"};
    static const char *const VALUES[] = {NULL, "50", "0", "-3", "0x20", "12x", "", "40000"};
    int devices[] = {open_line(B9600, 30, 100), open_line(B9600, 0, 0), -1};
    for (int choice = 0; choice < 4 * 4 * 8 * 3; choice++) {
        const char *value = VALUES[choice / 16 % 8];
        use_env(choice & 1);
        use_tioctl(choice & 2);
        unsetenv("LINES");
        setenv("COLUMNS", "70", 1);
        if (value != NULL)
            setenv("LINES", value, 1);
        setupterm(NAMES[choice / 4 % 4], devices[choice / 128], NULL);
        printf("%d: %d %d, %d %d, %d %d, %d, %s ", choice, LINES, COLS, lines, columns,
               tigetnum("lines"), tigetnum("cols"), TABSIZE, getenv("COLUMNS"));
        TEXT(getenv("LINES"));
        del_curterm(cur_term);
    }
}

static int put(int byte)
{
    return printf(byte > ' ' && byte <= '~' ? "%c" : "<%d>", byte);
}

static int put_for_screen(SCREEN *screen, int byte)
{
    return screen == NULL ? put(byte) : EOF;
}

/* Programs call back into the library from their output function. */
static int put_and_ask(int byte)
{
    return put(byte + tigetflag("am"));
}

static void padding(void)
{
    static const char *const STRINGS[] = {
        "a$<10>b", "a$<10/>", "a$<1.59*>", "$",      "$x$<",    "a$<x>b",  "a$<5b", "a$<5x>b",
        "$$<5>",   "$<.5*/>", "$<>b",      "$<2**>", "20a",     "$<5>$<",  "$<5.>", "\351\200",
    };
    static const char *const NAMES[] = {"vt100", "xterm", "adm42", "dumb"};
    NUMBER(tputs("a$<10>b", 1, put));
    for (size_t name = 0; name < sizeof NAMES / sizeof *NAMES; name++) {
        setupterm(NAMES[name], open_line(B4800, 0, 0), NULL);
        for (size_t index = 0; index < sizeof STRINGS / sizeof *STRINGS; index++) {
            NUMBER(tputs(STRINGS[index], 3, put));
            NUMBER(putp(STRINGS[index]));
        }
        NUMBER(putp(""));
        NUMBER(tputs("a$<9*>", 0, put));
        NUMBER(tputs("a$<9*>", -2, put));
        NUMBER(tputs_sp(NULL, "a$<4>", 1, put_for_screen));
        NUMBER(tputs("abc", 1, put_and_ask));
        NUMBER(putp("a$<4>b"));
        NUMBER(putp_sp(NULL, "a$<4>b"));
        NUMBER(putp("a$<4/>b"));
        if (no_pad_char)
            NUMBER(delay_output(6));
        ospeed = B19200;
        PC = '*';
        NUMBER(tputs("a$<4>", 1, put));
    }
    NUMBER(tputs(NULL, 1, put));
}

/* ncurses 6.4 crashes here. */
static void delay(void)
{
    setupterm("vt100", open_line(B4800, 0, 0), NULL);
    PC = '*';
    if (delay_output(6) != OK || delay_output_sp(NULL, -1) != OK)
        exit(1);
}

static void names(void)
{
    for (int code = KEY_MIN - 1; code <= KEY_RESIZE + 1; code++)
        TEXT(keyname(code));
    const char *const *tables[] = {boolnames, boolcodes, boolfnames, numnames, numcodes,
                                   numfnames, strnames,  strcodes,   strfnames};
    for (size_t table = 0; table < sizeof tables / sizeof *tables; table++)
        for (const char *const *name = tables[table]; *name != NULL; name++)
            printf("%zu %s\n", table, *name);
}

static void own_terminal(void)
{
    setupterm(NULL, 1, NULL);
    TEXT(termname());
    TEXT(longname());
    TEXT(tigetstr("bel"));
    NUMBER(tigetnum("colors"));
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } GROUPS[] = {{"switching", switching}, {"termcap", termcap}, {"sizes", sizes},
                  {"padding", padding},     {"names", names},     {"own", own_terminal},
                  {"delay", delay}};
    for (size_t index = 0; argc == 2 && index < sizeof GROUPS / sizeof *GROUPS; index++) {
        if (strcmp(argv[1], GROUPS[index].name) == 0) {
            GROUPS[index].run();
            return 0;
        }
    }
    return 2;
}
