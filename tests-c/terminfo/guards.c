/* What ncurses 6.4 lacks or crashes on. Needs the terminal "damaged" of tests/terminfo.rs. */
#include <assert.h>
#include <curses.h>
#include <limits.h>
#include <malloc.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termcap.h>

extern char *tiparm_s(int expected, int mask, const char *str, ...);
extern int tiscan_s(int *expected, int *mask, const char *str);

static bool is(const char *actual, const char *expected)
{
    return actual != NULL && strcmp(actual, expected) == 0;
}

static long sent;
static jmp_buf escape;

static int count(int byte)
{
    sent++;
    return byte;
}

static int jump(int byte)
{
    longjmp(escape, byte);
}

static void checked_forms(void)
{
    int expected, mask;
    assert(tiscan_s(&expected, &mask, "%p1%d%p3%s") == OK && expected == 3 && mask == 4);
    assert(tiscan_s(&expected, &mask, "plain") == OK && expected == 0 && mask == 0);
    assert(tiscan_s(&expected, &mask, NULL) == ERR && tiscan_s(NULL, NULL, "%d") == ERR);
    assert(is(tiparm_s(2, 2, "%p1%d%p2%s", 4, "x"), "4x"));
    assert(tiparm_s(2, 0, "%p1%d%p2%s", 4, 5) == NULL);
    assert(tiparm_s(1, 0, "%p1%d%p2%d", 4) == NULL);
    assert(tiparm_s(3, 0, "%p1%d%p2%d", 4, 5, 6) == NULL);
    assert(tiparm_s(INT_MIN, INT_MAX, "") == NULL);
}

static void numbers_stay_numbers(void)
{
    assert(tparm(cursor_address, 5L, 6L) == NULL);
    assert(tparm(cursor_address, "even", "so") == NULL);
    assert(tiparm(tigetstr("Ss"), 2) == NULL);
    assert(tgoto(cursor_address, 1, 2) == NULL);
    assert(tparm(pkey_key, 1L, "text") == NULL);
    assert(tparm(tigetstr("Own"), 5L) == NULL);
    assert(is(tparm(tigetstr("Own"), "text"), "<text>"));
    assert(is(tparm(pkey_xmit, 1L, "text"), "1text"));

    char *copy = strdup(cursor_address);
    assert(tparm(copy, 5L, 6L) == NULL);
    assert(is(tparm(copy, "five", 6L), "five;6"));
    free(copy);
    assert(is(tparm("(%p1%s)", tparm("%p1%d", 1L)), "(1)"));
}

static void extremes(void)
{
    assert(tparm((char *)-1) == NULL && tparm(NULL) == NULL);
    assert(is(tiparm("%p1%p2%/%d %p1%p2%m%d", INT_MIN, -1), "-2147483648 0"));
    assert(is(tiparm("%p1%999999999d", 1), "1"));
    assert(strlen(tiparm("%9999d%9999d%9999d%9999d%9999d%9999d%9999d", 1, 2)) == 6 * 9999 + 1);
    assert(tigetflag(NULL) == -1 && tigetnum(NULL) == -2 && tigetstr(NULL) == (char *)-1);
    assert(tgetflag(NULL) == 0 && tgetnum(NULL) == -1 && tgetstr(NULL, NULL) == NULL);
    assert(tputs("x", 1, NULL) == ERR && putp((char *)-1) == ERR);

    ospeed = B9600;
    assert(tputs(flash_screen, INT_MAX, count) == OK && sent == 5333);
    if (setjmp(escape) == 0)
        tputs("x", 1, jump);
    assert(tigetnum("cols") == 80);

    TERMINAL *stale = cur_term;
    assert(del_curterm(stale) == OK && del_curterm(stale) == ERR);
    set_curterm(stale);
    assert(tigetnum("cols") == -2);
}

static void memory_stays_level(void)
{
    size_t settled = 0;
    for (int round = 0; round < 300; round++) {
        assert(tgetent(NULL, round % 2 ? "vt100" : "xterm") == 1);
        if (round == 99)
            settled = mallinfo2().uordblks;
    }
    assert(mallinfo2().uordblks < settled + 20000);
}

int main(void)
{
    assert(setupterm("damaged", 1, NULL) == OK);
    checked_forms();
    numbers_stay_numbers();
    extremes();
    memory_stays_level();
    return 0;
}
