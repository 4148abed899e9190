/* A timer's handler jumps out of calls at random moments. Afterwards the heap is sound, and calls work.
   Arguments: "resize" for `wresize` alone or "mixed", and the number of jumps. */
#include "checks.h"
#include <setjmp.h>
#include <stdint.h>
#include <sys/time.h>
#include <term.h>

static volatile sig_atomic_t is_armed, in_allocator;
static volatile int jumps;
static sigjmp_buf landing;
static WINDOW *lasting, *windows[8];
static const char *address;

/* Stand in for libc's, out of which no program may jump. Each block is fenced, and wiped when freed, so
   that an overrun, a second `free` or a stale pointer shows. */
extern void *__libc_malloc(size_t), __libc_free(void *);
typedef struct { _Alignas(16) size_t size; uintptr_t seal; } Header;
enum { FENCE = 0x5a, WIPED = 0xdd };

void *malloc(size_t size) {
    in_allocator++;
    Header *header = __libc_malloc(sizeof *header + size + 1);
    assert(header);
    *header = (Header){size, ~(uintptr_t)header};
    ((char *)(header + 1))[size] = FENCE;
    in_allocator--;
    return header + 1;
}

void free(void *block) {
    if (!block) return;
    in_allocator++;
    Header *header = (Header *)block - 1;
    assert(header->seal == ~(uintptr_t)header && ((char *)block)[header->size] == FENCE);
    __libc_free(memset(header, WIPED, sizeof *header + header->size));
    in_allocator--;
}

void *calloc(size_t count, size_t size) {
    in_allocator++;
    void *block = memset(malloc(count * size), 0, count * size);
    in_allocator--;
    return block;
}

void *realloc(void *old, size_t size) {
    in_allocator++;
    size_t old_size = old ? ((Header *)old - 1)->size : 0;
    void *block = malloc(size);
    if (old) memcpy(block, old, old_size < size ? old_size : size), free(old);
    in_allocator--;
    return block;
}

static void on_alarm(int) {
    if (!is_armed || in_allocator) return;
    is_armed = false, jumps++;
    siglongjmp(landing, 1);
}

static void resize_lasting(void) { wresize(lasting, 3 + below(5), 8 + below(7)); }

static void any_call(void) {
    WINDOW **slot = &windows[below(COUNT(windows))], *win = *slot ? *slot : lasting;
    wchar_t marked[] = {L'a' + below(26), 0x300 + below(48), 0x300 + below(48), L'語', 0};
    char text[32];
    snprintf(text, sizeof text, "\x1b[%u;%%p1%%dz", below(100));
    switch (below(16)) {
    case 0:
        /* The slot is emptied first, so that it never names a window that is gone. */
        *slot = NULL;
        if (win != lasting && delwin(win) == ERR) *slot = win;
        break;
    case 1: if (!*slot) *slot = newwin(1 + below(9), 1 + below(30), below(9), below(30)); break;
    case 2: if (!*slot) *slot = below(2) ? dupwin(lasting) : derwin(lasting, 2, 4, 1, 1); break;
    case 3: wresize(win, 1 + below(12), 1 + below(40)); break;
    case 4: resize_term(15 + below(10), 40 + below(40)); break;
    case 5: init_pair(1 + below(200), below(8), below(8)); break;
    case 6: below(2) ? alloc_pair(below(16), below(16)) : free_pair(1 + below(200)); break;
    case 7: define_key(text, below(3) ? 1000 + below(9) : 0); break;
    case 8: tiparm(below(2) ? text : address, below(30), below(90)); break;
    case 9: mvwaddwstr(win, below(3), below(8), marked); break;
    case 10: mvwins_wstr(win, below(3), below(8), marked); break;
    case 11: wattrset(win, COLOR_PAIR(below(9))), mvwprintw(win, below(3), 0, "%s", text + 1); break;
    case 12: scrollok(win, TRUE), wscrl(win, 1), waddch(win, 'x'), waddch(win, 'y'); break;
    case 13: below(2) ? werase(win) : overwrite(win, stdscr); break;
    case 14: wrefresh(win); break;
    default: refresh();
    }
}

static void assert_shows(WINDOW *win) {
    static const wchar_t text[] = L"e\u0301 日本";
    wchar_t read[COUNT(text)] = {0};
    assert(werase(win) == OK && mvwaddwstr(win, 1, 1, text) == OK && wrefresh(win) == OK);
    assert(mvwinnwstr(curscr, getbegy(win) + 1, getbegx(win) + 1, read, COUNT(text) - 1) != ERR);
    assert(wcscmp(read, text) == 0);
}

static void assert_calls_work(void) {
    short foreground, background;
    assert(resize_term(30, 90) == OK && wresize(lasting, 6, 20) == OK);
    WINDOW *fresh = newwin(4, 12, 8, 8);
    assert_shows(stdscr), assert_shows(lasting), assert_shows(fresh);
    assert(delwin(fresh) == OK);
    assert(init_pair(9, 99, 77) == OK && pair_content(9, &foreground, &background) == OK);
    assert(foreground == 99 && background == 77 && find_pair(99, 77) == 9);
    assert(define_key("\x1b[9y", 2000) == OK && key_defined("\x1b[9y") == 2000);
    for (int y = 0; y < 30; y++)
        for (int x = 0; x < 90; x++) {
            char expected[32];
            snprintf(expected, sizeof expected, "\x1b[%d;%dH", y + 1, x + 1);
            assert(strcmp(tiparm(address, y, x), expected) == 0);
        }
}

static void alarm_in(int microseconds) {
    struct timeval time = {.tv_usec = microseconds};
    assert(setitimer(ITIMER_REAL, &(struct itimerval){time, time}, NULL) == 0);
}

int main(int, char **argv) {
    setlocale(LC_ALL, "");
    SCREEN *screen = unseen_screen();
    start_color();
    lasting = newwin(5, 10, 0, 0), address = tigetstr("cup");
    signal(SIGALRM, on_alarm);
    sigsetjmp(landing, 1);
    const char *mode = argv[1];
    if (jumps < atoi(argv[2])) {
        /* The first call after a jump mends the library's state, and the second repaints. Most jumps
           spare those, or few would reach any other code. */
        if (IS("mixed") && below(8)) refresh();
        alarm_in(30 + below(IS("mixed") ? 600 : 100));
        for (is_armed = true;;) IS("mixed") ? any_call() : resize_lasting();
    }
    alarm_in(0);
    assert_calls_work();
    endwin(), delscreen(screen);
}
