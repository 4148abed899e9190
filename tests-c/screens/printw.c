/* printw formats the usual conversions by itself. It must give what snprintf gives. */
#undef NDEBUG
#include <assert.h>
#include <curses.h>
#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 3000 };

#pragma GCC diagnostic ignored "-Wformat-nonliteral"

static void check(const char *format, ...)
{
    static char expected[WIDTH], actual[WIDTH];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(expected, sizeof expected, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    move(0, 0);
    assert(vw_printw(stdscr, format, arguments) == OK);
    va_end(arguments);
    int added = getcurx(stdscr);
    mvinnstr(0, 0, actual, added);
    if (added != length || strcmp(actual, expected) != 0) {
        fprintf(stderr, "%s gives [%s], not [%s]\n", format, actual, expected);
        exit(1);
    }
}

static void check_row(const char *expected, int result)
{
    char actual[200];
    int added = getcurx(stdscr);
    mvinnstr(0, 0, actual, added);
    if (result != OK || added != (int)strlen(expected) || strncmp(actual, expected, (size_t)added) != 0) {
        fprintf(stderr, "[%s] is not [%s]\n", actual, expected);
        exit(1);
    }
}

/* These two do not always make a va_list. */
#define CHECK_DIRECT(...) \
    do { \
        char expected[200]; \
        snprintf(expected, sizeof expected, __VA_ARGS__); \
        check(__VA_ARGS__); \
        move(0, 0), check_row(expected, printw(__VA_ARGS__)); \
        move(0, 0), check_row(expected, wprintw(stdscr, __VA_ARGS__)); \
    } while (0)

static void check_direct_calls(void)
{
    CHECK_DIRECT("x");
    CHECK_DIRECT("xy");
    CHECK_DIRECT("%%");
    CHECK_DIRECT("%c", 'q');
    CHECK_DIRECT("%s", "text");
    CHECK_DIRECT("%d", -42);
    CHECK_DIRECT("%f", 2.5);
    CHECK_DIRECT("%g", 1e20);
    CHECK_DIRECT("%p", (void *)check_row);
    CHECK_DIRECT("%Lf", 1.25L);
    CHECK_DIRECT("%Lf.", 1.25L);
    CHECK_DIRECT("%02x", 0xb);
    CHECK_DIRECT("%02X", 0xabc);
    CHECK_DIRECT("%02d", -1);
    CHECK_DIRECT("%02o", 9);
    CHECK_DIRECT("%02f", 0.5);
    CHECK_DIRECT("%d%s", 1, "two");
    CHECK_DIRECT("%.*s", 2, "two");
    CHECK_DIRECT("%d %d %d %d %d %d %d %f %f %f %f %f %f %f %f %f", 1, 2, 3, 4, 5, 6, 7, .1, .2, .3, .4, .5, .6, .7, .8, .9);
}

#define ONE_OF(array) array[(size_t)rand() % (sizeof array / sizeof *array)]

static const char *conversion(const char *ending)
{
    static const char *flags[] = {"", "", "-", "0", "+", " ", "-0", "+ ", "0+", "#", "'"};
    static const char *widths[] = {"", "", "1", "5", "12", "30"};
    static const char *precisions[] = {"", "", ".", ".0", ".1", ".2", ".6", ".17", ".18", ".25"};
    static char format[32];
    sprintf(format, "<%%%s%s%s%s>", ONE_OF(flags), ONE_OF(widths), ONE_OF(precisions), ending);
    return format;
}

int main(void)
{
    static const long integers[] = {0, 1, -1, 9, 10, 255, -4096, INT_MAX, INT_MIN, LONG_MAX, LONG_MIN};
    static const double reals[] = {0.0, -0.0, 0.5, 1.5, 2.5, 0.125, 0.05, 0.95, 9.9999995, -0.04, 1e-320,
                                   1e-30, 4503599627370495.5, 1e15, 1e19, 1e300, INFINITY, NAN};
    static const char *ints[] = {"d", "i", "u", "x", "X", "o", "hd", "hhu"}, *longs[] = {"ld", "lld", "lu", "zu", "lx"};
    static const char *texts[] = {"", "a", "some words", NULL};
    setenv("COLUMNS", "3000", 1);
    assert(newterm("xterm", fopen("/dev/null", "w"), stdin));
    for (int round = 0; round < 20000; round++) {
        long integer = round % 2 ? ONE_OF(integers) : (long)rand() * (rand() % 9 - 4);
        check(conversion(ONE_OF(ints)), (int)integer);
        check(conversion(ONE_OF(longs)), integer);
        check(conversion("f"), round % 2 ? ONE_OF(reals) : ldexp(rand() - RAND_MAX / 2, rand() % 80 - 60));
        check(conversion("lf"), (rand() % 20000) / 1000.0);
        check(conversion("s"), ONE_OF(texts));
        check(conversion("c"), 'a' + round % 26);
        check("%*d|%-*.*s|%.*f%%", rand() % 21 - 10, round, rand() % 9, rand() % 9 - 2, "abcdef", rand() % 5 - 1, 0.75);
    }
    for (int index = 0; index < 4; index++) {
        check("%s", texts[index]);
        check("%c", 'a' + index);
    }
    for (int number = -12; number < 300; number++)
        for (int index = 0; index < 4; index++)
            check((const char *[]){"%02d", "%02x", "%02X", "%02u"}[index], number);
    for (int length = 0; length < 40; length++)
        check("[%*.*s]", 20 - length, length, "a text that has more than forty letters in it");
    check(".");
    check("ab");
    check("%%");
    check("%d %d %d %d %d %d %d %s", 1, 2, 3, 4, 5, 6, 7, "on the stack");
    check("%600o", 8);
    check("%llf %d", 2.5L, 1);
    check("%2$s %1$d", 7, "numbered");
    check("%d %g %s", 1, 2.5, "after a rare conversion");
    check("%2000d", 5);
    check("%.3s", (char[]){'a', 'b', 'c'});
    assert(fesetround(FE_UPWARD) == 0);
    check("%.1f", 0.11);
    check_direct_calls();
    return 0;
}
