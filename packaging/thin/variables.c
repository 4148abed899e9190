/* The variables of the thin libraries. The version script keeps those that each library has.
 *
 * A program copies a variable before any constructor runs, so its first value must be in the file.
 * The abi suite holds the sizes and values to the core's. */

#include "capability_names.inc"

void *cur_term, *SP, *stdscr, *curscr, *newscr;
char *UP, *BC, PC, ttytype[256], _nc_user_definable = 1;
short ospeed;
int LINES, COLS, TABSIZE = 8, ESCDELAY = 1000, COLORS, COLOR_PAIRS, _nc_tparm_err;
unsigned acs_map[128];

/* These point into the core, so open_core.c fills them. */
void *TYPE_ALNUM, *TYPE_ALPHA, *TYPE_ENUM, *TYPE_INTEGER, *TYPE_IPV4, *TYPE_NUMERIC, *TYPE_REGEXP;
