/* The release of ncurses whose interface this is. */
#undef NCURSES_VERSION
#define NCURSES_VERSION "6.4"
