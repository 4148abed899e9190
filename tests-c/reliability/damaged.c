/* Runs a whole session on truncated and one-bit-damaged copies of a compiled entry.
   Arguments: the entry, and N to take every Nth copy. */
#include "checks.h"
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>

static unsigned char entry[32768];
static int size, stride;
static FILE *typed;
static long slept;

/* Stands in for libc's, to add up the delays without waiting. */
int nanosleep(const struct timespec *time, struct timespec *) {
    slept += time->tv_sec * 1000 + time->tv_nsec / 1000000;
    return 0;
}

static bool run_session(void) {
    lseek(fileno(typed), 0, SEEK_SET);
    slept = 0;
    slk_init(1);
    SCREEN *screen = newterm("damaged", nowhere(), typed);
    if (!screen) return false;
    start_color(), use_default_colors(), keypad(stdscr, TRUE), mousemask(ALL_MOUSE_EVENTS, NULL);
    scrollok(stdscr, TRUE), idlok(stdscr, TRUE), curs_set(0), meta(stdscr, TRUE);
    init_color(3, 10, 500, 1000);
    init_pair(1, 3, -1), init_pair(2, 200, 17), alloc_pair(COLORS - 1, 9);
    slk_set(1, "Help", 1), slk_refresh();
    for (int y = 0; y < 8; y++) {
        attr_set(A_STANDOUT << y | (y & 1 ? A_ITALIC : 0), y % 3, NULL);
        mvprintw(y, y, "row %d 日本 ---------------- of the text", y);
    }
    box(stdscr, 0, 0), refresh();
    setscrreg(1, 6), scrl(2), refresh(), scrl(-1), refresh();
    mvinsstr(3, 2, "in"), refresh(), mvdelch(3, 2), refresh(), insertln(), refresh();
    mvaddch(LINES - 1, COLS - 1, 'x'), bkgd(COLOR_PAIR(2)), beep(), flash();
    for (MEVENT event; getch() != ERR;) getmouse(&event);
    resizeterm(10, 30), refresh(), mvcur(0, 0, 5, 5), endwin();
    refresh(), clear(), refresh(), endwin();
    delscreen(screen);
    assert(slept <= 10000);
    return true;
}

/* Copies below `size` are truncated, and the rest have a bit flipped. */
static void run_copies(void) {
    int fd = open(".terminfo/d/damaged", O_WRONLY | O_CREAT, 0600), copies = 0, loaded = 0;
    for (int copy = 0; copy < 9 * size; copy += stride, copies++) {
        int length = copy < size ? copy : size, bit = copy < size ? 8 * size : copy - size;
        entry[bit / 8] ^= 1 << bit % 8;
        assert(pwrite(fd, entry, length, 0) == length && ftruncate(fd, length) == 0);
        entry[bit / 8] ^= 1 << bit % 8;
        dprintf(STDERR_FILENO, "\r%d", copy);
        loaded += run_session();
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("\n%d copies, %d loaded, at most %ld KiB\n", copies, loaded, usage.ru_maxrss);
    assert(loaded > copies / 2 && loaded < copies && usage.ru_maxrss < 128 << 10);
}

int main(int, char **argv) {
    setlocale(LC_ALL, "C.UTF-8");
    size = read(open(argv[1], O_RDONLY), entry, sizeof entry);
    stride = atoi(argv[2]);
    mkdir(".terminfo", 0700), mkdir(".terminfo/d", 0700);
    typed = fopen("typed", "w+");
    fputs("a\x1bOA\x1b[15~\x1b[<0;3;4M\x1b[<0;3;4m\x1b[M !!\x1b[1;5Cé\n", typed);
    fflush(typed);
    run_copies();
}
