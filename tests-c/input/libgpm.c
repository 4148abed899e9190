/* A stand-in for libgpm, which tells on standard error what is asked of it. */
#include "gpm.h"
#include <stdio.h>
#include <unistd.h>

int gpm_fd = -1;

int Gpm_Open(const unsigned short *masks, int console) {
    fprintf(stderr, "open %#x %#x %#x %#x %d\n", masks[0], masks[1], masks[2], masks[3], console);
    return gpm_fd = dup(EVENT_PIPE);
}

int Gpm_Close(void) {
    fprintf(stderr, "close\n");
    return close(gpm_fd), gpm_fd = -1, 0;
}

int Gpm_GetEvent(Event *event) { return read(gpm_fd, event, sizeof *event) == sizeof *event; }
