/* Windows, text, colour and input on a terminal. */
#ifndef __NCURSES_H
#define __NCURSES_H

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include "ncurses_dll.h"

@fragment configuration.h

#ifdef __cplusplus
extern "C" {
#endif

#undef TRUE
#undef FALSE
#undef OK
#undef ERR
#define TRUE 1
#define FALSE 0
#define OK (0)
#define ERR (-1)

typedef unsigned int chtype;
typedef chtype attr_t;
typedef unsigned int mmask_t;
typedef struct _win_st WINDOW;

@fragment screen_type.h

typedef int (*NCURSES_OUTC)(int);
typedef int (*NCURSES_WINDOW_CB)(WINDOW *, void *);
typedef int (*NCURSES_SCREEN_CB)(SCREEN *, void *);

#if NCURSES_WIDECHAR
/* A spacing character, the characters that combine with it, and their rendition. */
#define CCHARW_MAX 5
typedef struct {
@fields cchar_t attr ext_color
} cchar_t;
#endif

/* A mouse event. */
typedef struct {
@fields MEVENT id bstate
} MEVENT;

/* The start of a window. The library keeps more after it, so only newwin and its kin make one. */
struct ldat;
struct _win_st {
@fields WINDOW _cury _parent
    /* The arguments of a pad's last refresh. */
    struct pdat {
@fields pdat _pad_y _pad_right
    } _pad;
@fields WINDOW _yoffset _yoffset
#if NCURSES_WIDECHAR
@fields WINDOW _bkgrnd _color
#endif
};

/* Bits of _flags. */
#define _SUBWIN 0x01
#define _ENDLINE 0x02
#define _FULLWIN 0x04
#define _SCROLLWIN 0x08
#define _ISPAD 0x10
#define _HASMOVED 0x20
#define _WRAPPED 0x40
#define _NOCHANGE (-1)
#define _NEWINDEX (-1)

@library ncursesw tinfo

@fragment attributes.h

@fragment line_drawing.h

@fragment keys.h

@fragment mouse.h

/* Arguments of curses_trace. */
#define TRACE_DISABLE 0x0000
#define TRACE_TIMES 0x0001
#define TRACE_TPUTS 0x0002
#define TRACE_UPDATE 0x0004
#define TRACE_MOVE 0x0008
#define TRACE_CHARPUT 0x0010
#define TRACE_ORDINARY 0x001f
#define TRACE_CALLS 0x0020
#define TRACE_VIRTPUT 0x0040
#define TRACE_IEVENT 0x0080
#define TRACE_BITS 0x0100
#define TRACE_ICALLS 0x0200
#define TRACE_CCALLS 0x0400
#define TRACE_DATABASE 0x0800
#define TRACE_ATTRS 0x1000
#define TRACE_SHIFT 13
#define TRACE_MAXIMUM 0x1fff

@fragment macros.h

#ifdef __cplusplus
}
#endif

#include "unctrl.h"

#endif
