/* For the form tests that state their own results, where ncurses crashes or loses text. */
#include <errno.h>
#include <form.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static int failures;
static FIELD *fields[3];
static FORM *form;

static void check(bool holds, int line, const char *what)
{
    if (!holds)
        failures++, fprintf(stderr, "line %d: %s\n", line, what);
}

#define CHECK(condition) check(condition, __LINE__, #condition)

static SCREEN *start_screen(void)
{
    static FILE *nowhere;
    setlocale(LC_ALL, "C.UTF-8");
    return newterm("xterm", nowhere ? nowhere : (nowhere = fopen("/dev/null", "w")), stdin);
}

/* Posts a form with such a field, and a plain one below it. */
static void post(int rows, int columns, Field_Options off, const char *value)
{
    fields[0] = new_field(rows, columns, 0, 0, 0, 1);
    fields[1] = new_field(1, 5, 10, 0, 0, 0);
    field_opts_off(fields[0], off | O_BLANK);
    set_field_buffer(fields[0], 0, value);
    CHECK(post_form(form = new_form(fields)) == E_OK);
}

static void type(const char *text)
{
    while (*text)
        form_driver(form, (unsigned char)*text++);
}
