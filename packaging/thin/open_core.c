/* Connects a thin library to the core when it is loaded. docs/loading.md has the reasons. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define INTERNAL __attribute__((visibility("hidden")))
#define CORE "librecurses.so.6"

/* From jumps.S: the name and version of each function, then an empty name; and a slot for each. */
INTERNAL extern const char thin_names[];
INTERNAL extern void *thin_table[], *thin_table_end[];

/* Ends the process as the loader would, if a file or a symbol that it needs is missing. */
static void *required(void *found)
{
    if (!found) {
        dprintf(STDERR_FILENO, "recurses: error while loading shared libraries: %s\n", dlerror());
        _exit(127);
    }
    return found;
}

/* RTLD_LOCAL is what keeps curses' names from a program that links only libtinfo. The path is
 * spelt out because a sanitizer's wrapper around dlopen loses the caller's run path. */
static void *open_core(void)
{
    Dl_info self;
    const char *slash = dladdr(thin_names, &self) ? strrchr(self.dli_fname, '/') : NULL;
    size_t length = slash ? slash + 1 - self.dli_fname : 0;
    char path[length + sizeof CORE];
    memcpy(path, slash ? self.dli_fname : "", length);
    memcpy(path + length, CORE, sizeof CORE);
    void *core = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    return core ? core : required(dlopen(CORE, RTLD_NOW | RTLD_LOCAL));
}

/* Assigning to the variable also reaches a program's own copy of it. */
#define COPY_FROM_CORE(name) \
    extern void *name; \
    name = *(void **)required(dlsym(core, #name))

__attribute__((constructor)) static void connect_to_core(void)
{
    int saved_errno = errno;
    void *core = open_core(), **slot = thin_table;
    for (const char *name = thin_names; *name;) {
        const char *version = name + strlen(name) + 1;
        *slot++ = required(dlvsym(core, name, version));
        name = version + strlen(version) + 1;
    }
    mprotect(thin_table, (size_t)thin_table_end - (size_t)thin_table, PROT_READ);
#ifdef HAS_FIELD_TYPES
    COPY_FROM_CORE(TYPE_ALNUM);
    COPY_FROM_CORE(TYPE_ALPHA);
    COPY_FROM_CORE(TYPE_ENUM);
    COPY_FROM_CORE(TYPE_INTEGER);
    COPY_FROM_CORE(TYPE_IPV4);
    COPY_FROM_CORE(TYPE_NUMERIC);
    COPY_FROM_CORE(TYPE_REGEXP);
#endif
    errno = saved_errno;
}
