/* For programs that trace seeded random calls: the numbers, the printing and the loop over seeds. */
#include <curses.h>
#include <errno.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROWS = 12, COLUMNS = 30, LINE_SIZE = 1 << 16, UNSET_ERRNO = 99 };

static uint64_t state;

static int below(int limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (unsigned)limit);
}

#define ONE_OF(array) (array)[below(sizeof(array) / sizeof *(array))]

static int traced(const char *call, int result)
{
    int error = errno;
    printf("%s = %d, errno %d\n", call, result, error);
    return result;
}

#define TRACE(call) (errno = UNSET_ERRNO, traced(#call, (int)(call)))

#include "../common/trace_line.h"

static void add_row(WINDOW *window, int y)
{
    attr_t last = 0;
    for (int x = 0; x < getmaxx(window); x++) {
#if NCURSES_WIDECHAR
        cchar_t cell;
        mvwin_wch(window, y, x, &cell);
        attr_t attributes = cell.attr & A_ATTRIBUTES;
        int code = (cell.attr & A_CHARTEXT) > 1 ? '~' : cell.chars[0];
#else
        attr_t attributes = mvwinch(window, y, x) & A_ATTRIBUTES;
        int code = winch(window) & A_CHARTEXT;
#endif
        if (attributes != last)
            ADD("{%x}", (last = attributes) >> 8);
        ADD(code >= ' ' && code <= '~' ? "%c" : "<%x>", code);
    }
}

static void show_window(const char *name, WINDOW *window, char **last)
{
    WINDOW *copy = dupwin(window);
    for (int y = 0; y < getmaxy(window) && y < ROWS; y++) {
        ADD("  %s %2d |", name, y);
        add_row(copy, y);
        ADD("|");
        print_if_changed(&last[y]);
    }
    delwin(copy);
}

static SCREEN *open_screen(void)
{
    setlocale(LC_ALL, "");
    setenv("LINES", "12", 1);
    setenv("COLUMNS", "30", 1);
    SCREEN *screen = newterm("xterm", fopen("/dev/null", "w"), stdin);
    start_color();
    return screen;
}

/* Calls `run` in a process of its own for each seed, so that any seed can be replayed alone. */
static int run_seeds(const char *first, const char *count, void (*run)(void))
{
    for (int seed = atoi(first), left = atoi(count); left > 0; seed++, left--) {
        int status;
        printf("seed %d\n", seed);
        fflush(stdout);
        if (fork() == 0) {
            setvbuf(stdout, NULL, getenv("UNBUFFERED") ? _IONBF : _IOFBF, 0);
            alarm(20);
            state = (uint64_t)seed * 0x9e3779b97f4a7c15u;
            run();
            fflush(stdout);
            _exit(0);
        }
        wait(&status);
        printf("\nstatus %d\n", status);
    }
    return 0;
}
