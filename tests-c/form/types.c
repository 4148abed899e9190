/* What each built-in field type makes of every short text, and of some longer ones. */
#include <form.h>
#include <locale.h>
#include <string.h>

enum { TYPES = 13, SHORT = 4 };

static void set_type(FIELD *field, int kind)
{
    static const char *words[] = {"a", "ab", "A1", "1 a", " -", "a.", "é", "1.", NULL};
    switch (kind) {
    case 0: set_field_type(field, TYPE_ALPHA, 0); break;
    case 1: set_field_type(field, TYPE_ALPHA, 3); break;
    case 2: set_field_type(field, TYPE_ALNUM, 6); break;
    case 3: set_field_type(field, TYPE_ALNUM, 2); break;
    case 4: set_field_type(field, TYPE_ENUM, words, 0, 0); break;
    case 5: set_field_type(field, TYPE_ENUM, words + 1, 0, 1); break;
    case 6: set_field_type(field, TYPE_ENUM, words, 1, 1); break;
    case 7: set_field_type(field, TYPE_INTEGER, 0, 0L, 0L); break;
    case 8: set_field_type(field, TYPE_INTEGER, 3, -1L, 11L); break;
    case 9: set_field_type(field, TYPE_NUMERIC, 0, 0.0, 0.0); break;
    case 10: set_field_type(field, TYPE_NUMERIC, 2, -1.0, 1.1); break;
    case 11: set_field_type(field, TYPE_REGEXP, "^ *(a|1)+\\.? *$"); break;
    default: set_field_type(field, TYPE_IPV4);
    }
}

static void try_text(FORM *form, const char *text)
{
    static const int requests[] = {REQ_VALIDATION, REQ_NEXT_CHOICE, REQ_PREV_CHOICE, REQ_INS_CHAR};
    FIELD *field = current_field(form);
    printf("\"%s\"", text);
    for (size_t index = 0; index < sizeof requests / sizeof *requests; index++) {
        set_field_buffer(field, 0, text);
        int result = form_driver(form, requests[index]);
        printf(" %d[%s]", result, field_buffer(field, 0));
    }
    printf("\n");
}

static void try_type(int kind, int width)
{
    static const char *const longer[] = {
        "1.2.3.4", "255.255.255.255", "256.1.1.1", " 1.2.3.4", "1. 2.+3.4", "1.2.3.4.", "1.2.3.4 x",
        "1.2.3.-4", "01.002.3.4", "é", "éa1", "Ωmega", "99999999999999999999", "1e3", "0x1", "1,5",
        "-0.004", "1.005",
    };
    const char alphabet[] = " aA1-+.";
    FIELD *fields[] = {new_field(1, width, 0, 0, 0, 0), NULL};
    field_opts_off(fields[0], O_NULLOK | O_PASSOK);
    set_type(fields[0], kind);
    FORM *form = new_form(fields);
    post_form(form);
    printf("type %d, width %d\n", kind, width);
    for (int number = 0; width == SHORT && number < 7 * 7 * 7 * 7; number++) {
        char text[SHORT + 1] = "";
        for (int place = 0, rest = number; place < SHORT; place++, rest /= 7)
            text[place] = alphabet[rest % 7];
        try_text(form, text);
    }
    for (size_t index = 0; index < sizeof longer / sizeof *longer; index++)
        if (NCURSES_WIDECHAR || !(longer[index][0] & 0x80))
            try_text(form, longer[index]);
    unpost_form(form);
    free_form(form);
    free_field(fields[0]);
}

int main(void)
{
    setlocale(LC_ALL, "");
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    for (int kind = 0; kind < TYPES; kind++) {
        try_type(kind, SHORT);
        try_type(kind, 24);
    }
    return 0;
}
