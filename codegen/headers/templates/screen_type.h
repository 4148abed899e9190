#ifndef RECURSES_SCREEN_TYPE
#define RECURSES_SCREEN_TYPE
#undef NCURSES_CONST
#define NCURSES_CONST const

/* A terminal with its windows. Each function that ends in _sp takes one. */
typedef struct screen SCREEN;
#undef NCURSES_SP_FUNCS
#define NCURSES_SP_FUNCS 20221231
#undef NCURSES_SP_NAME
#define NCURSES_SP_NAME(function) function##_sp
#undef NCURSES_SP_OUTC
#define NCURSES_SP_OUTC NCURSES_OUTC_sp
typedef int (*NCURSES_OUTC_sp)(SCREEN *, int);

/* Calls that both curses.h and term.h offer. */
@declare ttytype putp tigetflag tigetnum tigetstr tparm tiparm tiparm_s tiscan_s
#endif
