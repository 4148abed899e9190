/* The program's own filter kills it on `membarrier`. A second thread forks, exits or draws. */
#include "checks.h"
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

static void nothing(int) {}
static void *forks(void *) { return assert(in_child(nothing, 0) == 0), NULL; }
static void *exits(void *) { exit(0); }
static void *draws(void *) { return assert(addstr("second") == OK && refresh() == OK), NULL; }
static void *offends(void *) { return syscall(SYS_membarrier, 0, 0, 0), NULL; }

enum { FORKS, EXITS, DRAWS, OFFENDS };

static void in_sandbox(int way) {
    static void *(*const ways[])(void *) = {forks, exits, draws, offends};
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_membarrier, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    pthread_t thread;
    assert(setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    assert(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){COUNT(rules), rules}) == 0);
    assert(initscr() && addstr("first") == OK && refresh() == OK);
    assert(pthread_create(&thread, NULL, ways[way], NULL) == 0 && pthread_join(thread, NULL) == 0);
    assert(endwin() == OK);
}

int main(void) {
    assert(in_child(in_sandbox, FORKS) == 0);
    assert(in_child(in_sandbox, EXITS) == 0);
    assert(in_child(in_sandbox, DRAWS) == 0);
    /* The filter does work. */
    assert(WTERMSIG(in_child(in_sandbox, OFFENDS)) == SIGSYS);
}
