/* Draws frames, and reports what each cost. run.py runs this one binary on both libraries.
 *
 *   frames WORKLOAD FRAMES ROWS COLUMNS SINK   prints CPU nanoseconds, bytes and writes per frame
 *   frames grow WORK SIZE                      prints the CPU nanoseconds of work from growth.h
 *   frames threads only | first | second | keys  prints the nanoseconds of work from threads.h
 *   frames start | setupterm | memory | paste  whole-process measurements
 * SINK is "null" or "pty". */
#include <curses.h>
#include <form.h>
#include <locale.h>
#include <menu.h>
#include <panel.h>
#include <pty.h>
#include <stdint.h>
#include <unistd.h>

int setupterm(const char *name, int fd, int *status);
int tputs(const char *text, int lines, int (*output)(int));

#include "measure.h"
#include "workloads.h"
/* These use what workloads.h defines. */
#include "growth.h"
#include "habits.h"
#include "moving.h"
#include "threads.h"

static const struct workload {
    const char *name;
    void (*prepare)(void);
    void (*draw)(int frame);
} workloads[] = {
    {"monitor", prepare_pairs, draw_monitor},
    {"page", prepare_nothing, draw_page},
    {"log", prepare_log, draw_log},
    {"pad", prepare_pad, draw_pad},
    {"typing", prepare_typing, draw_typing},
    {"colour", prepare_pairs, draw_colour},
    {"cjk", prepare_nothing, draw_cjk},
    {"panels", prepare_panels, draw_panels},
    {"redraw", prepare_nothing, draw_redraw},
    {"insert", prepare_nothing, draw_insert},
    {"syntax", prepare_pairs, draw_syntax},
    {"setcchar", prepare_pairs, draw_complex_rows},
    {"cells", prepare_pairs, draw_cells},
    {"menu", prepare_menu, draw_menu},
    {"tputs", prepare_nothing, draw_terminfo},
    {"alloc_pair", prepare_pairs, draw_allocated_pairs},
    {"boxes", prepare_boxes, draw_boxes},
    {"cyrillic", prepare_cyrillic, draw_cyrillic},
    {"emoji", prepare_log, draw_emoji_log},
    {"graph", prepare_graph, draw_graph},
    {"panes", prepare_panes, draw_panes},
    {"map", prepare_map, draw_map},
    {0}};

enum { WARM_UP_FRAMES = 20, PASTE_BYTES = 1 << 20 };

/* A pty whose other end a child process drains, after typing `typed` bytes into it. */
static FILE *open_pty(size_t typed)
{
    static char buffer[1 << 16];
    int master, slave;
    struct termios modes = {.c_cflag = CS8 | CREAD | B38400, .c_cc[VMIN] = 1};
    if (openpty(&master, &slave, NULL, typed ? &modes : NULL, NULL) != 0)
        exit(1);
    if (fork() == 0) {
        close(slave);
        memset(buffer, 'x', sizeof buffer);
        for (ssize_t sent = 0; typed > 0 && sent >= 0; typed -= (size_t)sent)
            sent = write(master, buffer, typed < sizeof buffer ? typed : sizeof buffer);
        while (read(master, buffer, sizeof buffer) > 0)
            continue;
        _exit(0);
    }
    close(master);
    return fdopen(slave, "r+");
}

static void open_screen(const char *rows, const char *columns, FILE *terminal)
{
    setenv("LINES", rows, 1);
    setenv("COLUMNS", columns, 1);
    if (!terminal || !newterm("xterm-256color", terminal, terminal))
        exit(1);
    noecho();
}

static int draw_frames(char **argv)
{
    const struct workload *workload = workloads;
    int frames = atoi(argv[1]);
    while (workload->name && strcmp(workload->name, argv[0]) != 0)
        workload++;
    if (!workload->name)
        return 2;
    open_screen(argv[2], argv[3], strcmp(argv[4], "pty") == 0 ? open_pty(0) : fopen("/dev/null", "r+"));
    make_text();
    workload->prepare();
    for (int frame = 0; frame < WARM_UP_FRAMES; frame++)
        workload->draw(frame);

    struct cost start = start_measuring();
    for (int frame = 0; frame < frames; frame++)
        workload->draw(WARM_UP_FRAMES + frame);
    struct cost cost = cost_since(start);
    endwin();
    if (frames > 0)
        printf("%f %f %f\n", cost.nanoseconds / frames, cost.bytes / frames, cost.writes / frames);
    return 0;
}

static int measure_pad_memory(void)
{
    open_screen("60", "200", fopen("/dev/null", "r+"));
    make_text();
    double before = own_statistic("/proc/self/status", "RssAnon:");
    WINDOW *pad = filled_pad(10000);
    printf("%f\n", own_statistic("/proc/self/status", "RssAnon:") - before);
    return pad == NULL;
}

static int measure_growth(const char *name, int size)
{
    const struct growth *growth = growths;
    while (growth->name && strcmp(growth->name, name) != 0)
        growth++;
    if (!growth->name)
        return 2;
    open_screen("60", "200", fopen("/dev/null", "r+"));
    double start = cpu_nanoseconds();
    growth->work(size);
    printf("%f\n", cpu_nanoseconds() - start);
    return 0;
}

static int measure_paste(void)
{
    open_screen("60", "200", open_pty(PASTE_BYTES));
    keypad(stdscr, TRUE);
    double start = cpu_nanoseconds();
    for (int count = 0; count < PASTE_BYTES; count++)
        if (getch() != 'x')
            return 1;
    printf("%f\n", cpu_nanoseconds() - start);
    return 0;
}

static int measure_threads(const char *name)
{
    int slave, reads_keys = strcmp(name, "keys") == 0;
    if (openpty(&slow_master, &slave, NULL, NULL, NULL) != 0)
        return 1;
    open_screen("50", "160", reads_keys ? fdopen(slave, "r+") : fopen("/dev/null", "r+"));
    double nanoseconds = reads_keys ? longest_key_wait() : drawing_time(name);
    dprintf(STDOUT_FILENO, "%f\n", nanoseconds);
    _exit(nanoseconds < 0);
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    if (strcmp(mode, "setupterm") == 0)
        return setupterm(NULL, 1, NULL) != OK || putp(tiparm(tigetstr("cup"), 5, 5)) != OK;
    setlocale(LC_ALL, "C.UTF-8");
    if (strcmp(mode, "start") == 0) {
        initscr();
        keypad(stdscr, TRUE);
        mvaddstr(1, 1, "Hello");
        int result = refresh();
        endwin();
        return result != OK;
    }
    if (strcmp(mode, "memory") == 0)
        return measure_pad_memory();
    if (strcmp(mode, "paste") == 0)
        return measure_paste();
    if (strcmp(mode, "threads") == 0 && argc == 3)
        return measure_threads(argv[2]);
    if (strcmp(mode, "grow") == 0 && argc == 4)
        return measure_growth(argv[2], atoi(argv[3]));
    return argc == 6 ? draw_frames(argv + 1) : 2;
}
