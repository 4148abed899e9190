/* replay TRACE ROWS COLUMNS: makes the calls that record.c wrote down, with output to /dev/null, and
 * prints their CPU nanoseconds, bytes, writes and number. Opening the terminal is not timed. */
#define NCURSES_NOMACROS
#include <curses.h>
#include <locale.h>
#include <panel.h>
#include <termcap.h>
#include <unistd.h>

#include "measure.h"
#include "trace.h"

int setupterm(const char *name, int fd, int *status);

enum { TABLE_SIZE = 1 << 20, LONGEST_CALL = 32 };

static void *handles[TABLE_SIZE];
static int handle_count = 1, call_count;
static char scratch[1 << 16], sent[1 << 12];
static size_t sent_count;

static size_t hash(const void *bytes, size_t size)
{
    size_t value = 0;
    for (size_t index = 0; index < size; index++)
        value = value * 1000003 + ((const unsigned char *)bytes)[index];
    return value % TABLE_SIZE;
}

/* The one copy of an item with these contents. A program keeps its text in few places, and so should we. */
static const struct item *shared(const struct item *item, size_t size)
{
    static const struct item *table[TABLE_SIZE];
    size_t slot = hash(item, size);
    while (table[slot] && (table[slot]->value != item->value || memcmp(table[slot], item, size)))
        slot = (slot + 1) % TABLE_SIZE;
    return table[slot] ? table[slot] : (table[slot] = memcpy(malloc(size), item, size));
}

static intptr_t handle_number(struct item *item)
{
    static struct { int64_t address; int number; } table[TABLE_SIZE];
    size_t slot = hash(&item->value, sizeof item->value);
    while (table[slot].address && table[slot].address != item->value)
        slot = (slot + 1) % TABLE_SIZE;
    if (table[slot].address != item->value)
        table[slot].address = item->value, table[slot].number = handle_count++;
    return table[slot].number;
}

/* Each call as words: its number, and then its arguments. */
static intptr_t *calls, *calls_end;

/* Where in `calls` the one copy of this call is. Without that, replaying a million calls would stream
 * tens of megabytes through the processor's caches, which no real program does. */
static uint32_t shared_call(const intptr_t *words, size_t count)
{
    static intptr_t *table[TABLE_SIZE];
    size_t slot = hash(words, count * sizeof *words);
    while (table[slot] && memcmp(table[slot], words, count * sizeof *words))
        slot = (slot + 1) % TABLE_SIZE;
    if (!table[slot])
        table[slot] = memcpy(calls_end, words, count * sizeof *words), calls_end += count;
    return (uint32_t)(table[slot] - calls);
}

/* The trace as a series of places in `calls`. */
__attribute__((noinline)) static uint32_t *load(const char *path, bool *has_screen)
{
    FILE *file = fopen(path, "r");
    if (!file || fseek(file, 0, SEEK_END))
        exit(1);
    size_t count = (size_t)ftell(file) / sizeof(struct item), length = 0;
    struct item *items = calloc(count + 1, sizeof *items);
    uint32_t *series = calloc(count + 1, sizeof *series);
    intptr_t words[LONGEST_CALL];
    calls = calls_end = calloc(count + LONGEST_CALL, sizeof *calls);
    rewind(file);
    for (struct item *item = items, *end = items + fread(items, sizeof *items, count, file); item < end; item++) {
        if (item->kind == CALL && length > 0)
            series[call_count++] = shared_call(words, length), length = 0;
        *has_screen |= item->kind == CALL && item->value == CALL_open;
        if (item->kind != BYTES) {
            words[length++] = item->kind == HANDLE ? handle_number(item) : item->value;
        } else if (item + item->value / 16 < end) {
            words[length++] = (intptr_t)(shared(item, sizeof *item + (size_t)item->value) + 1);
            item += item->value / 16;
        } else {
            break;
        }
    }
    /* The last call is left out, since the program may have been stopped in the middle of it. */
    series[call_count] = shared_call(&(intptr_t){CALL_end}, 1);
    return series;
}

static int collect(int byte)
{
    return sent[sent_count++ % sizeof sent] = (char)byte;
}

static void print(const intptr_t *at)
{
    const double *d = (const double *)at[2 + PRINTW_WORDS];
    wprintw(handles[at[0]], (const char *)at[1], at[2], at[3], at[4], at[5], at[6], at[7], at[8], at[9],
            at[10], at[11], at[12], at[13], d[0], d[1], d[2], d[3], d[4], d[5]);
}

/* Each call jumps straight to the next, so that the replayer takes as little of the time as it can. */
#define NEXT goto *places[(at = all + *series++ + 1)[-1]]
#define CASE(name, call) \
    places[CALL_##name] = &&do_##name; \
    if (false) { \
    do_##name: \
        call; \
        NEXT; \
    }

__attribute__((noinline)) static void play(const uint32_t *series)
{
    const intptr_t *all = calls, *at = NULL;
    static const void *places[CALL_COUNT];
    for (int call = 0; call < CALL_COUNT; call++)
        places[call] = call == CALL_end ? &&end : &&unknown;
#include "cases.h"
    CASE(open, (handles[at[0]] = stdscr, handles[at[1]] = curscr, handles[at[2]] = newscr))
    /* A key that is waiting, so that all is done but the reading. A function key is never echoed. */
    CASE(key, (ungetch(KEY_F(1)), wgetch(handles[at[0]])))
    CASE(printw, print(at))
    CASE(short_printw, wprintw(handles[at[0]], (char *)at[1], at[2], at[3], at[4]))
    CASE(tparm, tparm((char *)at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7], at[8], at[9]))
    CASE(tgoto, tgoto((char *)at[0], (int)at[1], (int)at[2]))
    CASE(tputs, tputs((char *)at[0], (int)at[1], collect))
    NEXT;
unknown:
    exit(3);
end:
    return;
}

int main(int count, char **arguments)
{
    bool has_screen = false;
    FILE *results = fdopen(dup(1), "w");
    if (count != 4 || !setlocale(LC_ALL, "C.UTF-8") || !freopen("/dev/null", "w", stdout))
        return 2;
    uint32_t *series = load(arguments[1], &has_screen);
    setenv("LINES", arguments[2], 1);
    setenv("COLUMNS", arguments[3], 1);
    if (has_screen ? !newterm(NULL, stdout, fopen("/dev/null", "r")) : setupterm(NULL, 1, NULL) != OK)
        return 1;
    struct cost start = start_measuring();
    play(series);
    fflush(stdout);
    struct cost cost = cost_since(start);
    fprintf(results, "%f %f %f %d\n", cost.nanoseconds, cost.bytes + (double)sent_count, cost.writes, call_count);
    return 0;
}
