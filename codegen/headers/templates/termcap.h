/* The termcap calls, answered from the terminfo database. */
#ifndef NCURSES_TERMCAP_H_incl
#define NCURSES_TERMCAP_H_incl 1

#include <sys/types.h>
#include "ncurses_dll.h"

@fragment version.h
#undef NCURSES_OSPEED
#define NCURSES_OSPEED short

#ifdef __cplusplus
extern "C" {
#endif

@declare PC UP BC ospeed

@fragment termcap_calls.h

#ifdef __cplusplus
}
#endif

#endif
