#define CURSES 1
#define CURSES_H 1
#define _XOPEN_CURSES 1
@fragment version.h
#define NCURSES_VERSION_MAJOR 6
#define NCURSES_VERSION_MINOR 4
#define NCURSES_VERSION_PATCH 20221231

/* The options of ncurses' ABI 6. Some builds define them too, on the command line. */
#undef NCURSES_EXT_FUNCS
#define NCURSES_EXT_FUNCS 20221231
#undef NCURSES_INTEROP_FUNCS
#define NCURSES_INTEROP_FUNCS 1
#define NCURSES_MOUSE_VERSION 2
#undef NCURSES_OPAQUE
#define NCURSES_OPAQUE 0
#define NCURSES_OPAQUE_FORM 0
#define NCURSES_OPAQUE_MENU 0
#define NCURSES_OPAQUE_PANEL 0
#undef NCURSES_TPARM_VARARGS
#define NCURSES_TPARM_VARARGS 1
#undef NCURSES_WCWIDTH_GRAPHICS
#define NCURSES_WCWIDTH_GRAPHICS 1
#undef NCURSES_INLINE
#define NCURSES_INLINE inline
#undef NCURSES_CH_T
#define NCURSES_CH_T cchar_t
#undef NCURSES_COLOR_T
#define NCURSES_COLOR_T short
#undef NCURSES_PAIRS_T
#define NCURSES_PAIRS_T short
#undef NCURSES_SIZE_T
#define NCURSES_SIZE_T short
#undef NCURSES_TPARM_ARG
#define NCURSES_TPARM_ARG intptr_t
#ifndef NCURSES_ATTR_T
#define NCURSES_ATTR_T int
#endif
#ifndef NCURSES_ENABLE_STDBOOL_H
#define NCURSES_ENABLE_STDBOOL_H 1
#endif
#ifndef NCURSES_REENTRANT
#define NCURSES_REENTRANT 0
#endif
#ifndef NCURSES_WATTR_MACROS
#define NCURSES_WATTR_MACROS 0
#endif

/* The wide-character calls come with X/Open, or on request. This follows <stdio.h>, which turns
 * _GNU_SOURCE into _XOPEN_SOURCE. */
#ifndef NCURSES_WIDECHAR
#if defined(_XOPEN_SOURCE_EXTENDED) || (defined(_XOPEN_SOURCE) && _XOPEN_SOURCE + 0 >= 500)
#define NCURSES_WIDECHAR 1
#else
#define NCURSES_WIDECHAR 0
#endif
#endif
#if NCURSES_WIDECHAR
#include <stddef.h>
#include <wchar.h>
#undef NCURSES_EXT_COLORS
#define NCURSES_EXT_COLORS 20221231
#endif

typedef unsigned char NCURSES_BOOL;
#if defined(__cplusplus)
#define NCURSES_BOOL bool
#elif NCURSES_ENABLE_STDBOOL_H
#include <stdbool.h>
#define NCURSES_BOOL bool
#else
#undef bool
#define bool NCURSES_BOOL
#endif

#ifdef __cplusplus
#define NCURSES_CAST(type, value) static_cast<type>(value)
#else
#define NCURSES_CAST(type, value) ((type)(value))
#endif
#define NCURSES_OK_ADDR(pointer) (NCURSES_CAST(const void *, (pointer)) != 0)

#ifdef __GNUC__
#define RECURSES_ATTRIBUTE(list) __attribute__(list)
#else
#define RECURSES_ATTRIBUTE(list)
#endif
#ifndef GCC_PRINTFLIKE
#define GCC_PRINTFLIKE(text, first) RECURSES_ATTRIBUTE((__format__(__printf__, text, first)))
#endif
#ifndef GCC_SCANFLIKE
#define GCC_SCANFLIKE(text, first) RECURSES_ATTRIBUTE((__format__(__scanf__, text, first)))
#endif
#ifndef GCC_NORETURN
#define GCC_NORETURN
#endif
#ifndef GCC_UNUSED
#define GCC_UNUSED
#endif
#undef GCC_DEPRECATED
#define GCC_DEPRECATED(advice) RECURSES_ATTRIBUTE((__deprecated__))
