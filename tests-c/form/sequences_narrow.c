/* sequences.c for the narrow libraries. */
#define NCURSES_WIDECHAR 0
#include "sequences.c"
