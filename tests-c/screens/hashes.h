/* For tests that draw at random, and print what the windows then hold. */
#include <curses.h>
#include <stdint.h>

static int below(int limit)
{
    static uint64_t state;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (unsigned)limit);
}

static inline void print_window(WINDOW *win)
{
    uint32_t hash = 0;
    int cursor_y = getcury(win), cursor_x = getcurx(win);
    WINDOW *copy = dupwin(win);
    for (int y = 0; y < getmaxy(copy); y++)
        for (int x = 0; x < getmaxx(copy); x++) {
            cchar_t cell;
            mvwin_wch(copy, y, x, &cell);
            hash = (hash * 31 + (uint32_t)cell.chars[0]) * 31 + cell.attr;
        }
    delwin(copy);
    printf(" %d,%d %08x", cursor_y, cursor_x, hash);
}
