#ifndef RECURSES_TERMCAP_CALLS
#define RECURSES_TERMCAP_CALLS
@declare tgetent tgetflag tgetnum tgetstr tgoto tputs
#endif
