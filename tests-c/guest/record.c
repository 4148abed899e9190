/* Writes what the process can see of itself to the file "record": after loading, after initscr and
 * after endwin. Each line has a stage, a topic, an item and a value, with tabs between them.
 * The file "names" lists the symbols to look for. With TINFO_ONLY, setupterm stands for initscr. */
#include <curses.h>
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

static FILE *record;
static const char *stage;

#define NOTE(topic, format, ...) fprintf(record, "%s\t" topic "\t" format "\n", stage, __VA_ARGS__)

static void note_signals(void)
{
    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    for (int number = 1; number < NSIG; number++) {
        char name[16];
        const char *known = sigabbrev_np(number);
        known ? sprintf(name, "SIG%s", known) : sprintf(name, "%d", number);
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_DFL)
            NOTE("Signal handlers", "%s\t%s%s", name,
                 action.sa_handler == SIG_IGN ? "ignored" : "caught",
                 action.sa_flags & SA_RESTART ? ", restarts calls" : "");
        if (sigismember(&mask, number))
            NOTE("Signal mask", "%s\tblocked", name);
    }
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && !(stack.ss_flags & SS_DISABLE))
        NOTE("Alternate signal stack", "%zu KiB\tset", stack.ss_size / 1024);
}

static void note_threads_and_descriptors(void)
{
    int threads = 0;
    DIR *folder = opendir("/proc/self/task");
    for (struct dirent *entry; (entry = readdir(folder));)
        threads += entry->d_name[0] != '.';
    closedir(folder);
    NOTE("Threads", "count\t%d", threads);

    folder = opendir("/proc/self/fd");
    for (struct dirent *entry; (entry = readdir(folder));) {
        int number = atoi(entry->d_name);
        if (entry->d_name[0] != '.')
            NOTE("Descriptors", "%d\t%x %x", number, fcntl(number, F_GETFD), fcntl(number, F_GETFL));
    }
    closedir(folder);
}

/* Leaves out the library's code and constants, whose size depends on how it was compiled. */
static void note_memory(void)
{
    unsigned long start, end, total = 0;
    char line[1024], access[5];
    FILE *maps = fopen("/proc/self/maps", "r");
    while (fgets(line, sizeof line, maps) && sscanf(line, "%lx-%lx %4s", &start, &end, access) == 3)
        if (access[1] == 'w' || !strstr(line, "/libncursesw.so"))
            total += end - start;
    fclose(maps);
    NOTE("Mapped memory", "KiB\t%lu", total / 1024);
}

static void note_names(void)
{
    char name[256];
    FILE *names = fopen("names", "r");
    while (fscanf(names, "%255s", name) == 1)
        if (dlsym(RTLD_DEFAULT, name))
            NOTE("Names", "%s\tvisible", name);
    fclose(names);
}

static void note_all(const char *new_stage)
{
    stage = new_stage;
    note_signals();
    note_threads_and_descriptors();
    note_memory();
    note_names();
    /* The test itself gives each run other values of these. */
    for (char **entry = environ; *entry; entry++)
        if (strncmp(*entry, "LD_", 3) && strncmp(*entry, "HOME=", 5))
            NOTE("Environment", "%s\tset", *entry);
    NOTE("Locale", "LC_ALL\t%s", setlocale(LC_ALL, NULL));
}

int main(void)
{
    record = fopen("record", "w");
    note_all("loading");
#ifdef TINFO_ONLY
    setupterm(NULL, STDOUT_FILENO, NULL);
    note_all("initscr");
    del_curterm(cur_term);
#else
    initscr();
    addstr("drawn");
    refresh();
    note_all("initscr");
    endwin();
#endif
    note_all("endwin");
    return fclose(record);
}
