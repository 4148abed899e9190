/* Seeded damage to input and to dumps. The argument is the number of rounds. */
#include "parsers.h"
#include "checks.h"

static size_t damage(unsigned char *bytes, size_t size) {
    static const char telling[] = "0123456789-;\\{}|+=:\nuUCMm<[\x1b\x80\xff";
    for (int edits = 1 + below(3); edits-- && size > 1;) {
        size_t at = below(size - 1);
        switch (below(4)) {
        case 0: bytes[at] ^= 1 << below(8); break;
        case 1: memmove(bytes + at, bytes + at + 1, --size - at); break;
        case 2: memmove(bytes + at + 1, bytes + at, size++ - at); /* fall through */
        default: bytes[at] = telling[below(sizeof telling)];
        }
    }
    return size;
}

int main(int, char **argv) {
    static const char typed[] = "..a\x1bOA\x1b[<0;3;4M\x1b[<0;3;4m\x1b[<0;99999999999;4M\x1b[M !!\x1b[M#!!"
                                "é日\x7f😀\x15\x1b[15~\n\x1b[<64;;M\x1b[200~\x1bO1;5D\x1b[7$\n\x1b[201~";
    unsigned char bytes[2048] = "";
    char *dump;
    size_t size;
    SCREEN *screen = open_on("xterm-256color", bytes, 0);
    WINDOW *win = newwin(3, 9, 1, 2);
    scrollok(win, TRUE);
    wbkgd(win, '.' | COLOR_PAIR(2));
    wattron(win, A_BOLD);
    waddstr(win, "a\\ 日e\xcc\x81😀\nb");
    FILE *file = open_memstream(&dump, &size);
    assert(putwin(win, file) == OK && fclose(file) == 0);
    delscreen(screen);

    int rounds = atoi(argv[1]), keys = 0, accepted = 0;
    for (int round = 0; round < rounds; round++) {
        memcpy(bytes, typed, sizeof typed);
        bytes[0] = below(256), bytes[1] = below(256);
        keys += exercise_input(bytes, damage(bytes, sizeof typed));
        memcpy(bytes, dump, size);
        accepted += exercise_dump(bytes, damage(bytes, size));
    }
    free(dump);
    assert(keys > rounds && accepted > 0 && accepted < rounds);
}
