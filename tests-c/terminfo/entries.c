/* Prints all that each terminal named on standard input offers: through terminfo, through the
 * arrays behind term.h's macros, and through termcap. With "brief", terminfo's values alone. */
#include <curses.h>
#include <string.h>
#include <term.h>
#include <termcap.h>

#include "show.h"

static const long PARAMETERS[][9] = {
    {0, 0, 0, 0, 0, 0, 0, 0, 0},
    {1, 0, 1, 0, 1, 0, 1, 0, 1},
    {9, 79, 3, 1, 0, 1, 0, 1, 0},
    {200, 1000, 500, 17, 999, 96, 7, 8, 9},
    {0x123456, -1, 256, -70000, 32, 10, 13, 127, 128},
};

static void show_expansions(const char *name, const char *text)
{
    if (strchr(text, '%') == NULL)
        return;
    if (strstr(text, "%s") || strstr(text, "%l") || strstr(text, "6s")) {
        if (strcmp(name, "Cs") == 0 || strcmp(name, "Ms") == 0)
            show_text(" with strings", tparm(text, "one", "two"));
        if (strncmp(name, "pf", 2) == 0 || strcmp(name, "pln") == 0)
            show_text(" with strings", tparm(text, 3L, "label", "other"));
        return;
    }
    for (size_t row = 0; row < sizeof PARAMETERS / sizeof *PARAMETERS; row++) {
        const long *p = PARAMETERS[row];
        show_text(" tparm", tparm(text, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]));
    }
    show_text(" tgoto", tgoto(text, 4, 10));
}

static void show_terminfo(bool is_brief)
{
    const TERMTYPE *type = (const TERMTYPE *)cur_term;
    char **extended = type->ext_Names;
    for (int index = 0; index < type->num_Booleans; index++) {
        const char *name = index < BOOLCOUNT ? boolnames[index] : *extended++;
        if (tigetflag(name) != 0 || type->Booleans[index] != 0)
            printf("%s %d %d\n", name, tigetflag(name), type->Booleans[index]);
    }
    for (int index = 0; index < type->num_Numbers; index++) {
        const char *name = index < NUMCOUNT ? numnames[index] : *extended++;
        if (tigetnum(name) != -1 || (!is_brief && type->Numbers[index] != -1))
            printf("%s#%d %d\n", name, tigetnum(name), type->Numbers[index]);
    }
    for (int index = 0; index < type->num_Strings; index++) {
        const char *name = index < STRCOUNT ? strnames[index] : *extended++;
        const char *text = tigetstr(name), *visible = type->Strings[index];
        if (text != NULL || (!is_brief && index >= STRCOUNT))
            show_text(name, text);
        if (is_brief)
            continue;
        if (text && visible ? strcmp(text, visible) != 0 : text != visible)
            show_text(" in the array", visible);
        if (text != NULL)
            show_expansions(name, text);
    }
}

static void show_termcap(void)
{
    for (int index = 0; index < BOOLCOUNT; index++)
        if (tgetflag(boolcodes[index]))
            printf(":%s\n", boolcodes[index]);
    for (int index = 0; index < NUMCOUNT; index++)
        if (tgetnum(numcodes[index]) != -1)
            printf(":%s#%d\n", numcodes[index], tgetnum(numcodes[index]));
    for (int index = 0; index < STRCOUNT; index++)
        if (tgetstr(strcodes[index], NULL) != NULL)
            show_text(strcodes[index], tgetstr(strcodes[index], NULL));
    printf("%d %d %d\n", tgetflag("AX"), tgetnum("U8"), PC);
    TEXT(tgetstr("E3", NULL));
    TEXT(UP);
    TEXT(BC);
}

int main(int argc, char **argv)
{
    bool is_brief = argc > 1 && strcmp(argv[1], "brief") == 0;
    char name[200];
    while (scanf("%199s", name) == 1) {
        int code, status = setupterm(name, 1, &code);
        printf("== %s %d %d\n", name, status, code);
        if (code != 1)
            continue;
        const TERMTYPE *type = (const TERMTYPE *)cur_term;
        if (!is_brief)
            printf("%s\n%s\n%s\n%s %d %d %d %d %d %d %d %d\n", type->term_names, ttytype, longname(),
                   termname(), has_ic(), has_il(), LINES, COLS, TABSIZE, type->ext_Booleans,
                   type->ext_Numbers, type->ext_Strings);
        show_terminfo(is_brief);
        del_curterm(cur_term);
        if (!is_brief && tgetent(NULL, name) == 1)
            show_termcap();
    }
    return 0;
}
