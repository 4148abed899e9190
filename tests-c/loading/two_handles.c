/* Opens two libraries apart from each other, as ctypes does. Sets a terminal up through the first,
 * and looks at it through the second. */
#include <dlfcn.h>
#include <stdio.h>

int main(int count, char **arguments)
{
    void *first = dlopen(arguments[count - 2], RTLD_NOW);
    int (*setupterm)(const char *, int, int *) = dlsym(first, "setupterm");
    setupterm("xterm-256color", 1, NULL);

    void *second = dlopen(arguments[count - 1], RTLD_NOW);
    int (*tigetnum)(const char *) = dlsym(second, "tigetnum");
    void **terminal = dlsym(second, "cur_term");
    printf("%d %d %d\n", tigetnum("colors"), *terminal != NULL, terminal == dlsym(first, "cur_term"));
    return 0;
}
