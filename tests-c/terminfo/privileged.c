/* Loads vt100 as an ordinary process, then as one that seems to be setuid. */
#include <curses.h>
#include <term.h>
#include <unistd.h>

static bool is_setuid;

/* Stands in for libc's, since only root could make a real setuid program. */
uid_t geteuid(void)
{
    return getuid() + is_setuid;
}

int main(void)
{
    setupterm("vt100", 1, NULL);
    puts(longname());
    is_setuid = true;
    setupterm("vt100", 1, NULL);
    puts(longname());
    return 0;
}
