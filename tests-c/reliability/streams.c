/* The streams of `putwin` and `getwin` are the program's own, and call curses as they go. */
#include "checks.h"

enum { ROWS = 60 };
static char dump[1 << 16];
static size_t written, position;
static int calls;
static WINDOW *pad;

/* Makes enough windows, and changes enough of the pad, to move whatever the library keeps in vectors. */
static void show_progress(void) {
    if (++calls > 6) return;
    for (int count = 0; count < 20; count++) assert(waddstr(newwin(1, 20, 0, 0), "busy") == OK);
    assert(wresize(pad, ROWS, 40 + calls) == OK && mvprintw(0, 0, "step %d", calls) == OK && refresh() == OK);
}

static ssize_t save(void *, const char *bytes, size_t size) {
    show_progress();
    assert(written + size <= sizeof dump);
    memcpy(dump + written, bytes, size), written += size;
    return size;
}

static ssize_t load(void *, char *bytes, size_t size) {
    if (position % 400 == 0) show_progress();
    if (position == written || size == 0) return 0;
    return *bytes = dump[position++], 1;
}

static FILE *stream(const char *mode) {
    FILE *file = fopencookie(NULL, mode, (cookie_io_functions_t){.read = load, .write = save});
    setvbuf(file, NULL, _IONBF, 0);
    return file;
}

int main(void) {
    SCREEN *screen = unseen_screen();
    pad = newpad(ROWS, 40);
    for (int y = 0; y < ROWS; y++) mvwprintw(pad, y, 0, "line %3d", y);
    FILE *output = stream("w"), *input = stream("r");
    assert(putwin(pad, output) == OK && calls > 0);
    calls = 0;
    WINDOW *copy = getwin(input);
    assert(copy && calls > 6 && getmaxy(copy) == ROWS && getmaxx(copy) == 40);
    for (int y = 0; y < ROWS; y++) {
        char expected[32], actual[9];
        snprintf(expected, sizeof expected, "line %3d", y);
        assert(mvwinnstr(copy, y, 0, actual, 8) == 8 && strcmp(actual, expected) == 0);
    }
    fclose(output), fclose(input), endwin(), delscreen(screen);
}
