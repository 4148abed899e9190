/* Says whether the kernel started it with privilege, and which vt100 it finds. */
#include <curses.h>
#include <sys/auxv.h>
#include <term.h>

int main(void) {
    setupterm("vt100", 1, NULL);
    printf("%lu %s\n", getauxval(AT_SECURE), longname());
}
