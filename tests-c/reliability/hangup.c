/* A terminal of the program's own fills up while non-blocking, and then hangs up. */
#include "checks.h"
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/syscall.h>

static int master, slave;
static sem_t is_full;

/* Stands in for libc's, to tell when the terminal is full. Polling cannot: the kernel may make a
   little room without waking the writer. */
ssize_t write(int fd, const void *bytes, size_t size) {
    ssize_t written = syscall(SYS_write, fd, bytes, size);
    if (written < 0 && errno == EAGAIN) sem_post(&is_full);
    return written;
}

/* Starts to read only when the terminal is full, and counts the text. */
static void *drain(void *) {
    long count = 0;
    sem_wait(&is_full);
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
    sem_init(&is_full, 0, 0);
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
