/* A preload that makes the machine seem to have no terminfo database. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

int stat(const char *path, struct stat *status)
{
    if (strstr(path, "/terminfo") != NULL) {
        errno = ENOENT;
        return -1;
    }
    return fstatat(AT_FDCWD, path, status, 0);
}
