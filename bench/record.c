/* A preload that writes a program's curses and terminfo calls to $TRACE_FOLDER/PID, for replay.c. */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "trace.h"

/* curses.h is left out, since its macros and qualifiers would get in the wrappers' way. */
typedef void WINDOW, PANEL;
typedef unsigned chtype, attr_t, mmask_t;
typedef struct {
    attr_t attr;
    wchar_t chars[5];
    int pair;
} cchar_t;

/* ncurses calls its own functions too, and those calls are not the program's. */
static int depth;

static void write_out(const void *bytes, size_t size)
{
    static pid_t owner;
    static int file;
    if (owner != getpid()) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%d", getenv("TRACE_FOLDER"), owner = getpid());
        /* Well above the descriptors that programs close or count on. */
        int opened = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
        file = fcntl(opened, F_DUPFD_CLOEXEC, 500);
        close(opened);
    }
    if (write(file, bytes, size) != (ssize_t)size)
        owner = 0;
}

/* A program is killed when its keys run out, so what it did in its last moments is lost. */
static void put(const void *bytes, size_t size)
{
    static char buffer[1 << 14];
    static size_t used;
    for (size_t index = 0; index < size; index++) {
        buffer[used++] = ((const char *)bytes)[index];
        if (used == sizeof buffer)
            write_out(buffer, sizeof buffer), used = 0;
    }
}

static void put_item(enum kind kind, int64_t value) { put(&(struct item){kind, value}, sizeof(struct item)); }
static void put_number(int64_t number) { put_item(NUMBER, number); }
static void put_handle(const void *handle) { put_item(HANDLE, (intptr_t)handle); }

/* At least one whole cchar_t of zeros follows, as a terminator for any type. */
static void put_bytes(const void *bytes, size_t size)
{
    static const char zeros[48];
    size_t padded = (size + 47) / 16 * 16;
    if (!bytes)
        return put_number(0);
    put_item(BYTES, (int64_t)padded);
    put(bytes, size);
    put(zeros, padded - size);
}

static void put_array(const void *array, size_t size, int limit)
{
    size_t count = 0, offset = size == sizeof(cchar_t) ? sizeof(attr_t) : 0;
    while (array && count != (size_t)limit && memcmp((const char *)array + count * size + offset, "\0\0\0", size > 1 ? 4 : 1))
        count++;
    put_bytes(array, count * size);
}

/* Python loads ncurses where a search of the whole process does not see it. */
static void *find(void *scope, const char *name)
{
    void *symbol = dlsym(scope, name);
    return symbol ? symbol : dlsym(dlopen("libpanelw.so.6", RTLD_NOW), name);
}

#define REAL(name) ({ static void *real; (__typeof__(&name))(real ? real : (real = find(RTLD_NEXT, #name))); })
#define NOTE(call, steps) if (--depth == 0) { put_item(CALL, CALL_##call); steps }
#define WRAP_AS(call, type, name, parameters, arguments, steps) \
    type name parameters { depth++; type result = REAL(name) arguments; NOTE(call, steps) return result; }
#define WRAP(type, name, ...) WRAP_AS(name, type, name, __VA_ARGS__)
#define WRAP_VOID(name, parameters, arguments, steps) \
    void name parameters { depth++; REAL(name) arguments; NOTE(name, steps) }
#define HIDE(type, name, parameters, arguments) \
    type name parameters { depth++; type result = REAL(name) arguments; depth--; return result; }

#include "wrappers.h"

static void put_screen(void)
{
    const char *names[] = {"stdscr", "curscr", "newscr"};
    for (int index = 0; index < 3; index++)
        put_handle(*(void **)find(RTLD_DEFAULT, names[index]));
}

typedef int output_function(int);

WRAP_AS(open, WINDOW *, initscr, (void), (), put_screen();)
WRAP_AS(open, void *, newterm, (const char *name, FILE *out, FILE *in), (name, out, in), put_screen();)
WRAP_AS(key, int, wgetch, (WINDOW *window), (window), put_handle(window);)
WRAP_AS(key, int, wget_wch, (WINDOW *window, wint_t *key), (window, key), put_handle(window);)
WRAP(char *, tgoto, (const char *text, int x, int y), (text, x, y), put_array(text, 1, -1); put_number(x); put_number(y);)
WRAP(int, tputs, (const char *text, int count, output_function *output), (text, count, output), put_array(text, 1, -1); put_number(count);)
HIDE(int, endwin, (void), ())
HIDE(int, setupterm, (const char *name, int fd, int *error), (name, fd, error))
HIDE(int, tgetent, (char *buffer, const char *name), (buffer, name))

static char *expand(char *(*real)(const char *, ...), const char *text, va_list list)
{
    long p[9];
    for (int index = 0; index < 9; index++)
        p[index] = va_arg(list, long);
    depth++;
    char *result = real(text, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]);
    /* The few strings that take a string are left out. */
    if (--depth == 0 && text && !strstr(text, "%s")) {
        put_item(CALL, CALL_tparm);
        put_array(text, 1, -1);
        for (int index = 0; index < 9; index++)
            put_number((int)p[index]);
    }
    return result;
}

#define VARIADIC(type, name, parameters, last, call) \
    type name parameters { va_list list; va_start(list, last); type result = call; va_end(list); return result; }

VARIADIC(char *, tparm, (const char *text, ...), text, expand(REAL(tparm), text, list))
VARIADIC(char *, tiparm, (const char *text, ...), text, expand(REAL(tiparm), text, list))

/* Most calls have a word or two, and replaying those in the long form would cost more than the call. */
static bool is_short(const char *format)
{
    int words = 0;
    for (; *format; format++)
        if (*format == '%') {
            size_t length = strspn(format + 1, "-+ #'0123456789.*hlzjt");
            words += 1 + 2 * !!memchr(format + 1, '*', length) + SHORT_PRINTW_WORDS * !!strchr("efgEG", format[length + 1]);
        }
    return words <= SHORT_PRINTW_WORDS;
}

static void put_arguments(const char *format, va_list list, bool is_short)
{
    double doubles[PRINTW_DOUBLES] = {0};
    int words = 0, double_count = 0;
    while ((format = strchr(format, '%')) && words < PRINTW_WORDS - 2 && double_count < PRINTW_DOUBLES) {
        int precision = -1;
        for (format++; *format && strchr("-+ #'0123456789.*hlzjt", *format); format++) {
            if (*format == '.')
                precision = atoi(format + 1);
            if (*format == '*') {
                int number = va_arg(list, int);
                precision = format[-1] == '.' ? number : precision;
                put_number(number), words++;
            }
        }
        if (!*format)
            break;
        if (strchr("efgEG", *format))
            doubles[double_count++] = va_arg(list, double);
        else if (*format == 's')
            put_array(va_arg(list, char *), format[-1] == 'l' ? sizeof(wchar_t) : 1, precision), words++;
        else if (*format != '%')
            put_number(va_arg(list, long)), words++;
        format++;
    }
    for (; words < (is_short ? SHORT_PRINTW_WORDS : PRINTW_WORDS); words++)
        put_number(0);
    if (!is_short)
        put_bytes(doubles, sizeof doubles);
}

int vw_printw(WINDOW *window, const char *format, va_list list)
{
    va_list copy;
    va_copy(copy, list);
    depth++;
    int result = REAL(vw_printw)(window, format, list);
    if (--depth == 0) {
        put_item(CALL, is_short(format) ? CALL_short_printw : CALL_printw);
        put_handle(window);
        put_array(format, 1, -1);
        put_arguments(format, copy, is_short(format));
    }
    va_end(copy);
    return result;
}

#define STDSCR (*(void **)find(RTLD_DEFAULT, "stdscr"))

VARIADIC(int, wprintw, (WINDOW *window, const char *format, ...), format, vw_printw(window, format, list))
VARIADIC(int, printw, (const char *format, ...), format, vw_printw(STDSCR, format, list))
VARIADIC(int, mvwprintw, (WINDOW *window, int y, int x, const char *format, ...), format,
         wmove(window, y, x) ? -1 : vw_printw(window, format, list))
VARIADIC(int, mvprintw, (int y, int x, const char *format, ...), format,
         wmove(STDSCR, y, x) ? -1 : vw_printw(STDSCR, format, list))
