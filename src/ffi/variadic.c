/* The variadic entry points, which stable Rust cannot define. They only unpack arguments. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define EXPORTED __attribute__((visibility("default")))
/* Defined in Rust, and kept out of the library's exports. */
#define INTERNAL __attribute__((visibility("hidden")))

/* Each takes a whole word on every architecture that we support, be it an int, a long or a pointer. */
uintptr_t recurses_next_word(va_list *list) { return va_arg(*list, uintptr_t); }
double recurses_next_double(va_list *list) { return va_arg(*list, double); }

INTERNAL char *recurses_expand_checked(const char *string, int count, const int *text_mask, va_list *list);

#define RETURN_EXPANSION(call) \
    va_list arguments; \
    va_start(arguments, str); \
    char *result = call; \
    va_end(arguments); \
    return result

INTERNAL char *recurses_tparm(const char *string, uintptr_t first, uintptr_t second, va_list *rest);

/* Takes two words even if the caller passed fewer; only those that the string takes are used. On
 * every architecture that we support, they are registers or the caller's own stack. */
static char *expand(const char *string, va_list *list)
{
    uintptr_t first = va_arg(*list, uintptr_t), second = va_arg(*list, uintptr_t);
    return recurses_tparm(string, first, second, list);
}

/* Expands a capability. Its numeric parameters are longs. */
EXPORTED char *tparm(const char *str, ...)
{
    RETURN_EXPANSION(expand(str, &arguments));
}

/* Expands a capability. Its numeric parameters are ints. */
EXPORTED char *tiparm(const char *str, ...)
{
    RETURN_EXPANSION(expand(str, &arguments));
}

/* tiparm, or null unless str takes `expected` parameters, with strings just where `mask` has bits. */
EXPORTED char *tiparm_s(int expected, int mask, const char *str, ...)
{
    RETURN_EXPANSION(recurses_expand_checked(str, expected, &mask, &arguments));
}

/* tiparm, or null unless str takes only numbers, and at most `expected`. */
EXPORTED char *_nc_tiparm(int expected, const char *str, ...)
{
    RETURN_EXPANSION(recurses_expand_checked(str, expected, NULL, &arguments));
}

typedef struct _win_st WINDOW;
enum { ERR = -1, NEEDS_LIBC = -2 };

extern WINDOW *stdscr;
int wmove(WINDOW *win, int y, int x);
int waddstr(WINDOW *win, const char *text);
INTERNAL int recurses_print_byte(WINDOW *win, unsigned char byte);
int wgetnstr(WINDOW *win, char *line, int limit);
INTERNAL int recurses_print(WINDOW *win, const char *format, va_list *list);

#define FORWARD(last, call) \
    va_list arguments; \
    va_start(arguments, last); \
    int result = call; \
    va_end(arguments); \
    return result

/* The text up to any conversion that is incomplete, as in "50%", or that the locale cannot encode.
 * The caller frees it. */
static char *format_with_libc(const char *format, va_list arguments)
{
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        return NULL;
    bool is_usable = vfprintf(stream, format, arguments) >= 0 || errno == EINVAL || errno == EILSEQ;
    if (fclose(stream) == 0 && is_usable)
        return text;
    free(text);
    return NULL;
}

static int print_with_libc(WINDOW *win, const char *format, va_list arguments)
{
    char usual[512];
    va_list copy;
    va_copy(copy, arguments);
    int length = format ? vsnprintf(usual, sizeof usual, format, copy) : -1;
    va_end(copy);
    if (length >= 0 && (size_t)length < sizeof usual)
        return waddstr(win, usual);
    char *text = format ? format_with_libc(format, arguments) : NULL;
    if (!text)
        return ERR;
    int result = waddstr(win, text);
    free(text);
    return result;
}

/* Some programs print each character with a call of its own. */
static inline int print_usual(WINDOW *win, const char *format, va_list *list)
{
    if (format && format[0] == '%') {
        if (format[1] == 'c' && !format[2])
            return recurses_print_byte(win, (unsigned char)va_arg(*list, int));
    } else if (format && format[0] && !format[1]) {
        return recurses_print_byte(win, (unsigned char)format[0]);
    }
    return recurses_print(win, format, list);
}

static int print(WINDOW *win, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    int result = print_usual(win, format, &copy);
    va_end(copy);
    return result == NEEDS_LIBC ? print_with_libc(win, format, arguments) : result;
}

/* The body of a printw. Starting the list twice is much quicker than copying one that is new. */
#define PRINT(win) \
    va_list arguments; \
    va_start(arguments, format); \
    int result = print_usual(win, format, &arguments); \
    va_end(arguments); \
    if (result == NEEDS_LIBC) { \
        va_start(arguments, format); \
        result = print_with_libc(win, format, arguments); \
        va_end(arguments); \
    } \
    return result

static int scan(WINDOW *win, const char *format, va_list arguments)
{
    char line[BUFSIZ];
    if (!format || wgetnstr(win, line, sizeof line - 1) == ERR)
        return ERR;
    int converted = vsscanf(line, format, arguments);
    return converted == EOF ? ERR : converted;
}

/* wprintw with a va_list. */
EXPORTED int vw_printw(WINDOW *win, const char *format, va_list arguments)
{
    return print(win, format, arguments);
}

/* The older name of vw_printw. */
EXPORTED int vwprintw(WINDOW *win, const char *format, va_list arguments)
{
    return print(win, format, arguments);
}

/* Formats as printf does, and adds the text at the cursor. */
EXPORTED int wprintw(WINDOW *win, const char *format, ...)
{
    PRINT(win);
}

/* wprintw on stdscr. */
EXPORTED int printw(const char *format, ...)
{
    PRINT(stdscr);
}

/* wprintw after moving the cursor. */
EXPORTED int mvwprintw(WINDOW *win, int y, int x, const char *format, ...)
{
    if (wmove(win, y, x) == ERR)
        return ERR;
    PRINT(win);
}

/* wprintw on stdscr, after moving its cursor. */
EXPORTED int mvprintw(int y, int x, const char *format, ...)
{
    WINDOW *win = stdscr;
    if (wmove(win, y, x) == ERR)
        return ERR;
    PRINT(win);
}

/* wscanw with a va_list. */
EXPORTED int vw_scanw(WINDOW *win, const char *format, va_list arguments)
{
    return scan(win, format, arguments);
}

/* The older name of vw_scanw. */
EXPORTED int vwscanw(WINDOW *win, const char *format, va_list arguments)
{
    return scan(win, format, arguments);
}

/* Reads a line, and converts it as sscanf does. */
EXPORTED int wscanw(WINDOW *win, const char *format, ...)
{
    FORWARD(format, scan(win, format, arguments));
}

/* wscanw on stdscr. */
EXPORTED int scanw(const char *format, ...)
{
    FORWARD(format, scan(stdscr, format, arguments));
}

/* wscanw after moving the cursor. */
EXPORTED int mvwscanw(WINDOW *win, int y, int x, const char *format, ...)
{
    FORWARD(format, wmove(win, y, x) == ERR ? ERR : scan(win, format, arguments));
}

/* wscanw on stdscr, after moving its cursor. */
EXPORTED int mvscanw(int y, int x, const char *format, ...)
{
    WINDOW *win = stdscr;
    FORWARD(format, wmove(win, y, x) == ERR ? ERR : scan(win, format, arguments));
}

typedef struct fieldnode FIELD;
typedef struct typenode FIELDTYPE;

INTERNAL int recurses_set_field_type(FIELD *field, FIELDTYPE *type, va_list *arguments);
INTERNAL void *recurses_word_rule(bool allows_digits, int shortest);
INTERNAL void *recurses_choice_rule(char **list, bool matches_case, bool needs_unique);
INTERNAL void *recurses_integer_rule(int precision, long low, long high);
INTERNAL void *recurses_decimal_rule(int precision, double low, double high);
INTERNAL void *recurses_pattern_rule(const char *source);

/* Sets what the field may hold. The type's own arguments follow. */
EXPORTED int set_field_type(FIELD *field, FIELDTYPE *type, ...)
{
    FORWARD(type, recurses_set_field_type(field, type, &arguments));
}

INTERNAL void *recurses_unpack_alpha(va_list *list)
{
    return recurses_word_rule(false, va_arg(*list, int));
}

INTERNAL void *recurses_unpack_alnum(va_list *list)
{
    return recurses_word_rule(true, va_arg(*list, int));
}

INTERNAL void *recurses_unpack_enum(va_list *list)
{
    char **words = va_arg(*list, char **);
    int matches_case = va_arg(*list, int);
    return recurses_choice_rule(words, matches_case, va_arg(*list, int));
}

INTERNAL void *recurses_unpack_integer(va_list *list)
{
    int precision = va_arg(*list, int);
    long low = va_arg(*list, long);
    return recurses_integer_rule(precision, low, va_arg(*list, long));
}

INTERNAL void *recurses_unpack_numeric(va_list *list)
{
    int precision = va_arg(*list, int);
    double low = va_arg(*list, double);
    return recurses_decimal_rule(precision, low, va_arg(*list, double));
}

INTERNAL void *recurses_unpack_regexp(va_list *list)
{
    return recurses_pattern_rule(va_arg(*list, char *));
}
