/* Turns calls_list.h into a function for each call and a table of them. */

enum group {
    TEXT = 't', LINE = 'l', ERASE = 'e', INSERT = 'i', STYLE = 's', READ = 'g', FAMILY = 'w',
    PAD = 'p', REFRESH = 'r', COLOR = 'c', MODE = 'm', INPUT = 'k', MOUSE = 'o', SIZE = 'z',
    LABELS = 'a', DUMP = 'd', BEFORE = 'b', VIEW = 'v'
};

static int number(int i) { return arguments[i].numbers[0]; }

static char *bytes(int i)
{
    static char text[MAX_NUMBERS];
    for (int at = 0; at <= arguments[i].count; at++)
        text[at] = (char)arguments[i].numbers[at];
    return text;
}

/* Each complex character is five numbers: attributes, pair, and three characters. */
__attribute__((unused)) static cchar_t *complex(int i)
{
    static cchar_t storage[MAX_ARGUMENTS][MAX_NUMBERS / 5 + 1];
    memset(storage[i], 0, sizeof storage[i]);
    for (int at = 0; at < arguments[i].count / 5; at++) {
        const int *part = &arguments[i].numbers[5 * at];
        attr_t pair = (attr_t)(part[1] > 255 ? 255 : part[1]) << 8;
        storage[i][at] = (cchar_t){(attr_t)part[0] | pair, {part[2], part[3], part[4]}, part[1]};
    }
    return storage[i];
}

static void *copied_to_result(int i)
{
    return memcpy(results[i].bytes, arguments[i].numbers, sizeof(int) * (size_t)arguments[i].count);
}

static int on_ripped(WINDOW *win, int columns)
{
    int slot = 1;
    while (windows[slot])
        slot++;
    windows[slot] = win;
    return mvwprintw(win, 0, 0, "%d", columns);
}

/* Argument kinds. tests/random/generate.rs says what each letter stands for. */
#define KIND_screen(i) screen
#define KIND_format(i) "%s%d"
#define KIND_pattern(i) "%9s"
#define KIND_null(i) NULL
#define KIND_word(i) ((char *)results[i].bytes)
#define KIND_o(i) ((void *)results[i].bytes)
#define KIND_w(i) (number(i) < WINDOWS ? windows[number(i)] : NULL)
#ifdef NARROW
#define KIND_P(i) NULL
#else
#define KIND_P(i) (arguments[i].count ? arguments[i].numbers : NULL)
#endif
#define KIND_R(i) on_ripped
#define KIND_L(i) (arguments[i].count ? complex(i) : NULL)
#define KIND_k(i) ((chtype *)arguments[i].numbers)
#define KIND_S(i) ((wchar_t *)arguments[i].numbers)
#define KIND_q(i) (arguments[i].count ? bytes(i) : NULL)
#define KIND_I KIND_S
#define KIND_s bytes
#define KIND_i bytes
#define KIND_t bytes
#define KIND_T bytes
#define KIND_C complex
#define KIND_G complex
#define KIND_J complex
#define KIND_K complex
#define KIND_Y copied_to_result
#define KIND_X copied_to_result
#define KIND_m copied_to_result
#define KIND_a number
#define KIND_b number
#define KIND_c number
#define KIND_d number
#define KIND_D number
#define KIND_e number
#define KIND_E number
#define KIND_f number
#define KIND_F number
#define KIND_g number
#define KIND_h number
#define KIND_H number
#define KIND_j number
#define KIND_l number
#define KIND_M number
#define KIND_n number
#define KIND_p number
#define KIND_r number
#define KIND_u number
#define KIND_U number
#define KIND_v number
#define KIND_V number
#define KIND_x number
#define KIND_y number

static long slot_of(WINDOW *win)
{
    for (int slot = 0; slot < WINDOWS; slot++)
        if (windows[slot] == win)
            return slot;
    return -1;
}

static long keep_window(WINDOW *win)
{
    long slot = win ? slot_of(NULL) : -2;
    if (slot >= 0)
        windows[slot] = win;
    else if (win)
        delwin(win);
    return slot;
}

static long keep_bytes(const void *text, size_t length)
{
    memcpy(results[MAX_ARGUMENTS - 1].bytes, text, length);
    return (long)length;
}

static long keep_text(const char *text) { return text ? keep_bytes(text, strlen(text)) : -1; }

__attribute__((unused)) static long keep_wide_text(const wchar_t *text)
{
    return text ? keep_bytes(text, sizeof *text * wcslen(text)) : -1;
}

static void never_wait(void)
{
    for (int slot = 0; slot < WINDOWS; slot++) {
        nodelay(windows[slot], TRUE);
        notimeout(windows[slot], FALSE);
    }
}

/* After reading a line, ncurses 6.4 leaves raw mode on record as the program's. */
static int after_reading(int result) { return def_prog_mode(), result; }

#define RESULT_number(call) (long)(call)
#define RESULT_nothing(call) ((call), 0)
#define RESULT_reading(call) (never_wait(), after_reading(call))
#define RESULT_text keep_text
#define RESULT_wide_text keep_wide_text
#define RESULT_new_window keep_window
#define RESULT_slot slot_of

/* Calls that need a little more than their arguments. */

static int delete_window(WINDOW *win)
{
    long slot = slot_of(win);
    /* Keeps stdscr, and ripped-off rows, which the reference goes on using after they are freed. */
    if (win && (slot == 0 || (win->_maxy == 0 && LINES <= curscr->_maxy)))
        return 0;
    /* The reference frees a pad from under its subpads. */
    for (int child = 0; child < WINDOWS; child++)
        if (is_pad(win) && wgetparent(windows[child]) == win)
            return 0;
    int result = delwin(win);
    if (result == OK)
        windows[slot] = NULL;
    return result;
}

static int copy_window(WINDOW *from, WINDOW *to, int y, int x, int top, int left, int bottom, int right, int skips)
{
    /* The reference accepts a rectangle one too large, and reads past the source. */
    if (from && (y + bottom - top == getmaxy(from) || x + right - left == getmaxx(from)))
        return 0;
    return copywin(from, to, y, x, top, left, bottom, right, skips);
}

static void log_dump(const char *label, WINDOW *win, FILE *file)
{
    char line[16384];
    if (putwin(win, file) == OK)
        for (rewind(file); fgets(line, sizeof line, file);)
            fprintf(log_file, "! %s %s", label, line[0] & 0x80 ? "the release of ncurses\n" : line);
    rewind(file);
}

/* The reference reads A_PROTECT back as A_REVERSE and A_INVIS as A_BLINK, drops A_ITALIC, turns
 * attributes off only all at once, and swaps the halves of a wide character. */
static bool is_misread(WINDOW *win)
{
    const attr_t misnamed = A_PROTECT | A_INVIS | A_ITALIC;
    attr_t last = 0;
    for (int y = 0; y <= win->_maxy; y++) {
        for (int x = 0; x <= win->_maxx; x++) {
            attr_t attrs = cell_at(win, y, x).attr & ~A_COLOR;
            if (attrs & (misnamed | A_CHARTEXT) || (attrs && last & ~attrs))
                return true;
            last = attrs;
        }
    }
    return (win->_attrs | win->_bkgd) & misnamed || (win->_parent && is_misread(win->_parent));
}

/* Logs the dump of a window, and that of the window read from it. */
static WINDOW *reload(WINDOW *win, int names_screen)
{
    FILE *file = tmpfile(), *again = tmpfile();
    log_dump("dump", win, file);
    WINDOW *copy = names_screen ? getwin_sp(screen, file) : getwin(file);
    log_dump("again", copy, again);
    fclose(file);
    fclose(again);
    /* The reference also refuses a window of one row or column, and forgets two fields. */
    if (copy && (is_misread(win) || !win->_maxy || !win->_maxx) && delwin(copy) == OK)
        return NULL;
    if (copy)
        copy->_bkgd = 0;
#ifndef NARROW
    if (copy)
        copy->_color = 0;
#endif
    return copy;
}

/* Saves the screen, changes it, and brings it back. */
static int revisit(int way)
{
    if (newscr->_cury > newscr->_maxy || newscr->_curx > newscr->_maxx)
        return 0;
    if (is_misread(stdscr) || is_misread(newscr))
        return 0;
    int results = scr_dump("dump");
    mvaddstr(1, 1, "gone");
    wnoutrefresh(stdscr);
    if (is_misread(newscr))
        return results;
    if (way % 3 == 0)
        results += way % 2 ? scr_restore("dump") : scr_restore_sp(screen, "dump");
    doupdate();
    results += scr_dump("dump");
    if (way % 3 == 1)
        results += way % 2 ? scr_init("dump") : scr_init_sp(screen, "dump");
    if (way % 3 == 2)
        results += way % 2 ? scr_set("dump") : scr_set_sp(screen, "dump");
    return results + doupdate();
}

static int repaint(void) { return wrefresh(curscr); }

static int half_delay(int tenths) { return (tenths % 2 ? halfdelay(tenths) : halfdelay_sp(screen, tenths)) + 2 * cbreak(); }

static int unread_bytes(void)
{
    int count = 0;
    ioctl(slave, FIONREAD, &count);
    return count;
}

/* The kernel takes in typed bytes a little later, and they must meet the modes of this moment.
 * Polling waits for that if nothing is ready to be read. Otherwise, only raw bytes can be counted. */
static int type(const char *text)
{
    struct termios modes;
    int before = unread_bytes();
    if (tcgetattr(slave, &modes) != 0 || (modes.c_lflag & ICANON && before > 0))
        return 0;
    /* In the shell's modes, the tty's echo would spoil the screen. */
    if (modes.c_lflag & ECHO)
        return 0;
    int count = (int)write(master, text, strlen(text));
    poll(&(struct pollfd){.fd = slave, .events = POLLIN}, 1, 0);
    while (!(modes.c_lflag & ICANON) && unread_bytes() < before + count)
        usleep(50);
    return count;
}

/* Types reports and reads them. After an unwanted event the reference blocks even with nodelay, and
 * then returns an empty KEY_MOUSE; so reading cannot block here, and those are left out. */
static int use_mouse(const char *reports)
{
    int *found = KIND_o(0), count = 0;
    type(reports);
    keypad(stdscr, TRUE);
    fcntl(slave, F_SETFL, O_NONBLOCK);
    for (int failures = 0; failures < 3;) {
        MEVENT event;
        int key = getch();
        failures += key == ERR;
        if (key != KEY_MOUSE && key != ERR)
            found[count++] = key;
        else if (key == KEY_MOUSE && getmouse(&event) == OK)
            found[count++] = (int)event.bstate, found[count++] = event.x << 8 | event.y;
    }
    fcntl(slave, F_SETFL, 0);
    return count;
}

static int resize_both(int rows, int columns, int notifies)
{
    rows = abs(rows), columns = abs(columns);
    struct winsize size = {.ws_row = (unsigned short)(rows + 7), .ws_col = (unsigned short)(columns + 7)};
    ioctl(master, TIOCSWINSZ, &size);
    fprintf(log_file, "! size %d %d\n", size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
    if (rows % 2)
        return (notifies ? resizeterm : resize_term)(size.ws_row, size.ws_col);
    return (notifies ? resizeterm_sp : resize_term_sp)(screen, size.ws_row, size.ws_col);
}

#define ARGUMENTS_1(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_2(i + 1, __VA_ARGS__))
#define ARGUMENTS_2(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_3(i + 1, __VA_ARGS__))
#define ARGUMENTS_3(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_4(i + 1, __VA_ARGS__))
#define ARGUMENTS_4(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_5(i + 1, __VA_ARGS__))
#define ARGUMENTS_5(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_6(i + 1, __VA_ARGS__))
#define ARGUMENTS_6(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_7(i + 1, __VA_ARGS__))
#define ARGUMENTS_7(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_8(i + 1, __VA_ARGS__))
#define ARGUMENTS_8(i, kind, ...) KIND_##kind(i) __VA_OPT__(, ARGUMENTS_9(i + 1, __VA_ARGS__))
#define ARGUMENTS_9(i, kind) KIND_##kind(i)

#define BOTH(group, result, name, ...) \
    ONE(group, result, name, __VA_ARGS__) ONE(group, result, name##_sp, screen __VA_OPT__(,) __VA_ARGS__)
#define TWO(group, result, name, ...) \
    ONE(group, result, name, __VA_ARGS__) ONE(group, result, w##name, w __VA_OPT__(,) __VA_ARGS__)
#define FOUR(group, result, name, ...) \
    TWO(group, result, name, __VA_ARGS__) ONE(group, result, mv##name, y, x __VA_OPT__(,) __VA_ARGS__) \
    ONE(group, result, mvw##name, w, y, x __VA_OPT__(,) __VA_ARGS__)

#define ONE(group, result, name, ...) \
    static long run_##name(void) { return RESULT_##result(name(__VA_OPT__(ARGUMENTS_1(0, __VA_ARGS__)))); }
#include "calls_list.h"
#undef ONE

static const struct call {
    const char *name;
    enum group group;
    const char *kinds;
    long (*run)(void);
} calls[] = {
#define ONE(group, result, name, ...) {#name, group, #__VA_ARGS__, run_##name},
#include "calls_list.h"
    {0}};
