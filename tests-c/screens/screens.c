/* Calls that the random comparison cannot make: those that open screens, write past the windows,
 * or wait. The argument picks a group. Results go to the file "log"; each getch is a checkpoint. */
#include <curses.h>
#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

static FILE *log_file;

#define LOG(call) (fprintf(log_file, "%s = %ld\n", #call, (long)(call)), fflush(log_file))

static int put(int byte) { return putchar(byte); }

static int put_for(SCREEN *screen, int byte) { return screen ? putchar(byte) : ERR; }

static int count_rows(WINDOW *win, void *data) { return getmaxy(win) + (data != NULL); }

static int count_current_rows(SCREEN *screen, void *data) { return screen && !data ? getmaxy(stdscr) : ERR; }

static int formatted(int (*call)(WINDOW *, const char *, va_list), const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int result = call(stdscr, format, arguments);
    va_end(arguments);
    return result;
}

static void several(void)
{
    FILE *elsewhere = fopen("/dev/null", "r+");
    SCREEN *first = newterm(NULL, stdout, stdin);
    WINDOW *own = stdscr;
    start_color();
    init_pair(1, COLOR_RED, COLOR_BLUE);
    setenv("LINES", "7", 1);
    SCREEN *second = newterm(NULL, elsewhere, elsewhere);
    LOG(LINES), LOG(stdscr != own), LOG(has_colors_sp(first)), LOG(pair_content(1, NULL, NULL));
    LOG(use_screen(first, count_current_rows, NULL)), LOG(use_window(stdscr, count_rows, own));
    addstr("not on the first screen");
    LOG(refresh());
    wattrset(own, COLOR_PAIR(1));
    waddstr(own, "on the first screen");
    LOG(wrefresh(own)), LOG(endwin_sp(second)), LOG(isendwin_sp(first));
    LOG(set_term(first) == second), LOG(stdscr == own), LOG(COLORS), LOG(*termname());
    LOG(mouseinterval_sp(second, 5)), LOG(mouseinterval_sp(second, -1)), LOG(mouseinterval(-1));
    LOG(set_escdelay_sp(first, 40)), LOG(ESCDELAY);
    getch();
    LOG(endwin());
    delscreen(first);
    LOG(stdscr == NULL), LOG(refresh());
}

static void one_line(void)
{
    puts("above");
    filter();
    nofilter();
    filter();
    initscr();
    LOG(LINES), LOG(initscr() == stdscr);
    addstr("a long prompt: ");
    getch();
    erase();
    addstr("short");
    getch();
    endwin();
}

static void direct(void)
{
    SCREEN *screen = new_prescr();
    int pair = 2;
    filter_sp(screen);
    nofilter_sp(screen);
    screen = newterm_sp(screen, NULL, stdout, stdin);
    start_color();
    init_pair(1, COLOR_RED, COLOR_BLUE);
    init_pair(2, COLOR_GREEN, COLOR_BLACK);
    refresh();
    LOG(mvcur(0, 0, 2, 5)), LOG(vidattr(A_BOLD | COLOR_PAIR(1))), putchar('a');
    LOG(mvcur(2, 6, 2, 1)), LOG(vid_attr(A_UNDERLINE, 2, NULL)), putchar('b');
    LOG(mvcur_sp(screen, -1, -1, 7, 30)), LOG(vidputs(A_REVERSE, put)), putchar('c');
    LOG(mvcur(7, 31, 8, 0)), LOG(vid_puts(A_NORMAL, 1, &pair, put)), putchar('d');
    LOG(vidattr_sp(screen, A_BLINK)), putchar('e');
    LOG(vid_attr_sp(screen, A_BOLD, 1, NULL)), putchar('f');
    LOG(vidputs_sp(screen, A_NORMAL, put_for)), putchar('g');
    LOG(vid_puts_sp(screen, A_NORMAL, 0, NULL, put_for)), putchar('h');
    LOG(mvcur(8, 5, 8, 5)), LOG(mvcur(8, 5, 99, 3));
    fflush(stdout);
    LOG(flash()), LOG(flash_sp(screen)), LOG(beep());
    LOG(read(0, &pair, 1));
    LOG(def_shell_mode()), LOG(def_shell_mode_sp(screen));
    endwin();
}

static void restarted(void)
{
    SCREEN *screen = newterm(NULL, stdout, stdin);
    int status = 0;
    raw();
    noecho();
    mvaddstr(3, 3, "kept");
    refresh();
    LOG(restartterm("xterm", 1, &status)), LOG(status), LOG(strcmp(termname(), "xterm"));
    LOG(restartterm_sp(screen, "no-such-terminal", 1, &status)), LOG(status);
    mvaddstr(5, 5, "added");
    getch();
    endwin();
    exit_curses(3);
}

static void printer(void)
{
    FILE *file = fopen("printed", "w");
    char data[] = "text";
    SCREEN *screen = newterm("vt100", file, stdin);
    LOG(mcprint(data, 4)), LOG(mcprint_sp(screen, data, 2));
    newterm("linux", file, stdin);
    LOG(mcprint(data, 4));
}

static void scanning(void)
{
    int number = 0;
    char word[8] = "";
    initscr();
    LOG(formatted(vw_printw, "%s %d: ", "first", 1));
    LOG(formatted(vw_scanw, "%d %7s", &number, word)), LOG(number), LOG(strlen(word));
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    LOG(formatted(vwprintw, "%-8.3f|", 2.5));
    LOG(formatted(vwscanw, "%d", &number)), LOG(number);
    nocbreak();
    for (int key = 0; key != '\n';)
        LOG(key = getch());
    endwin();
}

static void clicking(void)
{
    MEVENT event;
    initscr();
    noecho();
    keypad(stdscr, TRUE);
    mousemask(BUTTON1_CLICKED | BUTTON1_DOUBLE_CLICKED, NULL);
    for (int key = 0; key != 'q';) {
        LOG(key = getch());
        if (key == KEY_MOUSE && LOG(getmouse(&event)) == 0)
            LOG(event.bstate), LOG(event.y), LOG(event.x);
    }
    endwin();
}

static void environment(void)
{
    initscr();
    start_color();
    short foreground, background;
    pair_content(0, &foreground, &background);
    LOG(LINES), LOG(COLS), LOG(ESCDELAY), LOG(TABSIZE), LOG(foreground), LOG(background);
    box(stdscr, 0, 0);
    mvaddstr(1, 1, "a\tb");
    getch();
    endwin();
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } groups[] = {{"several", several},   {"filter", one_line},   {"direct", direct},
                  {"restart", restarted}, {"printer", printer},   {"scanning", scanning},
                  {"clicking", clicking}, {"environment", environment}};
    setlocale(LC_ALL, "");
    log_file = fopen("log", "w");
    for (size_t index = 0; argc > 1 && index < sizeof groups / sizeof *groups; index++) {
        if (strcmp(argv[1], groups[index].name) == 0) {
            groups[index].run();
            return 0;
        }
    }
    return 2;
}
