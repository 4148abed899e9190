/* Three threads make, draw on and delete windows while a fourth waits in `wgetch`. */
#include "checks.h"
#include <pthread.h>

enum { DRAWERS = 3, ROUNDS = 100 };
static int typed[2];
static WINDOW *tally;

static void *draw(void *argument) {
    int row = (long)argument;
    for (int round = 0; round < ROUNDS; round++) {
        char expected[32], actual[32];
        int length = snprintf(expected, sizeof expected, "round %d", round);
        WINDOW *win = newwin(1, 20, row, 0);
        assert(init_pair(row, round % 8, row) == OK && wattron(win, COLOR_PAIR(row)) == OK);
        assert(wprintw(win, "round %d", round) == OK && waddwstr(win, L"e\u0301") == OK);
        assert(wrefresh(win) == OK && mvwinnstr(win, 0, 0, actual, length) == length);
        assert(strcmp(actual, expected) == 0 && delwin(win) == OK);
        assert(waddch(tally, '0' + row) == OK);
        if (row == 1) assert(write(typed[1], "\x1bOA", 3) == 3);
    }
    return NULL;
}

int main(void) {
    pthread_t drawers[DRAWERS];
    int counts[DRAWERS] = {0};
    setlocale(LC_ALL, "");
    assert(pipe(typed) == 0 && newterm("xterm-256color", nowhere(), fdopen(typed[0], "r")));
    WINDOW *input = newwin(1, 20, 0, 0);
    tally = newpad(1, DRAWERS * ROUNDS + 1);
    start_color(), noecho(), keypad(input, TRUE);
    for (long index = 0; index < DRAWERS; index++)
        assert(pthread_create(&drawers[index], NULL, draw, (void *)(index + 1)) == 0);
    for (int round = 0; round < ROUNDS; round++)
        assert(wgetch(input) == KEY_UP && mvwprintw(input, 0, 0, "key %d", round) == OK);
    for (int index = 0; index < DRAWERS; index++) pthread_join(drawers[index], NULL);
    for (int x = 0; x < DRAWERS * ROUNDS; x++) {
        unsigned drawer = mvwinch(tally, 0, x) - '1';
        assert(drawer < DRAWERS && ++counts[drawer] <= ROUNDS);
    }
}
