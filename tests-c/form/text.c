/* Text stays whole where ncurses drops or garbles it. */
#include "check.h"

static void check_value(int line, const char *expected)
{
    form_driver(form, REQ_VALIDATION);
    char *value = strdup(field_buffer(fields[0], 0));
    for (size_t end = strlen(value); end > 0 && value[end - 1] == ' ';)
        value[--end] = 0;
    check(strcmp(value, expected) == 0, line, value);
    free(value);
}

#define VALUE_IS(expected) check_value(__LINE__, expected)

static bool shows(int row, const char *expected)
{
    char text[100];
    WINDOW *copy = dupwin(stdscr);
    mvwinnstr(copy, row, 0, text, (int)strlen(expected));
    delwin(copy);
    return strcmp(text, expected) == 0;
}

static void editing(void)
{
    post(2, 14, 0, "one two three four");
    form_driver(form, REQ_NEXT_WORD);
    form_driver(form, REQ_DEL_WORD);
    VALUE_IS("one three     four");

    post(2, 5, O_STATIC, "top  ab c");
    form_driver(form, REQ_END_FIELD);
    type("d");
    VALUE_IS("top  ab   cd");

    post(2, 5, O_STATIC, "a b  vwxyz");
    form_driver(form, REQ_END_LINE);
    type("cd");
    VALUE_IS("a    bcd  vwxyz");

    post(1, 8, 0, "");
    set_field_pad(fields[0], '_');
    type("ab");
    set_field_pad(fields[0], '.');
    VALUE_IS("ab");

    post(1, 8, 0, "");
    mousemask(BUTTON1_CLICKED, NULL);
    type("kept");
    ungetmouse(&(MEVENT){.y = 10, .x = 1, .bstate = BUTTON1_CLICKED});
    CHECK(form_driver(form, KEY_MOUSE) == E_OK && current_field(form) == fields[1]);
    VALUE_IS("kept");
}

static void wide_text(void)
{
    post(2, 5, 0, "日本語abc");
    CHECK(shows(0, "日本 ") && shows(1, "語abc"));

    post(1, 10, 0, "日本 e\u0301z");
    CHECK(form_driver(form, REQ_END_LINE) == E_OK && form->curcol == 7);
    form_driver(form, REQ_BEG_LINE);
    CHECK(form_driver(form, REQ_NEXT_WORD) == E_OK && form->curcol == 5);
    set_field_just(fields[0], JUSTIFY_RIGHT);
    form_driver(form, REQ_NEXT_FIELD);
    CHECK(shows(0, "   日本 e\u0301z"));
    VALUE_IS("日本 e\u0301z");

    for (int mode = REQ_OVL_MODE; mode <= REQ_INS_MODE; mode++) {
        post(1, 5, O_AUTOSKIP, "");
        form_driver(form, mode);
        type("e\u0301\u0323か\u3099zo\u0308");
        VALUE_IS("e\u0301\u0323か\u3099zo\u0308");

        post(1, 3, O_STATIC, "");
        form_driver(form, mode);
        type("日本語ab日");
        VALUE_IS("日本語ab日");

        post(3, 5, 0, "");
        form_driver(form, mode);
        type("a 日本語");
        CHECK(shows(0, "a 日 ") && shows(1, "本語 "));
    }

    post(1, 4, 0, "abc");
    CHECK(form_driver_w(form, OK, L'日') == E_REQUEST_DENIED);
    CHECK(form_driver_w(form, OK, KEY_MOUSE) == E_OK);
    VALUE_IS("\u0199abc");

    post(1, 3, 0, "");
    type("abé");
    CHECK(current_field(form) == fields[1]);
    VALUE_IS("abé");

    post(1, 6, 0, "日本");
    form_driver(form, REQ_OVL_MODE);
    type("a\xc3" "b");
    VALUE_IS("ab本");
}

static void copies_and_links(void)
{
    static const char *words[] = {"yes", NULL};
    fields[0] = new_field(1, 4, 0, 0, 0, 0);
    field_opts_off(fields[0], O_STATIC | O_BLANK);
    set_field_type(fields[0], link_fieldtype(TYPE_ENUM, TYPE_ALPHA), words, 0, 0, 0);
    set_field_buffer(fields[0], 0, "é");
    FIELD *copy = dup_field(fields[0], 0, 0);
    fields[1] = link_field(fields[0], 1, 0);
    post_form(form = new_form(fields));
    type("longer");
    VALUE_IS("longeré");
    CHECK(strcmp(field_buffer(fields[1], 0), "longeré ") == 0 && shows(1, "long"));
    CHECK(strcmp(field_buffer(copy, 0), "é   ") == 0);

    type("unsaved");
    field_opts_on(fields[1], O_STATIC);
    field_opts_off(fields[1], O_STATIC);
    set_field_buffer(fields[1], 0, "muchlongerstill");
    type("x");
    VALUE_IS("xmuchlongerstill");
}

static void large_values(void)
{
    static char text[70000];
    FIELD *field = new_field(10, 80, 0, 0, 0, 0);
    field_opts_off(field, O_STATIC);
    for (size_t index = 0; index + 1 < sizeof text; index++)
        text[index] = (char)('a' + index % 23);
    CHECK(set_field_buffer(field, 0, text) == E_OK);
    CHECK(strncmp(field_buffer(field, 0), text, strlen(text)) == 0);

    fields[0] = new_field(1, 3, 0, 0, 2, 1);
    set_field_buffer(fields[0], 0, "abcdefghi");
    set_field_buffer(fields[0], 1, "123456789");
    field_opts_on(fields[0], O_INPUT_LIMIT);
    CHECK(set_max_field(fields[0], 2) == E_OK && fields[0]->drows == 2 && fields[0]->dcols == 3);
    CHECK(strcmp(field_buffer(fields[0], 0), "abcdef") == 0);
    CHECK(strcmp(field_buffer(fields[0], 1), "123456") == 0);

    post(1, 70, O_STATIC, "");
    set_field_type(fields[0], TYPE_INTEGER, 300, 0L, 0L);
    type("7");
    CHECK(form_driver(form, REQ_VALIDATION) == E_OK && field_buffer(fields[0], 0)[299] == '7');
}

static void default_windows(void)
{
    WINDOW *frame = newwin(9, 9, 0, 0), *inside = derwin(frame, 5, 5, 1, 1);
    CHECK(set_form_win(NULL, frame) == E_OK && set_form_sub(NULL, inside) == E_OK);
    form = new_form(NULL);
    CHECK(form_win(form) == frame && form_sub(form) == inside);
    delwin(inside);
    CHECK(form_sub(new_form(NULL)) == stdscr);
}

int main(void)
{
    start_screen();
    editing();
    wide_text();
    copies_and_links();
    large_values();
    default_windows();
    return failures;
}
