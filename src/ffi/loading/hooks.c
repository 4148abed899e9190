/* What only the shared library has: a check when it is loaded, and a wrapper around dlopen.
 * packaging/link compiles this file; the static archive does without it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdbool.h>
#include <stddef.h>

#define INTERNAL __attribute__((visibility("hidden")))

typedef void *opener(const char *name, int flags);

INTERNAL void recurses_look_for_rival(void);
INTERNAL bool recurses_has_rival(void);
INTERNAL void recurses_rebind(void);
INTERNAL const char *recurses_own_file_for(const char *name);

/* Every libtinfo has this table. The linker marks the two ends of this library. */
extern const char numcodes[];
INTERNAL extern const char __ehdr_start[], _end[];

/* One comparison, unless some other file answers for curses' symbols before this one. */
__attribute__((constructor)) static void on_load(void)
{
    if ((size_t)numcodes - (size_t)__ehdr_start >= (size_t)_end - (size_t)__ehdr_start)
        recurses_look_for_rival();
}

static opener *next_dlopen(void)
{
    static opener *_Atomic next;
    /* dlsym passes over the wrapper, which has no default version. */
    if (!next)
        next = (opener *)dlsym(RTLD_NEXT, "dlopen");
    if (!next)
        next = (opener *)dlsym(RTLD_DEFAULT, "dlopen");
    return next;
}

static bool is_plain_path(const char *name)
{
    return name && __builtin_strchr(name, '/') && !__builtin_strchr(name, '$');
}

/* Under a preload, dlopen("libtinfo.so.6") would hand out the system's functions, which then work
 * on our data. Such names open this library instead.
 *
 * dlopen searches the run path of whoever called it, so the last call here must be a jump. */
void *recurses_dlopen(const char *name, int flags)
{
    opener *open = next_dlopen();
    if (!recurses_has_rival()) {
        name = recurses_own_file_for(name);
    } else if (is_plain_path(name)) {
        void *module = open(name, flags);
        if (module)
            recurses_rebind();
        return module;
    }
    return open(name, flags);
}

/* Neither version is the default one, so the linker never ties a program's dlopen to us. */
#if defined(__x86_64__)
#define FIRST_GLIBC "GLIBC_2.2.5"
#elif defined(__i386__)
#define FIRST_GLIBC "GLIBC_2.1"
#elif defined(__aarch64__)
#define FIRST_GLIBC "GLIBC_2.17"
#else
#define FIRST_GLIBC "GLIBC_2.4"
#endif
opener recurses_dlopen_old __attribute__((alias("recurses_dlopen")));
opener recurses_dlopen_new __attribute__((alias("recurses_dlopen")));
__asm__(".symver recurses_dlopen_old, dlopen@" FIRST_GLIBC);
__asm__(".symver recurses_dlopen_new, dlopen@GLIBC_2.34");
