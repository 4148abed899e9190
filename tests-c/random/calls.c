/* Runs sequences of curses calls from standard input, each in a process and on a pty of its own,
 * and logs all that they return, change and send. tests/random writes the sequences.
 *
 * Input: "begin ROWS COLUMNS", then a call on each line, then "end". A call is a name and its
 * arguments, each a comma-separated list of numbers. A + before the name has the whole window
 * touched afterwards. With --list, prints the calls that it knows. */
#pragma GCC optimize("O1")
#define NCURSES_NOMACROS
#define NCURSES_OPAQUE 0
#include <curses.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wchar.h>

enum { WINDOWS = 6, MAX_ARGUMENTS = 12, MAX_NUMBERS = 512, UNWRITTEN = 0x55 };

static WINDOW *windows[WINDOWS];
static SCREEN *screen;
static FILE *log_file;
static int master, slave;
static struct argument {
    int count;
    int numbers[MAX_NUMBERS];
} arguments[MAX_ARGUMENTS];
static union {
    unsigned char bytes[4096];
    long alignment;
} results[MAX_ARGUMENTS];

#include "calls_log.h"
#ifndef NARROW
#include "calls_view.h"
#endif
#include "calls_table.h"
#include "calls_differences.h"

static void parse(char *rest)
{
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        struct argument *argument = &arguments[i];
        char *word = rest ? strsep(&rest, " \n") : "";
        argument->count = 0;
        while (*word && *word != '.' && argument->count < MAX_NUMBERS - 1) {
            argument->numbers[argument->count++] = (int)strtoll(word, &word, 0);
            word += *word == ',';
        }
        argument->numbers[argument->count] = 0;
        memset(results[i].bytes, UNWRITTEN, sizeof results[i].bytes);
    }
}

static void open_screen(void)
{
    screen = newterm(NULL, stdout, stdin);
    if (!screen)
        exit(1);
    windows[0] = stdscr;
    /* Whatever is typed is there before it is read, so nothing needs to wait. */
    set_escdelay(0);
    mouseinterval(0);
}

static void run(char *line)
{
    bool touches = *line == '+';
    const char *name = strsep(&line, " \n") + touches;
    const struct call *call = calls;
    while (strcmp(call->name, name) != 0)
        call++;
    if (!screen && call->group != BEFORE)
        open_screen();
    parse(line);
    prepare_for(call);
    long result = is_left_out(call) ? 0 : comparable_result(call, call->run());
    if (touches)
        touch_after(call);
    if (result == ERR && (strstr(name, "get_wch") || strstr(name, "innwstr")))
        parse(NULL); /* What is stored on failure means nothing. */
    fprintf(log_file, "> %s %ld", name, result);
    /* The reference edits a line in place, which leaves zeros after the terminator. */
    log_results(call->group == INPUT);
    if (has_abandoned_resize(call, result))
        fputs("! abandoned\n", log_file);
    if (screen)
        log_state(call->group == COLOR);
}

static void run_sequence(int rows, int columns, char *lines)
{
    struct winsize size = {.ws_row = (unsigned short)rows, .ws_col = (unsigned short)columns};
    alarm(60);
    log_file = fdopen(dup(1), "w");
    if (openpty(&master, &slave, NULL, NULL, &size) != 0)
        exit(1);
    fcntl(master, F_SETFL, O_NONBLOCK);
    dup2(slave, 0);
    dup2(slave, 1);
    for (char *line; (line = strsep(&lines, "\n")) && *line;)
        run(line);
    fflush(log_file);
}

int main(int argc, char **argv)
{
    char *script = NULL, *rest;
    size_t capacity = 0;
    if (argc > 1 && strcmp(argv[1], "--list") == 0) {
        for (const struct call *call = calls; call->name; call++)
            printf("%s %c %s\n", call->name, call->group, call->kinds);
        return 0;
    }
    if (!getenv("WITHOUT_SETLOCALE"))
        setlocale(LC_ALL, "");
    if (getdelim(&script, &capacity, 0, stdin) < 0)
        return 1;
    for (rest = script; strncmp(rest, "begin ", 6) == 0;) {
        char *lines, *end = strstr(rest, "\nend\n");
        int status, rows = (int)strtol(rest + 6, &lines, 10), columns = (int)strtol(lines, &lines, 10);
        end[1] = 0;
        fflush(stdout);
        if (fork() == 0) {
            run_sequence(rows, columns, lines + 1);
            _exit(0);
        }
        wait(&status);
        printf("\nend %d\n", status);
        rest = end + 5;
    }
    free(script);
    return 0;
}
