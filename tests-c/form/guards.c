/* Stale objects, limits, callbacks that pull things away, and input of every kind. */
#include <limits.h>
#include <malloc.h>

#include "check.h"

static void free_everything(void)
{
    unpost_form(form);
    free_form(form);
    free_field(fields[0]);
    free_field(fields[1]);
}

static void stale_objects(void)
{
    post(1, 4, 0, "");
    free_everything();
    CHECK(free_form(form) == E_BAD_ARGUMENT && free_field(fields[0]) == E_BAD_ARGUMENT);
    CHECK(form_driver(form, 'a') == E_BAD_ARGUMENT && post_form(form) == E_BAD_ARGUMENT);
    CHECK(set_field_fore(fields[0], A_BOLD) == E_BAD_ARGUMENT && !field_buffer(fields[0], 0));
    CHECK(!new_form(fields) && errno == E_BAD_ARGUMENT);
    CHECK(set_field_type(new_field(1, 1, 0, 0, 0, 0), (FIELDTYPE *)form) == E_BAD_ARGUMENT);
}

static void damaged_links(void)
{
    post(1, 4, 0, "");
    FIELD *const strangers[] = {NULL, (FIELD *)form, new_field(1, 1, 5, 0, 0, 0), fields[0]};
    for (int index = 0; index < 4; index++) {
        fields[0]->snext = fields[0]->sprev = strangers[index];
        for (int request = REQ_SNEXT_FIELD; request <= REQ_SPREV_FIELD; request++)
            CHECK(form_driver(form, request) == E_OK && current_field(form) == fields[0]);
        CHECK(form_driver(form, REQ_DOWN_FIELD) == E_OK && current_field(form) == fields[0]);
    }
    fields[0]->index = -7;
    CHECK(form_driver(form, REQ_NEXT_FIELD) == E_OK && current_field(form) == fields[0]);
    free_field(strangers[2]);
    free_everything();
}

static void limits(void)
{
    CHECK(!new_field(1, 32768, 0, 0, 0, 0) && errno == E_BAD_ARGUMENT);
    CHECK(!new_field(1, 1, INT_MAX, 0, 0, 0) && errno == E_BAD_ARGUMENT);
    CHECK(!new_field(1, 1, 0, 0, INT_MAX, INT_MAX) && errno == E_BAD_ARGUMENT);
    CHECK(!new_field(32767, 32767, 0, 0, 32767, 0) && errno == E_SYSTEM_ERROR);
    CHECK(!new_field(100, 100, 0, 0, 0, 32767) && errno == E_SYSTEM_ERROR);

    static char text[32769];
    post(1, 70, O_STATIC, memset(text, 'x', 32766));
    type("y");
    CHECK(form_driver(form, 'z') == E_SYSTEM_ERROR && form_driver(form, REQ_VALIDATION) == E_OK);
    CHECK(set_field_buffer(fields[0], 0, memset(text, 'w', 32768)) == E_SYSTEM_ERROR);
    CHECK(strspn(field_buffer(fields[0], 0) + 1, "x") == 32766);
    free_everything();

    FIELDTYPE *linked = TYPE_IPV4;
    for (int doublings = 0; doublings < 10; doublings++)
        CHECK((linked = link_fieldtype(linked, linked)));
    CHECK(!link_fieldtype(linked, linked) && errno == E_SYSTEM_ERROR);
}

static bool free_from_check(FIELD *field, const void *argument)
{
    free_everything();
    return field && !argument;
}

static void unfocus_from_hook(FORM *caller) { unfocus_current_field(caller); }
static void free_from_hook(FORM *caller) { CHECK(free_form(caller) == E_POSTED); }

static void callbacks(void)
{
    FIELDTYPE *freeing = new_fieldtype(free_from_check, NULL);
    post(1, 4, 0, "");
    set_field_type(fields[0], freeing);
    type("a");
    CHECK(form_driver(form, REQ_NEXT_FIELD) == E_BAD_ARGUMENT);
    CHECK(free_fieldtype(freeing) == E_OK);

    post(1, 4, 0, "");
    set_field_term(form, unfocus_from_hook);
    set_field_init(form, free_from_hook);
    CHECK(form_driver(form, REQ_LAST_FIELD) == E_OK && current_field(form) == fields[1]);
    free_everything();
}

static void deleted_windows(SCREEN *screen)
{
    post(1, 4, O_PUBLIC, "");
    unpost_form(form);
    WINDOW *window = newwin(20, 20, 0, 0);
    set_form_sub(form, window);
    post_form(form);
    CHECK(delwin(window) == OK);
    type("ab");
    CHECK(form_driver(form, REQ_NEXT_FIELD) == E_SYSTEM_ERROR && unpost_form(form) == E_OK);
    CHECK(strcmp(field_buffer(fields[0], 0), "ab  ") == 0 && post_form(form) == E_SYSTEM_ERROR);
    CHECK(set_form_sub(form, NULL) == E_OK && post_form(form) == E_OK);

    endwin();
    delscreen(screen);
    CHECK(form_driver(form, 'a') == E_SYSTEM_ERROR);
    start_screen();
    /* One of these gets the address of the form's old window. */
    WINDOW *others[100];
    for (int index = 0; index < 100; index++)
        others[index] = newwin(1, 1, 0, 0);
    CHECK(unpost_form(form) == E_OK && free_form(form) == E_OK);
    for (int index = 0; index < 100; index++)
        CHECK(delwin(others[index]) == OK);
}

static int count_ink(void)
{
    int count = 0;
    form_driver(form, REQ_VALIDATION);
    for (const char *next = field_buffer(fields[0], 0); *next; next++)
        count += *next != ' ' && (*next & 0xc0) != 0x80;
    return count;
}

/* In insert mode, with nothing deleted, a field holds just what it accepted. */
static void nothing_is_lost(void)
{
    static const int requests[] = {REQ_NEW_LINE, REQ_INS_CHAR, REQ_INS_LINE, REQ_VALIDATION};
    post(1 + rand() % 3, 1 + rand() % 9, O_AUTOSKIP | (rand() & (O_STATIC | O_WRAP | O_PUBLIC)), "");
    set_form_opts(form, 0);
    int accepted = 0;
    for (int step = 0; step < 60; step++) {
        wchar_t code = L"ab é日本 "[rand() % 7];
        switch (rand() % 8) {
        case 0: form_driver(form, REQ_NEXT_CHAR + rand() % 14); break;
        case 1: form_driver(form, REQ_SCR_FLINE + rand() % 12); break;
        case 2: form_driver(form, requests[rand() % 4]); break;
        default: accepted += form_driver_w(form, OK, code) == E_OK && code != ' ';
        }
    }
    CHECK(count_ink() == accepted);
    free_everything();
}

static void anything_goes(void)
{
    static const wchar_t codes[] = {'a', ' ', '\t', '\n', 1, 0, 0x9b, 0x301, 0x65e5, 0x1f600, -1};
    static const char *const values[] = {"", "日本語 日本語", "e\u0301 \xff\t\x1b[m", "a b c d e f"};
    post(1 + rand() % 3, 1 + rand() % 6, rand() & 0x3fc, "");
    unpost_form(form);
    set_form_fields(form, NULL);
    free_field(fields[1]);
    fields[1] = link_field(fields[0], rand() % 4, rand() % 4);
    set_form_fields(form, fields);
    CHECK(post_form(form) == E_OK);
    for (int step = 0; step < 100; step++) {
        FIELD *field = fields[rand() % 2];
        switch (rand() % 16) {
        case 0: set_field_buffer(field, rand() % 2, values[rand() % 4]); break;
        case 1: set_field_opts(field, rand() | O_VISIBLE); break;
        case 2: set_max_field(field, rand() % 12); break;
        case 3: set_field_just(field, rand() % 4); break;
        case 4: form_driver(form, rand() % 256); break;
        case 5 ... 9: form_driver_w(form, OK, codes[rand() % 11]); break;
        default: form_driver(form, MIN_FORM_COMMAND + rand() % 57);
        }
        CHECK(form->currow < form->current->drows && form->curcol < form->current->dcols);
    }
    refresh();
    free_everything();
}

int main(int count, char **arguments)
{
    SCREEN *screen = start_screen();
    stale_objects();
    damaged_links();
    limits();
    callbacks();
    deleted_windows(screen);
    for (int seed = 0; seed < (count > 1 ? atoi(arguments[1]) : 0) && !failures; seed++) {
        srand((unsigned)seed);
        nothing_is_lost();
        anything_goes();
        if (failures)
            fprintf(stderr, "seed %d\n", seed);
    }
    size_t in_use = 0;
    for (int cycle = 0; cycle < 1000; cycle++) {
        post(2, 4, O_STATIC, "");
        set_field_type(fields[0], TYPE_REGEXP, "a");
        type("enough to grow");
        free_everything();
        in_use = cycle == 100 ? mallinfo2().uordblks : in_use;
    }
    CHECK(mallinfo2().uordblks < in_use + 8192);
    return failures;
}
