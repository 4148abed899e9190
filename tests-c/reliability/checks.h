/* Shared by the reliability programs. A failed assertion or an alarm ends the program. */
#undef NDEBUG
#include <assert.h>
#include <errno.h>
#include <form.h>
#include <limits.h>
#include <locale.h>
#include <menu.h>
#include <panel.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define IS(text) (strcmp(mode, text) == 0)

static unsigned long long random_state = 1;

static inline unsigned below(unsigned limit) {
    random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (random_state >> 33) % limit;
}

static inline FILE *nowhere(void) {
    static FILE *file;
    return file ? file : (file = fopen("/dev/null", "r+"));
}

static inline SCREEN *unseen_screen(void) {
    SCREEN *screen = newterm("xterm-256color", nowhere(), nowhere());
    assert(screen);
    return screen;
}

/* Lets the address space grow by no more than this. */
static inline void cap_memory(long mebibytes) {
    long pages;
    struct rlimit limit;
    FILE *file = fopen("/proc/self/statm", "r");
    assert(fscanf(file, "%ld", &pages) == 1 && getrlimit(RLIMIT_AS, &limit) == 0);
    fclose(file);
    limit.rlim_cur = pages * getpagesize() + (mebibytes << 20);
    assert(setrlimit(RLIMIT_AS, &limit) == 0);
}

/* Runs `action` in a child that has 30 seconds of processor time. Gives its wait status. */
static inline int in_child(void (*action)(int), int argument) {
    int status;
    fflush(stdout);
    if (fork() == 0) {
        setrlimit(RLIMIT_CPU, &(struct rlimit){30, 30});
        action(argument);
        _exit(0);
    }
    assert(wait(&status) > 0);
    return status;
}
