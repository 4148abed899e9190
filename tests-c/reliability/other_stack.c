/* After a handler has jumped out of a drawing call, later calls work, whichever stack they are made on.
   The argument names it: "same", "coroutine", "thread" for one that was there already, or "new-thread". */
#include "checks.h"
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <sys/time.h>
#include <ucontext.h>

static const char *mode;
static sigjmp_buf landing;
static ucontext_t in_main, in_coroutine;
static sem_t asked, done;
static int redraws;

static void on_alarm(int) { siglongjmp(landing, 1); }

/* The large frame puts these calls deeper in the stack than the one that was abandoned. */
static __attribute__((noinline)) void *redraw(void *) {
    char text[1024], shown[32];
    int length = snprintf(text, sizeof text, "redraw %d", ++redraws);
    assert(mvaddstr(0, 0, text) == OK && refresh() == OK);
    assert(mvwinnstr(curscr, 0, 0, shown, length) == length && strcmp(shown, text) == 0);
    return NULL;
}

static void coroutine(void) {
    for (;;) redraw(NULL), swapcontext(&in_coroutine, &in_main);
}

static void *serve(void *) {
    for (;;) sem_wait(&asked), redraw(NULL), sem_post(&done);
    return NULL;
}

static void draw_until_jump(void) {
    if (sigsetjmp(landing, 1)) return;
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 500 + below(500)}, NULL);
    for (;;) mvaddstr(below(20), 0, "some text that is being drawn when the signal comes");
}

static void jump_and_redraw(int) {
    static char stack[1 << 18];
    pthread_t thread;
    sigset_t alarm;
    unseen_screen(), refresh();
    getcontext(&in_coroutine);
    in_coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    makecontext(&in_coroutine, coroutine, 0);
    sem_init(&asked, 0, 0), sem_init(&done, 0, 0);
    sigemptyset(&alarm), sigaddset(&alarm, SIGALRM), sigprocmask(SIG_BLOCK, &alarm, NULL);
    if (IS("thread")) assert(pthread_create(&thread, NULL, serve, NULL) == 0);
    sigprocmask(SIG_UNBLOCK, &alarm, NULL), signal(SIGALRM, on_alarm);
    for (int round = 1; round <= 5; round++) {
        draw_until_jump();
        if (IS("same")) redraw(NULL);
        if (IS("coroutine")) swapcontext(&in_main, &in_coroutine);
        if (IS("thread")) sem_post(&asked), sem_wait(&done);
        if (IS("new-thread")) pthread_create(&thread, NULL, redraw, NULL), pthread_join(thread, NULL);
        assert(redraws == round);
    }
}

int main(int, char **argv) {
    mode = argv[1];
    /* Only a new process can have its first jump while it has one thread. */
    for (int process = 0; process < 10; process++) assert(in_child(jump_and_redraw, 0) == 0);
}
