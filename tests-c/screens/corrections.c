/* The right results where ncurses 6.4 crashes or contradicts its manual, as listed in
 * docs/compatibility.md, and the calls that it lacks. Runs on recurses only, on a pty. */
#undef NDEBUG
#include <assert.h>
#include <curses.h>
#include <locale.h>
#include <string.h>
#include <termios.h>
#include <wchar.h>

static wchar_t character_at(WINDOW *win, int y, int x)
{
    cchar_t cell;
    assert(mvwin_wch(win, y, x, &cell) == OK);
    return cell.chars[0];
}

static void modes(SCREEN *screen)
{
    struct termios before, after;
    assert(is_cbreak() == 1 && is_echo() == 1 && is_nl() == 1 && is_raw() == 0);
    raw(), noecho(), nonl();
    assert(is_echo_sp(screen) == 0 && is_nl_sp(screen) == 0 && is_raw_sp(screen) == 1);
    noraw();
    assert(is_cbreak_sp(screen) == 0 && is_raw() == 0);
    halfdelay(3);
    assert(is_cbreak() == 1);
    cbreak();
    /* resetty with nothing saved does not wipe the modes. */
    assert(tcgetattr(0, &before) == 0 && resetty() == OK && tcgetattr(0, &after) == 0);
    assert(after.c_cflag == before.c_cflag && after.c_cc[VINTR] == before.c_cc[VINTR]);
    reset_prog_mode();
}

static void windows(void)
{
    WINDOW *win = newwin(3, 4, 0, 0), *pad = newpad(4, 4), *part = subpad(pad, 2, 2, 1, 1);
    cchar_t accent;
    assert(delwin(pad) == ERR && delwin(part) == OK && delwin(pad) == OK);
    assert(wprintw(NULL, "x") == ERR && wprintw(win, "x") == OK);

    assert(mvwins_wstr(win, 0, 0, L"漢") == OK && character_at(win, 0, 1) == L'漢');
    assert(setcchar(&accent, L"é", A_NORMAL, 0, NULL) == OK);
    wbkgrndset(win, &accent);
    assert(mvwaddstr(win, 1, 0, " a") == OK && character_at(win, 1, 0) == L'é' && character_at(win, 1, 1) == 'a');

    wsetscrreg(win, 0, 1);
    assert(mvwaddwstr(win, 2, 3, L"z") == OK && getcury(win) == 2);
    delwin(win);
}

static void dumps(void)
{
    const attr_t attrs = A_PROTECT | A_INVIS | A_ITALIC;
    WINDOW *row = newwin(1, 6, 0, 0), *copy;
    FILE *file = tmpfile();
    wattr_set(row, attrs, 300, NULL);
    waddstr(row, "a漢");
    assert(putwin(row, file) == OK);
    rewind(file);
    assert((copy = getwin(file)) && getmaxy(copy) == 1 && getcurx(copy) == 3);
    for (int x = 0; x < 6; x++) {
        cchar_t original, read_back;
        assert(mvwin_wch(row, 0, x, &original) == OK && mvwin_wch(copy, 0, x, &read_back) == OK);
        assert(memcmp(&original, &read_back, sizeof original) == 0);
    }
}

static void input(void)
{
    wint_t character, line[2] = {7, 7};
    nodelay(stdscr, TRUE);
    ungetch('a'), ungetch(0xc3);
    assert(get_wch(&character) == ERR && get_wch(&character) == OK && character == 'a');
    ungetch(0xc3);
    assert(get_wch(&character) == ERR);
    ungetch(0xa9);
    assert(get_wch(&character) == OK && character == L'é');
    assert(getn_wstr(line, 0) == ERR && line[0] == 0 && line[1] == 7);
    nodelay(stdscr, FALSE);
}

static void other_screens_survive(SCREEN *screen)
{
    FILE *elsewhere = fopen("/dev/null", "r+");
    SCREEN *other = newterm("vt100", elsewhere, elsewhere);
    set_term(screen);
    delscreen(other);
    assert(stdscr && touchwin(stdscr) == OK);
}

int main(void)
{
    setlocale(LC_ALL, "");
    assert(is_cbreak() == -1 && is_echo() == -1 && is_nl() == -1 && is_raw() == -1);
    SCREEN *screen = newterm(NULL, stdout, stdin);
    modes(screen);
    windows();
    dumps();
    input();
    other_screens_survive(screen);

    erase();
    attrset(A_ITALIC | A_BOLD);
    mvaddstr(0, 0, "a");
    attrset(A_ITALIC | A_UNDERLINE);
    addstr("b");
    attrset(A_NORMAL);
    mvaddstr(LINES - 1, COLS - 2, "漢");
    getch();
    return endwin();
}
