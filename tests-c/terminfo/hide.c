/* A preload that makes the machine seem to have no terminfo database, or, if KEPT_TERMINALS is set,
   only the entries that it names, each between spaces. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool is_hidden(const char *path)
{
    const char *database = strstr(path, "/terminfo"), *kept = getenv("KEPT_TERMINALS");
    char name[300];
    if (database == NULL)
        return false;
    if (kept != NULL) {
        bool is_entry = strrchr(database, '/') > database + strlen("/terminfo");
        snprintf(name, sizeof name, " %s ", strrchr(database, '/') + 1);
        if (!is_entry || strstr(kept, name) != NULL)
            return false;
    }
    errno = ENOENT;
    return true;
}

/* Each library asks about a file, in one of these ways, before it opens it. */

int access(const char *path, int mode)
{
    return is_hidden(path) ? -1 : faccessat(AT_FDCWD, path, mode, 0);
}

int stat(const char *path, struct stat *status)
{
    return is_hidden(path) ? -1 : fstatat(AT_FDCWD, path, status, 0);
}

int stat64(const char *path, struct stat64 *status)
{
    return is_hidden(path) ? -1 : fstatat64(AT_FDCWD, path, status, 0);
}

int statx(int folder, const char *path, int flags, unsigned wanted, struct statx *status)
{
    /* Rust passes a null path, to learn whether the kernel has this call. */
    const char *volatile given = path;
    if (given != NULL && is_hidden(given))
        return -1;
    return (int)syscall(SYS_statx, folder, path, flags, wanted, status);
}
