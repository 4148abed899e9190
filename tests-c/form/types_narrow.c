/* types.c for the narrow libraries. */
#define NCURSES_WIDECHAR 0
#include "types.c"
