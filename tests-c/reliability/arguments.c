/* Calls every function with null, stale and good pointers and with extreme integers.
   Each line of the input is `name|result type|parameter type|...`, with `in ` for `const`.
   Arguments: the state to call in, or "mixed" for random sequences; how many calls or sequences. */
#include "checks.h"
#include <dlfcn.h>
#include <stdarg.h>
#include <term.h>
#include <time.h>
#include <wchar.h>

enum { MOST = 12, POOL = 6 };
/* Every parameter is an integer or a pointer, so one type serves to call them all. */
typedef long Call(long, ...);
static struct Function {
    char *name, *result, *types[MOST];
    Call *call;
} functions[2000];
static int function_count, rounds;
static const char *mode;

static struct Pool {
    const char *type;
    void *objects[POOL];
} pools[] = {{"WINDOW*", {0}}, {"SCREEN*", {0}}, {"PANEL*", {0}},    {"MENU*", {0}},     {"ITEM*", {0}},
             {"FORM*", {0}},   {"FIELD*", {0}},  {"TERMINAL*", {0}}, {"FIELDTYPE*", {0}}};
static ITEM *items[4];
static FIELD *fields[4];
static FILE *dump;
static va_list *no_arguments;

/* Stands in for libc's: a long sleep is what `napms(INT_MAX)` asks for. */
int nanosleep(const struct timespec *, struct timespec *) { return 0; }

static long callback(void) { return 1; }

static struct Pool *pool_of(const char *type) {
    for (size_t index = 0; index < COUNT(pools); index++)
        if (!strcmp(pools[index].type, type)) return &pools[index];
    return NULL;
}

static void fill(const char *type, void *first, void *second, void *third) {
    for (int index = 0; index < POOL; index++)
        pool_of(type)->objects[index] = (void *[]){first, second, third}[index % 3];
}

static int integer(void) {
    static const int extreme[] = {INT_MIN, INT_MIN + 1, -65536, -32769, -32768, -2,     -1,          24,     80,
                                  255,     32766,       32767,  32768,  65535,  0xd800, INT_MAX - 1, INT_MAX};
    return below(2) ? extreme[below(COUNT(extreme))] : below(8) ? (int)below(4) : KEY_MAX + (int)below(60);
}

static void *pointer(const char *mode) {
    static char long_text[40000], room[1 << 20], *area;
    static const char *texts[] = {"", "vt100", "cup", "a\tb\n\b\r\x1b", "日本e\xcc\x81", "\xff\xe6", long_text};
    static wchar_t wide[8];
    static chtype narrow[8];
    static cchar_t cells[8];
    static int numbers[8];
    if (pool_of(mode)) return pool_of(mode)->objects[below(POOL)];
    if (!*long_text) memset(long_text, 'x', sizeof long_text - 1);
    for (int index = 0; index < 7; index++) {
        wide[index] = below(2) ? integer() : L"a日\x301\t"[below(4)];
        numbers[index] = narrow[index] = integer();
        cells[index] = (cchar_t){integer(), {wide[index], below(2) ? 0 : integer()}, integer()};
    }
    if (IS("in char*")) return (void *)texts[below(COUNT(texts))];
    if (IS("in wchar_t*")) return wide;
    if (IS("in chtype*")) return narrow;
    if (IS("in cchar_t*")) return cells;
    if (IS("ITEM**")) return items + below(4);
    if (IS("FIELD**")) return fields + below(4);
    if (IS("FILE*")) return rewind(dump), below(2) ? dump : nowhere();
    if (IS("char**")) return area = room, &area;
    if (IS("callback")) return callback;
    if (IS("char*") || IS("wchar_t*") || IS("wint_t*") || IS("chtype*") || IS("cchar_t*")) return room;
    if (IS("int*") || IS("short*") || IS("void*") || IS("in void*") || IS("attr_t*") || IS("mmask_t*") ||
        IS("MEVENT*"))
        return numbers;
    fprintf(stderr, "no values for %s\n", mode);
    abort();
}

static long argument(const char *mode) {
    if (IS("...")) return 0;
    if (IS("va_list")) return (long)no_arguments;
    if (IS("bool")) return below(2);
    if (IS("short")) return (short)integer();
    if (IS("char")) return (char)integer();
    if (strchr(mode, '*') || IS("callback")) return below(6) ? (long)pointer(mode) : 0;
    return integer();
}

static bool starts(const struct Function *function, const char *prefix) {
    return !strncmp(function->name, prefix, strlen(prefix));
}

static bool may_exit(const struct Function *function) {
    return starts(function, "exit_") || starts(function, "setupterm") || starts(function, "restartterm") ||
           starts(function, "initscr");
}

static void call(const struct Function *function) {
    long a[MOST] = {0};
    int count = 0;
    for (; function->types[count]; count++) a[count] = argument(function->types[count]);
    /* The one length that no terminator bounds. */
    if (starts(function, "mcprint") && a[count - 1] > 9) a[count - 1] = 9;
    if (getenv("TRACE"))
        dprintf(2, "%s(%ld, %ld, %ld, %ld, %ld, %ld, %ld)\n", function->name, a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
    long result = function->call(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11]);
    struct Pool *pool = pool_of(function->result);
    if (pool && result) pool->objects[below(POOL)] = (void *)result;
}

static void prepare(void) {
    fill("FIELDTYPE*", TYPE_ENUM, TYPE_INTEGER, TYPE_REGEXP);
    if (IS("before")) return;
    slk_init(below(4));
    SCREEN *screen = unseen_screen();
    start_color();
    WINDOW *win = newwin(6, 20, 2, 2), *pad = newpad(30, 30);
    scrollok(win, TRUE), waddstr(win, "some 日本語\ntext");
    rewind(dump), putwin(win, dump), fflush(dump);
    for (int index = 0; index < 3; index++) {
        items[index] = new_item("item", "described");
        fields[index] = new_field(1 + index, 8, 2 * index, 0, index, 1);
    }
    field_opts_off(fields[1], O_STATIC);
    MENU *menu = new_menu(items), *loose_menu = new_menu(NULL);
    FORM *form = new_form(fields), *loose_form = new_form(NULL);
    assert(post_menu(menu) == E_OK && post_form(form) == E_OK);
    fill("WINDOW*", win, pad, derwin(win, 3, 9, 1, 1));
    memcpy(pools[0].objects, (WINDOW *[]){stdscr, curscr, subpad(pad, 5, 5, 1, 1)}, 3 * sizeof win);
    fill("SCREEN*", screen, screen, screen);
    fill("PANEL*", new_panel(win), new_panel(stdscr), new_panel(newwin(2, 2, 0, 0)));
    fill("MENU*", menu, menu, loose_menu);
    fill("ITEM*", items[0], items[2], new_item("loose", NULL));
    fill("FORM*", form, form, loose_form);
    fill("FIELD*", fields[0], fields[1], new_field(1, 4, 9, 0, 0, 0));
    fill("TERMINAL*", cur_term, cur_term, cur_term);
    if (IS("ended") || IS("deleted")) endwin();
    if (IS("deleted")) delscreen(screen);
}

/* Whatever was done, the objects can be used, and a new screen works. */
static void finish(void) {
    for (int index = 0; index < POOL; index++) {
        WINDOW *win = pools[0].objects[index];
        waddstr(win, "\t日\n"), wnoutrefresh(win);
    }
    update_panels(), doupdate();
    for (int index = 0; index < POOL; index++) delscreen(pools[1].objects[index]);
    assert(setrlimit(RLIMIT_AS, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY}) == 0);
    nofilter(), use_env(TRUE), unsetenv("LINES"), unsetenv("COLUMNS");
    unseen_screen();
    assert(mvaddch(0, 1, 'k') == OK && refresh() == OK && mvinch(0, 1) == 'k');
}

static void run(int number) {
    random_state = number;
    /* What `putp` sends is of no interest. */
    dup2(fileno(nowhere()), STDOUT_FILENO);
    cap_memory(24);
    prepare();
    for (int round = 0; round < (IS("mixed") ? 400 : rounds); round++) {
        const struct Function *function = &functions[IS("mixed") ? (int)below(function_count) : number];
        bool ends = may_exit(function) || starts(function, "delscreen") || starts(function, "set_term");
        if (!IS("mixed") || !ends || (!may_exit(function) && !below(4))) call(function);
    }
    finish();
}

static int run_all(int count, ...) {
    va_list list;
    va_start(list, count);
    no_arguments = &list;
    int failures = 0;
    for (int number = 0; number < count; number++) {
        if (getenv("TRACE") && atoi(getenv("TRACE")) != number) continue;
        int status = in_child(run, number);
        if (status == 0 || (!IS("mixed") && WIFEXITED(status) && may_exit(&functions[number]))) continue;
        fprintf(stderr, "%s: status %#x; TRACE=%d lists the calls\n", IS("mixed") ? mode : functions[number].name,
                status, number);
        failures++;
    }
    va_end(list);
    return failures > 0;
}

int main(int, char **argv) {
    setlocale(LC_ALL, "C.UTF-8");
    mode = argv[1], rounds = atoi(argv[2]);
    dump = fopen("dump", "w+");
    for (char line[500]; fgets(line, sizeof line, stdin); function_count++) {
        struct Function *function = &functions[function_count];
        function->name = strtok(strdup(line), "|\n");
        function->result = strtok(NULL, "|\n");
        for (int index = 0; (function->types[index] = strtok(NULL, "|\n"));) index++;
        assert((function->call = dlsym(RTLD_DEFAULT, function->name)));
    }
    return run_all(IS("mixed") ? rounds : function_count);
}
