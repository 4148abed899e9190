/* One thread's refresh waits for a stopped terminal, while another thread forks. */
#include "checks.h"
#include <pthread.h>
#include <semaphore.h>
#include <sys/syscall.h>
#include <termios.h>

static sem_t is_writing;

/* Stands in for libc's, to tell when the refresh has reached the terminal. */
ssize_t write(int fd, const void *bytes, size_t size) {
    sem_post(&is_writing);
    return syscall(SYS_write, fd, bytes, size);
}

static void *draw(void *) { return addstr("drawn "), refresh(), NULL; }
static void use_curses(int) { assert(mvinch(0, 0) == 'd' && delwin(newwin(1, 1, 0, 0)) == OK); }
static void fork_again(int) { assert(in_child(use_curses, 0) == 0); }

int main(void) {
    pthread_t drawer;
    initscr(), refresh();
    tcflow(STDOUT_FILENO, TCOOFF);
    sem_init(&is_writing, 0, 0);
    pthread_create(&drawer, NULL, draw, NULL);
    sem_wait(&is_writing);
    assert(in_child(use_curses, 0) == 0 && in_child(fork_again, 0) == 0);
    tcflow(STDOUT_FILENO, TCOON);
    pthread_join(drawer, NULL);
    addstr("forked"), getch();
    return endwin();
}
