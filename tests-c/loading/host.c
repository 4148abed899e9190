/* Loads each argument as a module and calls its `run`. With readline linked in, it also shows that
 * its own libtinfo works before and after. */
#include <dlfcn.h>
#include <stdio.h>

#ifndef FLAGS
#define FLAGS RTLD_LAZY
#endif

extern int LINES;

static void use_termcap(void)
{
    int (*tgetent)(char *, const char *) = dlsym(RTLD_DEFAULT, "tgetent");
    int (*tgetnum)(const char *) = dlsym(RTLD_DEFAULT, "tgetnum");
    static int is_loaded;
    if (tgetent && !is_loaded)
        is_loaded = tgetent(NULL, "xterm-256color");
    if (is_loaded)
        printf("host %d\n", tgetnum("Co"));
}

int main(int count, char **arguments)
{
    use_termcap();
#ifdef COPIES_LINES
    LINES = 7;
#endif
    for (int index = 1; index < count; index++) {
        void *module = dlopen(arguments[index], FLAGS);
        if (!module)
            return puts(dlerror()), 1;
        void (*run)(void) = dlsym(module, "run");
        if (run)
            run();
    }
    use_termcap();
#ifdef COPIES_LINES
    printf("LINES %d\n", LINES);
#endif
    return 0;
}
