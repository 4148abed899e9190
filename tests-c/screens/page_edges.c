/* page_edges [exact]: the library reads strings by vectors. These end just before a page that cannot
 * be read, or cross from one page to the next, at every distance. Prints what each call gives and
 * leaves. ncurses reads one item past a limit, so text lacks a terminator only with `exact`. */
#include <curses.h>
#include <locale.h>
#include <string.h>
#include <sys/mman.h>
#include <term.h>
#include <unistd.h>

#include "hashes.h"

enum { LONGEST = 70, ROUNDS = 6000 };

static char *middle, *end;
static bool is_exact;

/* A copy that ends where the readable pages do, a little before, or after the first of them. */
static void *placed(const void *items, size_t count, size_t size)
{
    size_t bytes = count * size, slack = (size_t)below(80) * (size > 1 ? 4 : 1);
    char *const places[] = {end - bytes, end - bytes - slack, middle - slack, middle - bytes};
    memset(middle - 2500, 'z', 5000);
    return memcpy(places[below(4)], items, bytes);
}

/* Mostly printable ASCII, with its neighbours on either side. */
static wchar_t any_character(void)
{
    static const wchar_t rare[] = {' ', '~', 0x1f, 0x7f, 0xe9, 0x141, 0x2500};
    return below(60) ? (wchar_t)('a' + below(26)) : rare[below(7)];
}

static int add_any(WINDOW *win, int length)
{
    char bytes[LONGEST + 1] = {0};
    wchar_t wide[LONGEST + 1] = {0};
    cchar_t complex[LONGEST + 1] = {{0}};
    attr_t attrs = 0;
    int pair = 0;
    bool is_cyrillic = below(8) == 0;
    for (int index = 0; index < length; index++) {
        wide[index] = is_cyrillic && below(4) ? (wchar_t)(0x430 + below(32)) : any_character();
        bytes[index] = wide[index] < 0x80 ? (char)wide[index] : '?';
        if (below(6) == 0)
            attrs = below(2) ? A_ITALIC : A_STANDOUT >> below(2) << 1, pair = below(2) * below(400);
        wchar_t text[] = {wide[index] < ' ' || wide[index] == 0x7f ? '?' : wide[index], below(90) ? 0 : 0x301, 0};
        setcchar(&complex[index], text, attrs, 0, &pair);
    }
    /* Text that has a limit needs no terminator. */
    bool is_terminated = length == 0 || below(2);
    size_t count = (size_t)length + (is_terminated || !is_exact);
    int limit = !is_terminated ? length : below(2) ? -1 : length + 1 + below(40);
    switch (below(3)) {
    case 0: return waddnstr(win, placed(bytes, count, 1), limit);
    case 1: return waddnwstr(win, placed(wide, count, sizeof *wide), limit);
    default: return wadd_wchnstr(win, placed(complex, count, sizeof *complex), limit);
    }
}

/* Strings that differ only in one byte, or only in their length, take turns at one place. */
static const char *expand_any(void)
{
    static const int lengths[] = {12, 13, 30, 31, 32, 33, 62, 63, 64, 65, 94, 95, 96, 97};
    char text[100] = "%p1%d;%p2%d";
    int length = lengths[below(14)], first = below(3) * 130, second = below(3) * 130;
    /* Half of them take only the first number. */
    int start = below(2) ? 11 : 5;
    memset(text + start, 'x', (size_t)(length - start));
    /* A test that fails makes the result short enough to remember. */
    if (length > 24)
        memcpy(text + start, "%?%{0}%t", 8), memcpy(text + length - 3, "%;", 2), start += 8;
    char *place = placed(text, (size_t)length + 1, 1);
    tiparm(place, first, second);
    tiparm(place, first, second);
    if (length > 24 && below(2))
        memcpy(place + start + below(length - start - 5), "%e", 2);
    else
        place[length - 1] = "xy"[below(3)];
    return tiparm(place, first, second);
}

static void print_pairs(WINDOW *win)
{
    uint32_t hash = 0;
    cchar_t cell;
    for (int x = 0; mvwin_wch(win, 0, x, &cell) == OK; x++)
        hash = (hash * 31 + (uint32_t)cell.ext_color) * 31 + (uint32_t)cell.chars[1];
    printf(" %08x", hash);
}

int main(int argc, char **argv)
{
    is_exact = argc > 1 && strcmp(argv[1], "exact") == 0;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    middle = pages + page, end = middle + page;
    setlocale(LC_ALL, "");
    if (mprotect(end, page, PROT_NONE) || !newterm("xterm-256color", fopen("/dev/null", "w"), stdin) ||
        start_color() != OK)
        return 1;
    WINDOW *win = newwin(4, 75, 0, 0);
    for (int round = 0; round < ROUNDS; round++) {
        if (below(8) == 0)
            wbkgdset(win, ' ' | (below(2) ? 0 : A_DIM) | COLOR_PAIR(below(2) * 5));
        if (below(8) == 0)
            wattrset(win, (below(2) ? 0 : A_UNDERLINE) | COLOR_PAIR(below(2) * 7));
        werase(win);
        wmove(win, 0, below(20));
        int first = add_any(win, below(8)), second = add_any(win, below(LONGEST + 1));
        printf("round %d: %d %d %s", round, first, second, expand_any());
        print_window(win);
        print_pairs(win);
        putchar('\n');
    }
    return 0;
}
