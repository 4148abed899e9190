/* Expands seeded random parameter strings. Arguments: the seed and how many. */
#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>

#include "show.h"

extern int _nc_tparm_analyze(TERMINAL *, const char *, char **, int *);

static const char *const CODES[] = {
    "%p1", "%p2", "%p1", "%p2", "%p3", "%p9", "%d", "%d", "%d", "%c", "%x", "%X", "%o", "%2d",
    "%03d", "%2.2X", "%:-5d", "%#x", "%#o", "% d", "%.0d", "%5.3d", "%#06x", "%:-03d", "%i", "%%",
    "%{0}", "%{7}", "%{300}", "%'a'", "%' '", "%+", "%-", "%*", "%/", "%m", "%&", "%|", "%^",
    "%=", "%<", "%>", "%A", "%O", "%!", "%~", "%Pa", "%ga", "%Pz", "%gz", "%PA", "%gA", "%?", "%t",
    "%t", "%e", "%;", "x", ";", "a longer literal", "$<5>", "%z", "%20000d", "%1.2.3d",
    "%p1%d", "%p2%{8}%<", "%p1%{3}", "%p2%' '%+",
};
static const char *const WITH_STRINGS[] = {
    "%p1%s", "%p1%10s|", "%p1%:-10s|", "%p1%.2s", "%p1%l%d", "%p2%d%p1%s%p1%s", "%i%p1%s%p2%d",
    "%p1%l%02d%p1%s", "%?%p2%t%p1%s%;", "%p2%d%s", "%p1%s%p1%d",
};
static const char *const REPEATED[] = {
    "\033[%i%p1%d;%p2%dH", "\033[%i%p1%d;%p2%dHx", "\033[%i%p1%d", "%p2%d,%p1%d", "%p2%d", "%p1%d%p3%d",
    "%p1%d1234567", "%p1%d12345678", "%?%p1%{8}%<%t3%p1%d%e38;5;%p1%d%;m", "%p1%31d", "%p1%32d", "%p1%gA%+%PA%gA%d",
};
static const int NUMBERS[] = {0, 0, 1, 2, 9, 10, 99, 100, 255, 256, 999, 1000, -2, -300, 70000};

#define COUNT(array) (sizeof array / sizeof *array)
#define PICK(array) array[(size_t)rand() % COUNT(array)]

int main(int argc, char **argv)
{
    if (argc != 3 || setupterm("xterm", 1, NULL) != OK)
        return 2;
    for (size_t index = 0; index < COUNT(WITH_STRINGS); index++) {
        show_text(WITH_STRINGS[index], tiparm(WITH_STRINGS[index], "hello", 4));
        show_text(WITH_STRINGS[index], tparm(WITH_STRINGS[index], NULL, 0L));
    }
    /* A string that comes again takes a shortcut, unless the program has changed it meanwhile. */
    for (size_t round = 0; round < 40 * COUNT(NUMBERS); round++) {
        static char place[80];
        int first = NUMBERS[round % COUNT(NUMBERS)], second = NUMBERS[round / 7 % COUNT(NUMBERS)];
        strcpy(place, REPEATED[round / (2 * COUNT(NUMBERS)) % COUNT(REPEATED)]);
        show_text(place, tiparm(place, first, second, 3));
        show_text(place, tparm(place, (long)second, (long)first, 3L));
    }
    srand((unsigned)atoi(argv[1]));
    for (int round = atoi(argv[2]); round > 0; round--) {
        char string[400] = "";
        for (int length = 1 + rand() % 14; length > 0; length--)
            strcat(string, PICK(CODES));
        int p[4], highest;
        for (int index = 0; index < 4; index++)
            p[index] = PICK(NUMBERS);
        char *is_text[9];
        int unpushed = _nc_tparm_analyze(cur_term, string, is_text, &highest);
        printf("%d %d (%d %d %d %d) ", unpushed, highest, p[0], p[1], p[2], p[3]);
        show_text(string, tiparm(string, p[0], p[1], p[2], 4, 5, 6, 7, 8, p[3]));
    }
    return 0;
}
