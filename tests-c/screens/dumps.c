/* Dumps that an earlier release wrote must open whole. The files in tests/data/dumps are what
 * "dumps write FOLDER" wrote on version 0.1.0, and "dumps read FOLDER" checks them. */
#undef NDEBUG
#include <assert.h>
#include <curses.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

static WINDOW *filled(WINDOW *win)
{
    static const attr_t attrs[] = {A_BOLD | A_ITALIC, A_UNDERLINE, A_PROTECT | A_INVIS, A_REVERSE | A_DIM};
    wbkgd(win, '.' | COLOR_PAIR(2));
    box(win, 0, 0);
    for (int y = 0; y < 4; y++) {
        wattr_set(win, attrs[y], (short)(100 * y), NULL);
        mvwaddstr(win, y + 1, 1, "a\\ é 漢\u304b\u3099 e\u0301 \U0001F600");
    }
    wattrset(win, A_BLINK);
    scrollok(win, TRUE);
    keypad(win, TRUE);
    wsetscrreg(win, 1, 4);
    wmove(win, 2, 3);
    return win;
}

static void assert_same_cells(WINDOW *expected, WINDOW *found)
{
    assert(found && getmaxy(found) == getmaxy(expected) && getmaxx(found) == getmaxx(expected));
    assert(getcury(found) == getcury(expected) && getcurx(found) == getcurx(expected));
    for (int y = 0; y < getmaxy(expected); y++) {
        cchar_t rows[2][81] = {0};
        assert(mvwin_wchnstr(expected, y, 0, rows[0], 80) == OK && mvwin_wchnstr(found, y, 0, rows[1], 80) == OK);
        assert(memcmp(rows[0], rows[1], sizeof rows[0]) == 0);
    }
}

static void assert_same(WINDOW *expected, WINDOW *found)
{
    int top, bottom;
    assert_same_cells(expected, found);
    assert(getbegy(found) == getbegy(expected) && getbegx(found) == getbegx(expected));
    assert(is_pad(found) == is_pad(expected) && is_scrollok(found) && is_keypad(found));
    assert(wgetscrreg(found, &top, &bottom) == OK && top == 1 && bottom == 4);
    assert(getattrs(found) == A_BLINK);
}

int main(int argc, char **argv)
{
    assert(argc == 3 && setlocale(LC_ALL, "") && chdir(argv[2]) == 0);
    bool writes = strcmp(argv[1], "write") == 0;
    initscr();
    start_color();
    WINDOW *windows[] = {filled(newwin(6, 24, 2, 3)), filled(newpad(7, 30))};
    FILE *file = fopen("window_and_pad", writes ? "w" : "r");
    assert(file);
    wnoutrefresh(windows[0]);
    WINDOW *frame = dupwin(newscr);
    for (int index = 0; index < 2; index++) {
        if (writes)
            assert(putwin(windows[index], file) == OK);
        else
            assert_same(windows[index], getwin(file));
    }
    if (writes)
        return scr_dump("screen") != OK || fclose(file) != 0;
    werase(newscr);
    assert(scr_restore("screen") == OK);
    assert_same_cells(frame, newscr);
    return 0;
}
