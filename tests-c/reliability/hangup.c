/* A terminal of the program's own fills up while non-blocking, and then hangs up. */
#include "checks.h"
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>

static int master, slave;

/* Starts to read only when the terminal is full, and counts the text. */
static void *drain(void *) {
    long count = 0;
    while (poll(&(struct pollfd){slave, POLLOUT, 0}, 1, 0) == 1) usleep(1000);
    for (char bytes[4096] = ""; !strchr(bytes, '!');) {
        ssize_t length = read(master, bytes, sizeof bytes - 1);
        assert(length > 0);
        bytes[length] = 0;
        while (length--) count += bytes[length] == '#' || bytes[length] == '&';
    }
    return (void *)count;
}

int main(void) {
    master = posix_openpt(O_RDWR | O_NOCTTY);
    assert(unlockpt(master) == 0);
    slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_NONBLOCK);
    FILE *terminal = fdopen(slave, "r+");
    setenv("LINES", "400", 1), setenv("COLUMNS", "500", 1);
    SCREEN *screen = newterm("xterm", terminal, terminal);
    for (int cell = 0; cell < 399 * 500; cell++) addch("#&"[cell & 1]);
    addch('!');
    pthread_t reader;
    void *count;
    pthread_create(&reader, NULL, drain, NULL);
    assert(refresh() == OK && pthread_join(reader, &count) == 0 && (long)count == 399 * 500);

    fcntl(slave, F_SETFL, 0);
    close(master);
    char line[9];
    wint_t wide;
    addch('x');
    assert(refresh() == ERR && getch() == ERR && get_wch(&wide) == ERR && getnstr(line, 8) == ERR);
    timeout(INT_MAX);
    assert(getch() == ERR && cbreak() == ERR && endwin() == ERR);
    delscreen(screen);
}
