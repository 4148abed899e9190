/* Terminal descriptions, and a macro for each standard capability. */
#ifndef NCURSES_TERM_H_incl
#define NCURSES_TERM_H_incl 1

#include <termios.h>
#include "ncurses_dll.h"

@fragment version.h
#undef NCURSES_SBOOL
#define NCURSES_SBOOL char
#undef NCURSES_USE_DATABASE
#define NCURSES_USE_DATABASE 1
#undef NCURSES_USE_TERMCAP
#define NCURSES_USE_TERMCAP 0
#undef NCURSES_XNAMES
#define NCURSES_XNAMES 1
#ifndef GCC_NORETURN
#define GCC_NORETURN
#endif

#undef TERMIOS
#undef TTY
#undef GET_TTY
#undef SET_TTY
#define TERMIOS 1
#define TTY struct termios
#define GET_TTY(fd, modes) tcgetattr(fd, modes)
#define SET_TTY(fd, modes) tcsetattr(fd, TCSADRAIN, modes)

#ifdef __cplusplus
extern "C" {
#endif

@fragment screen_type.h

/* A description. In each array the standard capabilities come first, then the extended ones. */
typedef struct termtype {
    char *term_names;
    char *str_table;
    char *Booleans;
    short *Numbers;
    char **Strings;
    char *ext_str_table;
    char **ext_Names;
    unsigned short num_Booleans, num_Numbers, num_Strings;
    unsigned short ext_Booleans, ext_Numbers, ext_Strings;
} TERMTYPE;

/* The start of a terminal. The library keeps more after it. */
typedef struct term {
    TERMTYPE type;
} TERMINAL;

/* How many standard capabilities there are, with and without the obsolete ones. */
#define BOOLCOUNT 44
#define NUMCOUNT 39
#define STRCOUNT 414
#define BOOLWRITE 37
#define NUMWRITE 33
#define STRWRITE 394
#define NAMESIZE 256

@declare cur_term boolnames boolcodes boolfnames numnames numcodes numfnames
@declare strnames strcodes strfnames
@declare setupterm restartterm restartterm_sp set_curterm set_curterm_sp del_curterm del_curterm_sp
@declare putp_sp tigetflag_sp tigetnum_sp tigetstr_sp exit_terminfo
@declare tgetent_sp tgetflag_sp tgetnum_sp tgetstr_sp tputs_sp

@fragment termcap_calls.h

/* The capabilities of the current terminal. */
#define CUR ((TERMTYPE *)cur_term)->
@capabilities standard
#ifdef __INTERNAL_CAPS_VISIBLE
@capabilities obsolete
#endif
#define acs_chars_index 146
#define beehive_glitch no_esc_ctlc
#define teleray_glitch dest_tabs_magic_smso
#ifndef micro_char_size
#define micro_char_size micro_col_size
#endif

#ifdef __cplusplus
}
#endif

#endif
