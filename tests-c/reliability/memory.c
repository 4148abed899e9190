/* "cycles N": making and freeing things does not grow the process. "capped KIND" and "frame":
   memory runs out. "locked": an ordinary user locks the process into memory. */
#include "checks.h"
#include <malloc.h>
#include <sys/mman.h>
#include <term.h>

static void cycle(int number) {
    if (number & 1) slk_init(1);
    SCREEN *screen = unseen_screen();
    start_color(), init_pair(1, 2, 3), keypad(stdscr, TRUE), define_key("\x1b[x", 600), slk_set(1, "one", 0);
    WINDOW *win = newwin(5, 20, 1, 1), *child = derwin(win, 3, 9, 1, 1), *pad = newpad(9, 9);
    PANEL *panel = new_panel(win);
    ITEM *items[] = {new_item("one", "1"), new_item("two", "2"), NULL};
    FIELD *fields[] = {new_field(2, 9, 0, 0, 0, 1), NULL, NULL};
    fields[1] = link_field(fields[0], 3, 0);
    set_field_type(fields[0], TYPE_REGEXP, "^x"), set_field_buffer(fields[0], 0, "x日本");
    MENU *menu = new_menu(items);
    FORM *form = new_form(fields);
    set_menu_sub(menu, child);
    assert(post_menu(menu) == E_OK && post_form(form) == E_OK);
    menu_driver(menu, 't'), form_driver(form, 'x'), form_driver(form, REQ_VALIDATION);
    update_panels(), doupdate(), getch(), tiparm(cursor_address, number, 1);
    unpost_menu(menu), unpost_form(form), free_menu(menu), free_form(form), del_panel(panel);
    for (int index = 0; index < 2; index++) assert(!free_item(items[index]) && !free_field(fields[index]));
    /* Every other time the windows go with their screen. */
    if (number & 2) assert(delwin(child) == OK && delwin(win) == OK && delwin(pad) == OK);
    endwin(), delscreen(screen);
}

/* Twenty combining sequences that have not been seen before. */
static void add_clusters(int number) {
    for (int serial = 20 * number; serial < 20 * number + 20; serial++) {
        wchar_t text[] = {'a', 0x300 + serial % 64, 0x300 + serial / 64 % 64, 0x300 + serial / 4096 % 64, 0};
        assert(mvaddwstr(serial % 20, number % 8, text) == OK);
    }
    if (number % 8 == 0) refresh();
}

static long allocated(void) {
    struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

static void does_not_grow(void (*step)(int), int count, long allowance) {
    long settled = 0;
    for (int number = 0; number < count; number++) {
        if (number == count / 10) settled = allocated();
        step(number);
    }
    printf("%ld bytes, then %ld\n", settled, allocated());
    assert(allocated() <= settled + allowance);
}

static bool make(int kind, int serial) {
    char text[32];
    snprintf(text, sizeof text, "\x1b[%dz", serial);
    switch (kind) {
    case 0: return newwin(2, 2, 0, 0);
    case 1: return newpad(100, 100);
    case 2: return derwin(stdscr, 1, 1, 0, 0);
    case 3: return dupwin(stdscr);
    case 4: return new_item("item", "text");
    case 5: return new_field(2, 20, 0, 0, 0, 1);
    case 6: return new_menu(NULL);
    case 7: return new_form(NULL);
    case 8: return newterm("xterm", nowhere(), nowhere());
    case 9: return setupterm("vt100", 1, &serial) == OK;
    default: return define_key(text, 1000) == OK;
    }
}

/* Takes all that `malloc` has left, as a list. */
static void *hoard(void) {
    void *list = NULL;
    for (size_t size = 1 << 16; size >= 8; size = size > 1024 ? size / 2 : size - 8)
        for (void **block; (block = malloc(size)); list = block) *block = list;
    return list;
}

static void run_out(int kind) {
    SCREEN *screen = newterm(NULL, stdout, stdin);
    cap_memory(2);
    void *list = kind == 10 ? hoard() : NULL;
    for (int serial = 0; errno = 0, make(kind, serial);) serial++;
    /* The form and menu libraries have a code of their own. */
    assert(errno == (kind >= 4 && kind <= 7 ? E_SYSTEM_ERROR : ENOMEM));
    if (!list) list = hoard();
    for (int tries = 0; tries < 5000; tries++) assert(!make(tries % 11, -tries));
    set_term(screen);
    start_color(), keypad(stdscr, TRUE), mousemask(ALL_MOUSE_EVENTS, NULL), curs_set(0);
    for (int number = 0; number < 2000; number++) init_pair(number, 1, 2), add_clusters(number);
    erase(), attron(A_BOLD), box(stdscr, 0, 0), mvprintw(1, 1, "%s %d", "no memory", kind);
    assert(getch() == KEY_UP && endwin() == OK);
    for (void *next; list; list = next) next = *(void **)list, free(list);
    cap_memory(64);
    assert(make(kind, -1));
}

/* A frame of some five megabytes. */
static void draw_long_frame(void) {
    unseen_screen(), start_color(), resizeterm(600, 500);
    init_pair(1, 100, 200), init_pair(2, 101, 201);
    for (int cell = 0; cell < 599 * 500; cell++) addch('x' | COLOR_PAIR(1 + cell % 2));
    cap_memory(0);
    assert(refresh() == OK && (mvwinch(curscr, 598, 499) & A_CHARTEXT) == 'x');
}

/* The limit is the kernel's default. */
static void lock_memory(void) {
    assert(setrlimit(RLIMIT_MEMLOCK, &(struct rlimit){8 << 20, 8 << 20}) == 0);
    assert(geteuid() != 0 || setuid(65534) == 0);
    assert(mlockall(MCL_CURRENT | MCL_FUTURE) == 0);
    unseen_screen();
    assert(addstr("locked") == OK && refresh() == OK);
}

int main(int, char **argv) {
    const char *mode = argv[1];
    setlocale(LC_ALL, "C.UTF-8");
    if (IS("capped")) return run_out(atoi(argv[2])), 0;
    if (IS("frame")) return draw_long_frame(), 0;
    if (IS("locked")) return lock_memory(), 0;
    does_not_grow(cycle, atoi(argv[2]), 16 << 10);
    SCREEN *screen = unseen_screen();
    /* The table of sequences fills and is swept in turn. */
    does_not_grow(add_clusters, atoi(argv[2]), 256 << 10);
    delscreen(screen);
}
