/* Panels: windows in a stack, each hiding those below it. */
#ifndef NCURSES_PANEL_H_incl
#define NCURSES_PANEL_H_incl 1

#include "curses.h"

#define PANEL_IMPEXP
#define PANEL_EXPORT(type) type
#define PANEL_EXPORT_VAR(type) type
#define PANEL_WRAPPED_VAR(type, name) extern type NCURSES_PUBLIC_VAR(name)(void)

#ifdef __cplusplus
extern "C" {
#endif

/* The start of a panel. The library keeps more after it. */
typedef struct panel PANEL;
struct panel {
@fields PANEL win user
};

@library panelw

#ifdef __cplusplus
}
#endif

#endif
