/* menu_sequences FIRST COUNT TEXT: traces random calls on random menus. TEXT is "ascii" or "wide".
 * It keeps clear of the calls on which ncurses crashes; menu_guards.c covers those. */
#include <menu.h>

#include "sequences.h"

enum { MAX_ITEMS = 14, STEPS = 100, POSTED = 1 };

static SCREEN *screen;
static ITEM *items[MAX_ITEMS + 1], **connected = items;
static char names[MAX_ITEMS][32];
static int item_total;
static MENU *menu;
static WINDOW *frame, *inside, *keyboard;
static bool is_wide, hooks_call_back;

static int number_of(const ITEM *item)
{
    for (int index = 0; item && index < item_total; index++)
        if (items[index] == item)
            return index;
    return item ? -2 : -1;
}

static int window_number(const WINDOW *window)
{
    return !window ? 0 : window == stdscr ? 1 : window == frame ? 2 : window == inside ? 3 : 4;
}

static void show_menu(const MENU *it, char **last)
{
    int numbers[5] = {0};
    menu_format(it, &numbers[0], &numbers[1]);
    menu_spacing(it, &numbers[2], &numbers[3], &numbers[4]);
    ADD("  %s: format %dx%d spacing %d %d %d look %x %x %x %d mark %s opts %x user %p", it ? "menu" : "model",
        numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], menu_fore(it), menu_back(it),
        menu_grey(it), menu_pad(it), menu_mark(it) ?: "none", menu_opts(it), menu_userptr(it));
    ADD(" windows %d %d hooks %d%d%d%d items %d %d", window_number(menu_win(it)),
        window_number(menu_sub(it)), !!menu_init(it), !!menu_term(it), !!item_init(it),
        !!item_term(it), item_count(it), menu_items(it) == connected);
    print_if_changed(&last[0]);
    ADD("  place: item %d top %d pattern %s", number_of(current_item(it)), top_row(it),
        menu_pattern(it) ?: "none");
    print_if_changed(&last[1]);
}

static void show_item(const ITEM *it, char **last)
{
    ADD("  item %d: index %d value %d opts %x visible %d user %p", number_of(it), item_index(it),
        item_value(it), item_opts(it), item_visible(it), item_userptr(it));
    if (it)
        ADD(" %d %d at %d,%d links %d %d %d %d", !!it->imenu, it->index, it->y, it->x,
            number_of(it->left), number_of(it->right), number_of(it->up), number_of(it->down));
    print_if_changed(last);
}

static void show_state(void)
{
    static char *last[8], *last_items[MAX_ITEMS + 1], *rows[3][ROWS];
    show_menu(NULL, &last[0]);
    show_menu(menu, &last[2]);
    ADD("  fields: status %x size %dx%d grid %dx%d shown %d lengths %d %d %d %d", menu->status,
        menu->height, menu->width, menu->rows, menu->cols, menu->arows, menu->namelen,
        menu->desclen, menu->marklen, menu->itemlen);
    ADD(" item %d top %d typed %d windows %d %d %d %d", number_of(menu->curitem), menu->toprow,
        menu->pindex, window_number(menu->win), window_number(menu->sub),
        window_number(menu->userwin), window_number(menu->usersub));
    print_if_changed(&last[4]);
    for (int index = 0; index <= item_total; index++)
        show_item(items[index], &last_items[index]);
    WINDOW *windows[] = {stdscr, frame, inside};
    for (int index = 0; index < 3; index++) {
        WINDOW *window = windows[index];
        ADD("  window %d: cursor %d,%d touched ", index + 1, getcury(window), getcurx(window));
        for (int y = 0; y < getmaxy(window); y++)
            ADD("%d", is_linetouched(window, y));
        print_if_changed(&last[5 + index]);
        untouchwin(window);
    }
    show_window("stdscr", stdscr, rows[0]);
    show_window("frame", frame, rows[1]);
    if (menu->win)
        show_window("sheet", menu->win, rows[2]);
}

static ITEM *any_item(void)
{
    ITEM *item = below(4) || !menu ? items[below(item_total + 1)] : current_item(menu);
    printf("item %d: ", number_of(item));
    return item;
}

static const char *any_text(void)
{
    static const char *const plain[] = {"a", "ab", "Abc", "abd", "b", "ba", "B a", "cab", "c", "aab"};
    static const char *const wide[] = {"é", "aé", "日本", "a語b", "o\u0308k", "ÉΩ"};
    const char *text = is_wide && below(3) == 0 ? ONE_OF(wide) : ONE_OF(plain);
    printf("\"%s\": ", text);
    return text;
}

static const char *any_text_or_bad(int odds)
{
    static const char *const bad[] = {NULL, "", "a\tb", "\033[m", "\xc2\x9b", "a\xff"};
    if (below(odds))
        return any_text();
    int index = below(is_wide ? 6 : 4);
    printf("bad text %d: ", index);
    return bad[index];
}

static void change_item(void)
{
    ITEM *item = any_item();
    int number = below(4);
    printf("(%d) ", number);
    switch (below(8)) {
    case 0: TRACE(set_item_opts(item, number)); break;
    case 1: TRACE(item_opts_on(item, number)); break;
    case 2: TRACE(item_opts_off(item, number)); break;
    case 3: TRACE(set_item_userptr(item, (void *)(intptr_t)number)); break;
    case 4:
        if (item && item->imenu)
            TRACE(free_item(item));
        if (item && item_name(item)[0] == 'a')
            names[number_of(item)][0] = 'c';
        break;
    default: TRACE(set_item_value(item, number > 0));
    }
}

static void change_look(MENU *it)
{
    const chtype looks[] = {0, A_BOLD, A_REVERSE, A_UNDERLINE | A_DIM, COLOR_PAIR(1),
        COLOR_PAIR(2) | A_BOLD, 'x'};
    static const int pads[] = {' ', '.', '|', '\t', 0, 0xe9};
    static const char *const marks[] = {NULL, "", "*", ">", "->", " * ", "\t", "é", "→", "\xc2\x9b"};
    chtype look = ONE_OF(looks);
    int old_options = menu_opts(it);
    int pad = ONE_OF(pads), mark = below(is_wide ? 10 : 7);
    int options = below(4) ? 1 << below(8) : below(256);
    printf("(%d %x %d %x %d) ", !!it, look, pad, options, mark);
    switch (below(10)) {
    case 0: TRACE(set_menu_fore(it, look)); break;
    case 1: TRACE(set_menu_back(it, look)); break;
    case 2: TRACE(set_menu_grey(it, look)); break;
    case 3: TRACE(set_menu_pad(it, pad)); break;
    case 4: TRACE(set_menu_mark(it, marks[mark])); break;
    case 5: TRACE(set_menu_opts(it, below(128))); break;
    case 6: TRACE(menu_opts_on(it, options)); break;
    case 7: TRACE(set_menu_userptr(it, (void *)(intptr_t)pad)); break;
    default: TRACE(menu_opts_off(it, options));
    }
    /* ncurses never finishes drawing items that it has linked in rings, once this option is on. */
    if (it && menu_opts(it) & ~old_options & O_NONCYCLIC)
        set_menu_format(it, 0, 0);
}

static void change_shape(MENU *it)
{
    WINDOW *windows[] = {NULL, stdscr, frame, inside, inside};
    int a = below(20) ? below(5) : below(12) - 2, b = below(20) ? below(4) : -1, c = below(4);
    printf("(%d %d %d %d) ", !!it, a, b, c);
    switch (below(8)) {
    case 0: TRACE(set_menu_win(it, windows[c])); break;
    case 1: TRACE(set_menu_sub(it, windows[c + b % 2 * b % 2])); break;
    case 2: TRACE(set_menu_spacing(it, a, b, c)); break;
    case 3:
        TRACE(scale_menu(it, c ? &a : NULL, &b));
        printf("scale %dx%d\n", a, b);
        break;
    default: TRACE(set_menu_format(it, a, b));
    }
}

/* Without this option ncurses takes any single character for a match. */
static bool can_match(void)
{
    return menu_opts(menu) & O_IGNORECASE;
}

static void change_place(MENU *it)
{
    int row = below(7) - 1;
    printf("(%d %d) ", !!it, row);
    switch (below(12)) {
    case 0: TRACE(post_menu(it)); break;
    case 1: TRACE(unpost_menu(it)); break;
    case 2: TRACE(pos_menu_cursor(it)); break;
    case 3 ... 5: TRACE(set_top_row(it, row)); break;
    case 6 ... 8:
        if (can_match())
            TRACE(set_menu_pattern(it, any_text_or_bad(6)));
        break;
    default: TRACE(set_current_item(it, any_item()));
    }
}

static void change_items(void)
{
    ITEM **wanted = below(5) ? items + below(item_total + 1) : NULL;
    printf("from %d: ", wanted ? (int)(wanted - items) : -1);
    if (TRACE(set_menu_items(menu, wanted)) == E_OK)
        connected = wanted;
}

static void drive(MENU *it)
{
    static const int others[] = {'a', 'a', 'b', 'b', 'A', 'B', 'c', 'd', ' ', 0, 8, 0xc3, 0xa9, 256 + 'a',
        -1, KEY_MAX, MAX_MENU_COMMAND + 1, MAX_COMMAND};
    int code = below(3) || !can_match() ? MIN_MENU_COMMAND + below(17) : ONE_OF(others);
    printf("%d %s: ", code, menu_request_name(code) ?: "");
    TRACE(menu_driver(it, code));
}

static void click(void)
{
    static const mmask_t kinds[] = {BUTTON1_CLICKED, BUTTON1_CLICKED, BUTTON1_DOUBLE_CLICKED,
        BUTTON1_TRIPLE_CLICKED, BUTTON1_PRESSED, BUTTON1_CLICKED | BUTTON1_DOUBLE_CLICKED};
    MEVENT event = {0};
    event.y = below(ROWS);
    event.x = below(below(2) ? 12 : COLUMNS);
    event.bstate = ONE_OF(kinds);
    printf("click %x at %d,%d: ", event.bstate, event.y, event.x);
    /* ncurses 6.4 reads the newest event first, and 6.6 the oldest, so none may be left over. */
    for (MEVENT unread; getmouse(&unread) == OK;)
        continue;
    ungetmouse(&event);
    TRACE(menu_driver(menu, wgetch(keyboard)));
    int key = wgetch(keyboard);
    printf("then key %d, event %d\n", key, key == KEY_MOUSE && getmouse(&event) == OK ? event.x : -1);
}

static void hook(const char *name, MENU *it)
{
    printf("hook %s %d\n", name, it == menu);
    show_state();
    if (!hooks_call_back)
        return;
    switch (below(8)) {
    case 0: drive(it); break;
    case 1: change_place(it); break;
    case 2: change_item(); break;
    case 3: TRACE(set_menu_fore(it, below(2) ? A_BOLD : A_REVERSE)); break;
    }
}

static void on_menu_init(MENU *it) { hook("menu_init", it); }
static void on_menu_term(MENU *it) { hook("menu_term", it); }
static void on_item_init(MENU *it) { hook("item_init", it); }
static void on_item_term(MENU *it) { hook("item_term", it); }

static void set_hooks(MENU *it)
{
    TRACE(set_menu_init(it, below(4) ? on_menu_init : NULL));
    TRACE(set_menu_term(it, below(4) ? on_menu_term : NULL));
    TRACE(set_item_init(it, below(4) ? on_item_init : NULL));
    TRACE(set_item_term(it, below(4) ? on_item_term : NULL));
}

static void make_items(void)
{
    bool has_descriptions = below(3);
    for (int wanted = 1 + below(MAX_ITEMS); item_total < wanted;) {
        const char *name = any_text_or_bad(20);
        const char *description = has_descriptions ? any_text_or_bad(4) : NULL;
        name = name ? strcpy(names[item_total], name) : NULL;
        ITEM *item;
        if (!TRACE(!!(item = new_item(name, description))))
            continue;
        printf("lengths %d %d, same %d %d\n", item->name.length, item->description.length,
            item_name(item) == name, item_description(item) == description);
        items[item_total++] = item;
    }
}

static void make_menu(void)
{
    frame = newwin(10, 28, 1, 1);
    inside = derwin(frame, 3 + below(5), 26, 2, 1);
    if (below(4) == 0)
        wbkgdset(inside, '_' | A_DIM);
    werase(inside);
    hooks_call_back = below(2);
    for (int count = below(4) ? 0 : 5; count > 0; count--)
        below(2) ? change_look(NULL) : change_shape(NULL);
    if (below(8) == 0)
        set_hooks(NULL);
    make_items();
    ITEM **first = below(12) ? items : below(2) ? items + item_total : NULL;
    connected = first;
    TRACE(!!(menu = below(2) ? new_menu(first) : new_menu_sp(screen, first)));
    show_state();
    if (first == items && below(20) == 0)
        TRACE(!!new_menu(items));
    if (below(3)) {
        set_menu_win(menu, frame);
        set_menu_sub(menu, inside);
    }
    if (below(2))
        set_hooks(menu);
    for (int count = below(10); count > 0; count--) {
        below(2) ? change_look(menu) : change_shape(menu);
        show_state();
    }
}

static void run(void)
{
    make_menu();
    for (int step = 0; step < STEPS; step++) {
        int choice = below(100);
        MENU *it = below(30) ? menu : NULL;
        if (!(menu->status & POSTED) && below(3)) {
            if (below(2))
                TRACE(post_menu(menu));
            else
                below(4) ? change_shape(menu) : change_items();
        } else if (choice < 55)
            drive(it);
        else if (choice < 65)
            click();
        else if (choice < 73)
            change_item();
        else if (choice < 83)
            change_look(it);
        else if (choice < 97)
            change_place(it);
        else
            below(2) ? change_shape(it) : change_items();
        show_state();
    }
    if (TRACE(free_menu(menu)) == E_POSTED && TRACE(unpost_menu(menu)) == E_OK)
        TRACE(free_menu(menu));
    for (int index = 0; index <= item_total; index++)
        TRACE(free_item(items[index]));
    TRACE(menu_request_by_name(below(2) ? menu_request_name(510 + below(21)) : "next_Item"));
    TRACE(menu_request_by_name(below(2) ? "NEXT" : "LEFT_ITEMS"));
    TRACE(!!menu_request_name(510 + below(21)));
}

int main(int count, char **arguments)
{
    if (count != 4)
        return 2;
    is_wide = strcmp(arguments[3], "wide") == 0;
    screen = open_screen();
    keyboard = newpad(1, 1);
    nodelay(keyboard, TRUE);
    mousemask(ALL_MOUSE_EVENTS, NULL);
    return run_seeds(arguments[1], arguments[2], run);
}
