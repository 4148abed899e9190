/* Somebody else's preload, which replaces one of curses' functions and reports each module
 * that the host opens. */
#include <dlfcn.h>
#include <stdio.h>

const char *termname(void) { return "interposed"; }

void *dlopen(const char *name, int flags)
{
    if (!(flags & RTLD_NOLOAD) && name && name[0] == '.')
        puts("interposed dlopen");
    void *(*next)(const char *, int) = dlsym(RTLD_NEXT, "dlopen");
    return next(name, flags);
}
