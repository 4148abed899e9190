/* menu_sequences.c, for the narrow library. */
#define NCURSES_WIDECHAR 0
#include "menu_sequences.c"
