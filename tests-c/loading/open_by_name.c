/* Opens the library named by the argument, as ctypes does, and uses terminfo and curses through it.
 * Then opens and closes it many times, and prints whether memory was lost. */
#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

static void *find(void *library, const char *name)
{
    void *symbol = library ? dlsym(library, name) : NULL;
    if (!symbol) {
        printf("%s\n", dlerror());
        exit(1);
    }
    return symbol;
}

static int colors(const char *name)
{
    void *library = dlopen(name, RTLD_NOW);
    int (*setupterm)(const char *, int, int *) = find(library, "setupterm");
    int (*tigetnum)(const char *) = find(library, "tigetnum");
    int (*del_curterm)(void *) = find(library, "del_curterm");
    int error, count = setupterm("xterm-256color", 1, &error) == 0 ? tigetnum("colors") : -1;
    del_curterm(*(void **)find(library, "cur_term"));
    dlclose(library);
    return count;
}

int main(int count, char **arguments)
{
    const char *name = arguments[count - 1];
    printf("%d colours\n", colors(name));
    size_t before = mallinfo2().uordblks;
    for (int round = 0; round < 100; round++)
        colors(name);
    printf("%s\n", mallinfo2().uordblks < before + 100 * 1000 ? "no leak" : "leaks");

    void *library = dlopen(name, RTLD_NOW);
    if (!dlsym(library, "newterm"))
        return puts("no curses"), 0;
    void *(*newterm)(const char *, FILE *, FILE *) = find(library, "newterm");
    int (*keypad)(void *, int) = find(library, "keypad");
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    printf("keypad %d\n", keypad(*(void **)find(library, "stdscr"), 1));
    return 0;
}
