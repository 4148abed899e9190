/* The file that record.c writes and replay.c reads: a series of items, each a kind and a value.
 * A CALL item starts a call, and those up to the next are its arguments. */
#include <stdint.h>

enum kind { CALL, NUMBER, HANDLE, BYTES };

/* For BYTES the value is a length, and that many bytes follow, padded to a whole number of items. */
struct item {
    int64_t kind, value;
};

enum call {
    /* The program has opened its terminal; the arguments are stdscr, curscr and newscr. */
    CALL_open,
    CALL_key,
    CALL_printw,
    CALL_short_printw,
    CALL_tparm,
    CALL_tgoto,
    CALL_tputs,
    CALL_end,
#include "names.h"
    CALL_COUNT
};

/* A printw is stored as its window, its format, and this many of each sort of argument. */
enum { PRINTW_WORDS = 12, PRINTW_DOUBLES = 6, SHORT_PRINTW_WORDS = 3 };
