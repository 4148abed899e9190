/* A program that asks for reports behind the library's back. The request is in its executable. */
#include "own_terminal.h"

static void request_by_write(void) {
    start("xterm-256color");
    assert(write(slave, "\033[?1004h", 8) == 8);
    SAME(decoded("\033[I\033[13;2u"), "^[ [ I ^[ [ 1 3 ; 2 u");
}

int main(int, char **argv) {
    CHECK(request_by_write);
    return 2;
}
