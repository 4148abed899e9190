/* Prints the values that the exported variables have before any call. */
#include <form.h>
#include <term.h>
#include <termcap.h>

static void print_table(const char *const *names, const char *const *codes, const char *const *long_names)
{
    for (int index = 0; names[index] || codes[index] || long_names[index]; index++)
        printf("%s %s %s\n", names[index], codes[index], long_names[index]);
}

int main(void)
{
    extern bool _nc_user_definable;
    printf("%d %d %d %d %d %d\n", LINES, COLS, TABSIZE, ESCDELAY, COLORS, COLOR_PAIRS);
    printf("%d %d %d %u '%s'\n", PC, ospeed, _nc_user_definable, acs_map['q'], ttytype);
    printf("%d\n", cur_term || stdscr || curscr || newscr || UP || BC);
    print_table(boolnames, boolcodes, boolfnames);
    print_table(numnames, numcodes, numfnames);
    print_table(strnames, strcodes, strfnames);
    FIELDTYPE *types[] = {TYPE_ALNUM, TYPE_ALPHA, TYPE_ENUM, TYPE_INTEGER, TYPE_IPV4, TYPE_NUMERIC, TYPE_REGEXP};
    for (int index = 0; index < 7; index++)
        printf("%d\n", types[index] && types[index] != types[(index + 1) % 7]);
    return 0;
}
