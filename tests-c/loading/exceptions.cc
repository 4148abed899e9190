/* Throws from every kind of callback, and prints whether the object still works afterwards. */
#include <curses.h>
#include <form.h>
#include <menu.h>

extern "C" int tputs(const char *, int, NCURSES_OUTC);
extern "C" int tputs_sp(SCREEN *, const char *, int, NCURSES_OUTC_sp);

static bool is_armed;

template <typename Result, typename... Arguments> static Result thrower(Arguments...)
{
    if (is_armed)
        throw 7;
    return Result(1);
}

template <typename Call> static void check(const char *name, Call call, bool (*works)() = nullptr)
{
    bool is_caught = false;
    is_armed = true;
    try {
        call();
    } catch (int seven) {
        is_caught = seven == 7;
    }
    is_armed = false;
    bool is_usable = (!stdscr || mvaddstr(0, 0, "x") == OK) && (!works || works());
    printf("%s %s\n", name, is_caught && is_usable ? "ok" : is_caught ? "unusable" : "not caught");
}

static MENU *menu;
static FORM *form;
static FIELD *fields[4];
static ITEM *items[4];
static SCREEN *screen;
static FIELDTYPE *type;

static bool menu_works() { return menu_driver(menu, REQ_FIRST_ITEM) == E_OK; }
static bool form_works() { return form_driver(form, REQ_FIRST_FIELD) == E_OK; }

static void menus()
{
    for (int index = 0; index < 3; index++)
        items[index] = new_item(&"abc"[index], "");
    menu = new_menu(items);
    set_menu_format(menu, 1, 1);
    set_menu_init(menu, thrower);
    set_item_term(menu, thrower);
    check("post_menu", [] { post_menu(menu); }, menu_works);
    check("menu_driver", [] { menu_driver(menu, REQ_NEXT_ITEM); }, menu_works);
    check("set_current_item", [] { set_current_item(menu, items[1]); }, menu_works);
    check("set_top_row", [] { set_top_row(menu, 1); }, menu_works);
    check("set_menu_pattern", [] { set_menu_pattern(menu, "c"); }, menu_works);
    check("unpost_menu", [] { unpost_menu(menu); }, [] { return unpost_menu(menu) == E_OK; });
}

static void forms()
{
    for (int index = 0; index < 3; index++)
        fields[index] = new_field(1, 5, index, 0, 0, 0);
    set_new_page(fields[2], true);
    form = new_form(fields);
    set_form_init(form, thrower);
    set_field_term(form, thrower);
    check("post_form", [] { post_form(form); }, form_works);
    check("form_driver", [] { form_driver(form, REQ_NEXT_FIELD); }, form_works);
    check("set_current_field", [] { set_current_field(form, fields[1]); }, form_works);
    check("set_form_page", [] { set_form_page(form, 1); }, form_works);

    type = new_fieldtype(thrower, thrower);
    set_fieldtype_arg(type, thrower, thrower, thrower);
    set_fieldtype_choice(type, thrower, thrower);
    check("makearg", [] { set_field_type(fields[0], type); }, form_works);
    set_field_type(fields[0], type);
#if NCURSES_WIDECHAR
    check("form_driver_w", [] { form_driver_w(form, KEY_CODE_YES, REQ_PREV_CHOICE); }, form_works);
#else
    check("charcheck", [] { form_driver(form, 'a'); }, form_works);
#endif
    check("choice", [] { form_driver(form, REQ_NEXT_CHOICE); }, form_works);
    form_driver(form, 'a');
    check("fieldcheck", [] { form_driver(form, REQ_VALIDATION); }, form_works);
    check("dup_field", [] { dup_field(fields[0], 0, 0); });
    check("link_field", [] { link_field(fields[0], 0, 0); });
    check("unpost_form", [] { unpost_form(form); }, [] { return unpost_form(form) == E_OK; });
    free_form(form);
    check("free_field", [] { free_field(fields[0]); }, [] { return free_fieldtype(type) == E_OK; });
}

int main()
{
    check("tputs", [] { tputs("a$<1>", 1, thrower); });
    ripoffline(1, thrower);
    check("newterm", [] { newterm("xterm", fopen("/dev/null", "w"), stdin); });
    ripoffline(1, thrower);
    check("initscr", [] { initscr(); });
    screen = newterm("xterm", fopen("/dev/null", "w"), stdin);
    static SCREEN *other = newterm("xterm", fopen("/dev/null", "w"), stdin);
    check("use_screen", [] { use_screen(screen, thrower, nullptr); }, [] { return set_term(other) == other; });
    check("use_window", [] { use_window(stdscr, thrower, nullptr); });
    check("vidputs_sp", [] { vidputs_sp(screen, A_BLINK, thrower); });
    check("vidputs", [] { vidputs(A_BOLD, thrower); });
    check("tputs_sp", [] { tputs_sp(screen, "a", 1, thrower); });
    menus();
    forms();
}
