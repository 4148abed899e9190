/* Misuse of menus and panels gets errors, and what ncurses gets wrong is right. Runs on ours alone. */
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <menu.h>
#include <panel.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static ITEM *items[5];
static char *shown;
static size_t shown_size;
static FILE *terminal;

static SCREEN *open_screen(void)
{
    return newterm("xterm", terminal, stdin);
}

static MENU *make_menu(void)
{
    static const char *const names[] = {"abc", "Abd", "abd", "x"};
    for (int index = 0; index < 4; index++)
        items[index] = new_item(names[index], NULL);
    return new_menu(items);
}

static void matching_respects_case(void)
{
    MENU *menu = make_menu();
    assert(menu_opts_off(menu, O_IGNORECASE) == E_OK && post_menu(menu) == E_OK);
    assert(menu_driver(menu, 'q') == E_NO_MATCH);
    assert(menu_driver(menu, 'A') == E_OK && current_item(menu) == items[1]);
    assert(menu_driver(menu, REQ_NEXT_MATCH) == E_NO_MATCH);
    assert(set_menu_pattern(menu, "abd") == E_OK && current_item(menu) == items[2]);
    /* Its own strings may be given back to it. */
    assert(set_menu_pattern(menu, menu_pattern(menu)) == E_OK && !strcmp(menu_pattern(menu), "abd"));
    assert(set_menu_mark(menu, menu_mark(menu)) == E_OK && !strcmp(menu_mark(menu), "-"));
}

static void wrapping_can_be_turned_off(void)
{
    MENU *menu = make_menu();
    assert(menu_opts_off(menu, O_NONCYCLIC) == E_OK && post_menu(menu) == E_OK);
    assert(unpost_menu(menu) == E_OK && menu_opts_on(menu, O_NONCYCLIC) == E_OK);
    assert(post_menu(menu) == E_OK && menu_driver(menu, REQ_PREV_ITEM) == E_REQUEST_DENIED);
}

static void stale_pointers_are_refused(void)
{
    MENU *menu = make_menu();
    assert(free_item(items[0]) == E_CONNECTED);
    assert(free_menu(menu) == E_OK && free_menu(menu) == E_BAD_ARGUMENT);
    assert(post_menu(menu) == E_BAD_ARGUMENT && set_menu_fore(menu, A_BOLD) == E_BAD_ARGUMENT);
    assert(!current_item(menu) && item_count(menu) == ERR && !menu_pattern(menu));
    assert(free_item(items[1]) == E_OK && free_item(items[1]) == E_BAD_ARGUMENT);
    assert(!item_name(items[1]) && !new_menu(items) && free_item(items[0]) == E_OK);

    PANEL *panel = new_panel(newwin(1, 1, 0, 0));
    assert(del_panel(panel) == OK && del_panel(panel) == ERR && show_panel(panel) == ERR);
    assert(!panel_window(panel) && panel_hidden(panel) == ERR && !panel_above(panel));
}

static void windows_may_go_first(void)
{
    MENU *menu = make_menu();
    WINDOW *window = newwin(5, 9, 1, 1);
    PANEL *panel = new_panel(window);
    assert(set_menu_sub(menu, window) == E_OK && post_menu(menu) == E_OK);
    touchwin(stdscr);
    update_panels();
    assert((mvwinch(newscr, 1, 1) & A_CHARTEXT) == '-' && delwin(window) == OK);
    assert(menu_driver(menu, REQ_DOWN_ITEM) == E_OK && unpost_menu(menu) == E_OK);
    assert(post_menu(menu) == E_SYSTEM_ERROR && free_menu(menu) == E_OK);
    assert(move_panel(panel, 0, 0) == ERR && del_panel(panel) == OK);
    update_panels();
    assert((mvwinch(newscr, 1, 1) & A_CHARTEXT) == ' ');
}

static void screens_may_go_first(SCREEN *first)
{
    PANEL *kept = new_panel(newwin(1, 1, 0, 0));
    SCREEN *second = open_screen();
    assert(!panel_below(NULL));
    PANEL *lost = new_panel(newwin(1, 1, 0, 0));
    MENU *menu = make_menu();
    assert(post_menu(menu) == E_OK);
    assert(ceiling_panel(first) == kept && ground_panel(second) == lost && !panel_below(lost));
    endwin();
    delscreen(second);
    update_panels();
    assert(menu_driver(menu, REQ_DOWN_ITEM) != E_OK && menu_driver(menu, KEY_MOUSE) != E_OK);
    assert(unpost_menu(menu) == E_OK && free_menu(menu) == E_OK);
    set_term(first);
    assert(panel_hidden(lost) == TRUE && show_panel(lost) == ERR && del_panel(lost) == OK);
    /* The only panel is the top one too. */
    assert(hide_panel(kept) == OK && bottom_panel(kept) == OK && panel_below(NULL) == kept);
    assert(del_panel(kept) == OK);
}

static void dismantle(MENU *menu)
{
    assert(unpost_menu(menu) == E_BAD_STATE && free_menu(menu) == E_POSTED);
    assert(set_menu_items(menu, NULL) == E_POSTED && delwin(menu_sub(menu)) == OK);
}

static void hooks_cannot_free_the_menu(void)
{
    MENU *menu = make_menu();
    set_menu_sub(menu, newwin(5, 9, 0, 0));
    assert(post_menu(menu) == E_OK && set_item_term(menu, dismantle) == E_OK);
    assert(menu_driver(menu, REQ_LAST_ITEM) == E_OK && current_item(menu) == items[3]);
}

static void text_stays_text(void)
{
    char name[] = "12345678";
    assert(!new_item("\033]0;", NULL) && errno == E_BAD_ARGUMENT && !new_item("\xc2\x9d", NULL));
    ITEM *hostile[] = {new_item("\xff\033]0;\x9d", "\xc2\x9d\xff\a"), new_item(name, ""), NULL};
    MENU *menu = new_menu(hostile);
    memcpy(name, "\033]0;\xc2\x9d", 6);
    assert(set_menu_mark(menu, "\xff\033]") == E_OK && set_menu_pad(menu, 033) == E_BAD_ARGUMENT);
    assert(post_menu(menu) == E_OK && refresh() == OK);
    shown_size = (size_t)ftell(terminal);
    rewind(terminal);
    assert(fread(shown = calloc(shown_size + 1, 1), 1, shown_size, terminal) == shown_size);
    assert(strstr(shown, "^[]") && !strstr(shown, "\033]") && !strpbrk(shown, "\x9d\xff\a"));
}

static void sizes_have_limits(void)
{
    enum { MOST = SHRT_MAX };
    static ITEM *many[MOST + 2];
    static char wide[70000];
    MENU *menu = make_menu();
    assert(set_menu_format(menu, INT_MAX, INT_MAX) == E_OK && post_menu(menu) == E_OK);
    assert(set_top_row(menu, INT_MIN) == E_BAD_ARGUMENT);
    assert(menu_driver(menu, INT_MIN) == E_UNKNOWN_COMMAND && !menu_request_name(INT_MIN));
    for (int index = 0; index <= MOST; index++)
        many[index] = new_item(index ? "item" : memset(wide, 'w', 2000), NULL);
    assert(!new_menu(many));
    many[MOST] = NULL;
    assert((menu = new_menu(many)) && item_count(menu) == MOST);
    struct rlimit cap = {200 << 20, 200 << 20};
    assert(setrlimit(RLIMIT_AS, &cap) == 0 && post_menu(menu) == E_SYSTEM_ERROR);
    assert(set_menu_items(menu, many + 1) == E_OK && post_menu(menu) == E_OK);
    assert(menu_driver(menu, REQ_LAST_ITEM) == E_OK && item_index(current_item(menu)) == MOST - 2);
    memset(wide, 'w', sizeof wide - 1);
    ITEM *longest[] = {new_item(wide, wide), NULL};
    assert((menu = new_menu(longest)) && set_menu_spacing(menu, 8, 3, 8) == E_OK);
    assert(post_menu(menu) == E_OK && menu_driver(menu, 'w') == E_OK);
}

int main(void)
{
    setlocale(LC_ALL, "");
    MENU *early = make_menu();
    assert(post_menu(early) == E_SYSTEM_ERROR && !new_panel(stdscr) && !panel_above(NULL));
    update_panels();
    terminal = tmpfile();
    SCREEN *screen = open_screen();
    assert(post_menu(early) == E_OK && unpost_menu(early) == E_OK);
    text_stays_text();
    erase();
    stale_pointers_are_refused();
    windows_may_go_first();
    screens_may_go_first(screen);
    matching_respects_case();
    wrapping_can_be_turned_off();
    hooks_cannot_free_the_menu();
    sizes_have_limits();
    return 0;
}
