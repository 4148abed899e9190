/* As bash does for its visible bell, sends `flash` through a buffered stderr. Succeeds if the
 * first half has left the buffer by the time that the second is given. */
#include <curses.h>
#include <stdio_ext.h>
#include <string.h>
#include <term.h>

static int put(int byte) { return putc(byte, stderr); }

int main(void)
{
    static char buffer[BUFSIZ];
    setvbuf(stderr, buffer, _IOFBF, sizeof buffer);
    setupterm("xterm", 2, NULL);
    tputs(tigetstr("flash"), 1, put);
    return __fpending(stderr) != strlen("\033[?5l");
}
