/* Draws frames, and reports what each cost. run.py runs this one binary on both libraries.
 *
 *   frames WORKLOAD FRAMES ROWS COLUMNS SINK   prints CPU nanoseconds, bytes and writes per frame
 *   frames count WORKLOAD FRAMES ...           prints the system calls of such a run
 *   frames start | setupterm | memory | paste  whole-process measurements
 * SINK is "null" or "pty". */
#include <curses.h>
#include <locale.h>
#include <panel.h>
#include <pty.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

int setupterm(const char *name, int fd, int *status);

#include "workloads.h"

enum { WARM_UP_FRAMES = 20, PASTE_BYTES = 1 << 20 };

static double cpu_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static double own_statistic(const char *path, const char *label)
{
    char line[256];
    double value = 0;
    FILE *file = fopen(path, "r");
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0)
            value = atof(line + strlen(label));
    if (file)
        fclose(file);
    return value;
}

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

    double bytes = own_statistic("/proc/self/io", "wchar:"), writes = own_statistic("/proc/self/io", "syscw:");
    double start = cpu_nanoseconds();
    for (int frame = 0; frame < frames; frame++)
        workload->draw(WARM_UP_FRAMES + frame);
    double time = cpu_nanoseconds() - start;
    bytes = own_statistic("/proc/self/io", "wchar:") - bytes;
    writes = own_statistic("/proc/self/io", "syscw:") - writes;
    endwin();
    if (frames > 0)
        printf("%f %f %f\n", time / frames, bytes / frames, writes / frames);
    return 0;
}

static int count_system_calls(char **argv)
{
    long stops = 0;
    int status;
    pid_t child = fork();
    if (child == 0) {
        if (!freopen("/dev/null", "w", stdout) || ptrace(PTRACE_TRACEME, 0, 0, 0) != 0)
            _exit(1);
        raise(SIGSTOP);
        _exit(draw_frames(argv));
    }
    for (; waitpid(child, &status, 0) > 0 && WIFSTOPPED(status); stops++)
        ptrace(PTRACE_SYSCALL, child, 0, 0);
    printf("%ld\n", stops / 2);
    return !WIFEXITED(status) || WEXITSTATUS(status) != 0;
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
    if (strcmp(mode, "count") == 0 && argc == 7)
        return count_system_calls(argv + 2);
    return argc == 6 ? draw_frames(argv + 1) : 2;
}
