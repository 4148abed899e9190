/* These store a pair of coordinates in the variables y and x. */
#define getyx(win, y, x) ((y) = getcury(win), (x) = getcurx(win))
#define getbegyx(win, y, x) ((y) = getbegy(win), (x) = getbegx(win))
#define getmaxyx(win, y, x) ((y) = getmaxy(win), (x) = getmaxx(win))
#define getparyx(win, y, x) ((y) = getpary(win), (x) = getparx(win))

/* Where the next update leaves the terminal's cursor; -1, -1 stands for anywhere. */
#define getsyx(y, x) \
    do { \
        if (newscr) { \
            (y) = is_leaveok(newscr) ? -1 : getcury(newscr); \
            (x) = is_leaveok(newscr) ? -1 : getcurx(newscr); \
        } \
    } while (0)
#define setsyx(y, x) \
    do { \
        if (leaveok(newscr, (y) == -1 && (x) == -1) == OK && !is_leaveok(newscr)) \
            wmove(newscr, (y), (x)); \
    } while (0)

#if !NCURSES_WIDECHAR
#define vid_attr(attrs, pair, opts) vidattr(attrs)
#endif

#ifndef NCURSES_NOMACROS
/* Constant expressions, unlike the functions. */
#define COLOR_PAIR(pair) (A_COLOR & NCURSES_BITS(pair, 0))
#define PAIR_NUMBER(attrs) NCURSES_CAST(int, (NCURSES_CAST(chtype, (attrs)) & A_COLOR) >> 8)

/* Names from before X/Open. */
#define crmode() cbreak()
#define nocrmode() nocbreak()
#define fixterm() reset_prog_mode()
#define resetterm() reset_shell_mode()
#define saveterm() def_prog_mode()
#define setterm(name) setupterm((name), 1, NULL)
#define gettmode()

/* These read the window without a call. */
#define RECURSES_READ(win, field, otherwise) (NCURSES_OK_ADDR(win) ? (win)->field : (otherwise))
#define getcury(win) RECURSES_READ(win, _cury, ERR)
#define getcurx(win) RECURSES_READ(win, _curx, ERR)
#define getbegy(win) RECURSES_READ(win, _begy, ERR)
#define getbegx(win) RECURSES_READ(win, _begx, ERR)
#define getmaxy(win) RECURSES_READ(win, _maxy + 1, ERR)
#define getmaxx(win) RECURSES_READ(win, _maxx + 1, ERR)
#define getpary(win) RECURSES_READ(win, _pary, ERR)
#define getparx(win) RECURSES_READ(win, _parx, ERR)
#define is_cleared(win) RECURSES_READ(win, _clear, FALSE)
#define is_idcok(win) RECURSES_READ(win, _idcok, FALSE)
#define is_idlok(win) RECURSES_READ(win, _idlok, FALSE)
#define is_immedok(win) RECURSES_READ(win, _immed, FALSE)
#define is_keypad(win) RECURSES_READ(win, _use_keypad, FALSE)
#define is_leaveok(win) RECURSES_READ(win, _leaveok, FALSE)
#define is_nodelay(win) RECURSES_READ(win, _delay == 0, FALSE)
#define is_notimeout(win) RECURSES_READ(win, _notimeout, FALSE)
#define is_scrollok(win) RECURSES_READ(win, _scroll, FALSE)
#define is_syncok(win) RECURSES_READ(win, _sync, FALSE)
#define getbkgd(win) RECURSES_READ(win, _bkgd, 0)
#define wgetdelay(win) RECURSES_READ(win, _delay, 0)
#define wgetparent(win) RECURSES_READ(win, _parent, 0)
#define getattrs(win) NCURSES_CAST(int, RECURSES_READ(win, _attrs, A_NORMAL))
#define is_pad(win) (RECURSES_READ(win, _flags & _ISPAD, 0) != 0)
#define is_subwin(win) (RECURSES_READ(win, _flags & _SUBWIN, 0) != 0)

/* The function's bool cannot say ERR. */
#define is_linetouched(win, line) \
    (NCURSES_OK_ADDR(win) && (line) >= 0 && (line) <= getmaxy(win) ? (is_linetouched)(win, line) : ERR)

/* Functions that are macros in ncurses, where programs look for them with #ifdef. */
@macros addch addchnstr addchstr addnstr addstr attr_get attr_off attr_on attr_set attroff attron
@macros attrset bkgd bkgdset border chgat clrtobot clrtoeol color_set delch deleteln echochar
@macros getch getnstr getstr hline inch inchnstr inchstr innstr insch insdelln insertln insnstr
@macros insstr instr mouse_trafo mvaddch mvaddchnstr mvaddchstr mvaddnstr mvaddstr mvchgat mvdelch
@macros mvgetch mvgetnstr mvgetstr mvhline mvinch mvinchnstr mvinchstr mvinnstr mvinsch mvinsnstr
@macros mvinsstr mvinstr mvvline mvwaddch mvwaddchnstr mvwaddchstr mvwaddnstr mvwaddstr mvwchgat
@macros mvwdelch mvwgetch mvwgetnstr mvwgetstr mvwhline mvwinch mvwinchnstr mvwinchstr mvwinnstr
@macros mvwinsch mvwinsnstr mvwinsstr mvwinstr mvwvline redrawwin scrl scroll setscrreg
@macros slk_attr_off slk_attr_on standend standout timeout touchline touchwin untouchwin vline
@macros waddchstr waddstr wattroff wattron wdeleteln wgetscrreg wgetstr winchstr winsertln winsstr
@macros winstr wstandend wstandout
#ifndef __cplusplus
@macros box clear erase move refresh
#endif
#if NCURSES_WIDECHAR
@macros add_wch add_wchnstr add_wchstr addnwstr addwstr bkgrnd bkgrndset border_set box_set
@macros echo_wchar get_wch get_wstr getbkgrnd getn_wstr hline_set in_wch in_wchnstr in_wchstr
@macros innwstr ins_nwstr ins_wch ins_wstr inwstr mvadd_wch mvadd_wchnstr mvadd_wchstr mvaddnwstr
@macros mvaddwstr mvget_wch mvget_wstr mvgetn_wstr mvhline_set mvin_wch mvin_wchnstr mvin_wchstr
@macros mvinnwstr mvins_nwstr mvins_wch mvins_wstr mvinwstr mvvline_set mvwadd_wch mvwadd_wchnstr
@macros mvwadd_wchstr mvwaddnwstr mvwaddwstr mvwget_wch mvwget_wstr mvwgetn_wstr mvwhline_set
@macros mvwin_wch mvwin_wchnstr mvwin_wchstr mvwinnwstr mvwins_nwstr mvwins_wch mvwins_wstr
@macros mvwinwstr mvwvline_set vline_set wadd_wchstr waddwstr wget_wstr wgetbkgrnd win_wchstr
@macros wins_wstr
#endif
#endif
