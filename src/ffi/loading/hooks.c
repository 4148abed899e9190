/* What only the shared library has: a check when it is loaded, and a wrapper around dlopen.
 * packaging/link compiles this file; the static archive does without it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INTERNAL __attribute__((visibility("hidden")))

typedef void *opener(const char *name, int flags);

INTERNAL void recurses_check_provider(const void *function);
INTERNAL bool recurses_has_foreign_curses(void);
INTERNAL void recurses_expect_deep_module(void);
INTERNAL uint64_t recurses_load_count(void);
INTERNAL void recurses_rebind(uint64_t since, bool is_deep);
INTERNAL const char *recurses_own_file_for(const char *name, const void *caller);

/* Every libtinfo has the first, and every libncursesw the second. */
extern const char numcodes[], _nc_wacs[];
/* The linker marks the two ends of this library. */
INTERNAL extern const char __ehdr_start[], _end[];

static bool is_own(const char *variable)
{
    return (size_t)variable - (size_t)__ehdr_start < (size_t)_end - (size_t)__ehdr_start;
}

/* Two comparisons, unless some other file answers for curses' symbols before this one. That may be
 * only the program's copy of the variable, so a function that nobody wraps decides. */
__attribute__((constructor)) static void on_load(void)
{
    int saved_errno = errno;
    if (!is_own(numcodes))
        recurses_check_provider(dlsym(RTLD_DEFAULT, "_nc_tparm_analyze"));
    if (!is_own(_nc_wacs) && !recurses_has_foreign_curses())
        recurses_check_provider(dlsym(RTLD_DEFAULT, "_nc_wchstrlen"));
    errno = saved_errno;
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

/* Whether the name means the same file whoever passes it to dlopen. */
static bool is_plain_path(const char *name)
{
    return __builtin_strchr(name, '/') && !__builtin_strchr(name, '$');
}

static void *open_and_rebind(const char *path, int flags)
{
    uint64_t count = recurses_load_count();
    void *module = next_dlopen()(path, flags);
    int saved_errno = errno;
    if (module && recurses_load_count() != count)
        recurses_rebind(count, flags & RTLD_DEEPBIND);
    errno = saved_errno;
    return module;
}

/* Under a preload, dlopen("libtinfo.so.6") would hand out the system's functions, which then work
 * on our data. This library is opened in place of such a file.
 *
 * dlopen searches the run path of whoever called it, so the last call here must be a jump. */
void *recurses_dlopen(const char *name, int flags)
{
    if (name) {
        bool is_beside_ncurses = recurses_has_foreign_curses();
        int saved_errno = errno;
        if (!is_beside_ncurses)
            name = recurses_own_file_for(name, __builtin_return_address(0));
        errno = saved_errno;
        if ((is_beside_ncurses || flags & RTLD_DEEPBIND) && is_plain_path(name))
            return open_and_rebind(name, flags);
        if (flags & RTLD_DEEPBIND)
            recurses_expect_deep_module();
    }
    return next_dlopen()(name, flags);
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
