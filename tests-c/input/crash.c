/* Faults with a screen open. */
#include "../reliability/checks.h"

int main(void) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    unseen_screen(), refresh();
    int *volatile wild = (int *)8;
    return *wild;
}
