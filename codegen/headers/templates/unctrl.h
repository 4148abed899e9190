/* Printable forms of characters. */
#ifndef NCURSES_UNCTRL_H_incl
#define NCURSES_UNCTRL_H_incl 1

#include "curses.h"

#ifdef __cplusplus
extern "C" {
#endif

#undef unctrl
@declare unctrl unctrl_sp

#ifdef __cplusplus
}
#endif

#endif
