/* form_types.c for the narrow libraries. */
#define NCURSES_WIDECHAR 0
#include "form_types.c"
