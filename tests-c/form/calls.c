/* Every form call, with good, null and out-of-range arguments; and wide text. */
#include <limits.h>
#include <locale.h>

#include "trace.h"

static bool accept(FIELD *field, const void *argument) { return field || argument; }
static void *make_scalar(va_list *list) { return va_arg(*list, void *); }
static void hook(FORM *caller) { printf("hook on page %d\n", form_page(caller)); }

static void making_fields(void)
{
    for (int bad = 0; bad < 6; bad++)
        TRACE(!new_field(bad != 0, bad != 1, -(bad == 2), -(bad == 3), -(bad == 4), -(bad == 5)));
    FIELD *field = new_field(2, 3, 4, 5, 6, 7);
    int at[6] = {0};
    TRACE(field_info(field, at, at + 1, at + 2, at + 3, at + 4, at + 5));
    printf("%d %d %d %d %d %d\n", at[0], at[1], at[2], at[3], at[4], at[5]);
    TRACE(dynamic_field_info(field, at, at + 1, at + 2));
    printf("%d %d %d\n", at[0], at[1], at[2]);
    TRACE(!dup_field(field, -1, 0));
    TRACE(!link_field(field, 0, -1));
    TRACE(move_field(field, -1, 0));
    TRACE(set_field_buffer(field, 0, NULL));
    TRACE(!field_buffer(field, 8));
    TRACE(!field_buffer(field, -1));
    TRACE(free_field(field));
}

static void on_field(FIELD *field)
{
    TRACE(field_info(field, NULL, NULL, NULL, NULL, NULL, NULL));
    TRACE(dynamic_field_info(field, NULL, NULL, NULL));
    TRACE(field_index(field));
    TRACE(!dup_field(field, 0, 0));
    TRACE(!link_field(field, 0, 0));
    TRACE(move_field(field, 1, 1));
    TRACE(set_max_field(field, 50));
    TRACE(set_field_buffer(field, 0, "text"));
    TRACE(!field_buffer(field, 0));
    TRACE(set_new_page(field, TRUE));
    TRACE(set_field_status(field, TRUE));
    TRACE(set_field_just(field, JUSTIFY_CENTER));
    TRACE(set_field_fore(field, A_BOLD));
    TRACE(set_field_back(field, A_REVERSE));
    TRACE(set_field_pad(field, '-'));
    TRACE(set_field_pad(field, 0));
    TRACE(set_field_userptr(field, fields));
    TRACE(set_field_opts(field, -1));
    TRACE(field_opts_off(field, O_STATIC | O_WRAP));
    TRACE(field_opts_on(field, O_WRAP));
    TRACE(set_field_type(field, TYPE_ALPHA, 2));
}

static void describe_field(FIELD *field)
{
    TRACE(new_page(field));
    TRACE(field_status(field));
    TRACE(field_just(field));
    TRACE(field_fore(field));
    TRACE(field_back(field));
    TRACE(field_pad(field));
    TRACE(field_opts(field));
    TRACE(field_userptr(field) == fields);
    TRACE(field_type(field) == TYPE_ALPHA);
    TRACE(!field_arg(field));
    TRACE(field ? field->status : 0);
}

static void describe_form(FORM *it)
{
    int rows = -1, columns = -1;
    TRACE(scale_form(it, &rows, &columns));
    printf("%d %d\n", rows, columns);
    TRACE(form_fields(it) == fields);
    TRACE(field_count(it));
    TRACE(number_of(current_field(it)));
    TRACE(form_page(it));
    TRACE(form_opts(it));
    TRACE(form_win(it) == stdscr);
    TRACE(form_sub(it) == stdscr);
    TRACE(form_userptr(it) == fields);
    TRACE((form_init(it) == hook) + (form_term(it) == hook));
    TRACE((field_init(it) == hook) + (field_term(it) == hook));
    TRACE(data_ahead(it) + data_behind(it));
}

static void on_form(FORM *it)
{
    describe_form(it);
    TRACE(pos_form_cursor(it));
    TRACE(form_driver(it, 'a'));
    TRACE(form_driver_w(it, OK, 'b'));
    TRACE(form_driver(it, MAX_COMMAND + 1));
    TRACE(form_driver(it, INT_MIN));
    TRACE(form_driver(it, KEY_MOUSE));
    TRACE(set_form_page(it, 0));
    TRACE(set_form_page(it, 1));
    TRACE(set_current_field(it, NULL));
    TRACE(set_current_field(it, fields[0]));
    TRACE(form_driver(it, 'c'));
    TRACE(set_form_win(it, curscr));
    TRACE(form_win(it) == curscr);
    TRACE(form_sub(it) == curscr);
    TRACE(set_form_sub(it, newscr));
    TRACE(form_sub(it) == newscr);
    TRACE(set_form_win(it, NULL));
    TRACE(set_form_sub(it, NULL));
    TRACE(set_form_opts(it, -1));
    TRACE(form_opts_off(it, 3));
    TRACE(form_opts_on(it, 6));
    TRACE(set_form_userptr(it, fields));
    TRACE(set_form_init(it, hook) + set_form_term(it, hook));
    TRACE(set_field_init(it, hook) + set_field_term(it, hook));
    TRACE(post_form(it));
    describe_form(it);
}

static void types(void)
{
    FIELD *field = new_field(1, 4, 0, 0, 0, 0);
    FIELDTYPE *type = new_fieldtype(accept, NULL), *linked;
    TRACE(!new_fieldtype(NULL, NULL));
    TRACE(!link_fieldtype(type, NULL));
    TRACE(set_fieldtype_arg(NULL, make_scalar, NULL, NULL));
    TRACE(set_fieldtype_arg(type, NULL, NULL, NULL));
    TRACE(set_fieldtype_choice(type, accept, NULL));
    TRACE(set_fieldtype_choice(TYPE_IPV4, accept, accept));
    TRACE(set_fieldtype_arg(type, make_scalar, NULL, NULL));
    TRACE(set_field_type(field, type, NULL));
    TRACE(!field_type(field));
    TRACE(set_field_type(field, type, fields));
    TRACE(field_arg(field) == fields);
    TRACE(!(linked = link_fieldtype(type, TYPE_IPV4)));
    TRACE(free_fieldtype(NULL));
    TRACE(free_fieldtype(TYPE_ENUM));
    TRACE(free_fieldtype(type));
    TRACE(free_field(field));
    TRACE(free_fieldtype(type));
    TRACE(free_fieldtype(linked));
    TRACE(free_fieldtype(type));
}

static void request_names(void)
{
    for (int code = MIN_FORM_COMMAND; code <= MAX_FORM_COMMAND; code++)
        printf("%s %d\n", form_request_name(code), form_request_by_name(form_request_name(code)));
    TRACE(!form_request_name(MAX_FORM_COMMAND + 1));
    TRACE(!form_request_name(INT_MIN));
    TRACE(form_request_by_name("Next_Page"));
    TRACE(form_request_by_name("NEXT_PAGE_"));
    TRACE(form_request_by_name(""));
    TRACE(form_request_by_name(NULL));
}

/* In a script, ASCII controls are requests and the rest is typed. */
static void wide_text(int columns, int options_off, int mode, const char *script)
{
    static const int requests[] = {0, REQ_BEG_LINE, REQ_PREV_CHAR, REQ_NEXT_CHAR, REQ_DEL_CHAR,
                                   REQ_DEL_PREV, REQ_VALIDATION, REQ_NEXT_FIELD};
    fields[0] = new_field(1, columns, 0, 0, 0, 0);
    fields[1] = new_field(1, 8, 1, 0, 0, 0);
    field_opts_off(fields[0], options_off);
    TRACE(set_field_buffer(fields[1], 0, "日本e\u0301z"));
    post_form(form = new_form(fields));
    form_driver(form, mode);
    for (const unsigned char *next = (const unsigned char *)script; *next; next++) {
        TRACE(form_driver(form, *next < ' ' ? requests[*next] : *next));
        show_state();
    }
    unpost_form(form);
}

int main(void)
{
    setlocale(LC_ALL, "");
    TRACE(!new_form(NULL));
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    for (int mode = REQ_OVL_MODE; MB_CUR_MAX > 1 && mode <= REQ_INS_MODE; mode++) {
        wide_text(12, 0, mode, "aé日本語b\6\2\2\4\6\5\6\1\3\3語\6\7\7");
        wide_text(12, O_PUBLIC, mode, "日本\6\5x\6");
        wide_text(4, O_STATIC, mode, "éñøaåΩ\6\1\4\7");
    }
    making_fields();
    types();
    request_names();

    FIELD *none[] = {NULL}, *twice[] = {new_field(1, 1, 0, 0, 0, 0), twice[0], NULL};
    TRACE(!new_form(none));
    TRACE(!new_form(twice));
    TRACE(!new_form(fields));
    TRACE(!new_form_sp(NULL, NULL));
    fields[0] = new_field(1, 9, 2, 3, 0, 0);
    fields[1] = NULL;
    on_field(fields[0]);
    describe_field(fields[0]);
    form = new_form(fields);
    on_field(fields[0]);
    TRACE(free_field(fields[0]));
    on_form(form);
    on_form(form);
    TRACE(free_form(form));
    TRACE(unfocus_current_field(form));
    TRACE(unfocus_current_field(form));
    TRACE(form_driver(form, 'a'));
    TRACE(pos_form_cursor(form));
    TRACE(unpost_form(form));
    TRACE(set_form_fields(form, NULL));
    on_form(form);
    TRACE(free_form(form));

    /* Null objects set what new ones start with. */
    describe_field(NULL);
    on_field(NULL);
    describe_field(NULL);
    describe_field(new_field(1, 1, 0, 0, 0, 0));
    on_form(NULL);
    describe_form(new_form(NULL));
    TRACE(free_field(NULL) + free_form(NULL) + unpost_form(NULL));
    TRACE(set_form_fields(NULL, fields) + unfocus_current_field(NULL));
    return 0;
}
