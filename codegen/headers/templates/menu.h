/* Menus: grids of items that the user chooses from. */
#ifndef ETI_MENU
#define ETI_MENU

#include "curses.h"
#include "eti.h"

#define MENU_IMPEXP
#define MENU_EXPORT(type) type
#define MENU_EXPORT_VAR(type) type
#define MENU_WRAPPED_VAR(type, name) extern type NCURSES_PUBLIC_VAR(name)(void)

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tagMENU MENU;
typedef struct tagITEM ITEM;
typedef int Menu_Options;
typedef int Item_Options;
typedef void (*Menu_Hook)(MENU *);

/* An item's name or description. */
typedef struct {
@fields TEXT str length
} TEXT;

/* The start of an item and of a menu. The library keeps more after each. */
struct tagITEM {
@fields ITEM name down
};
struct tagMENU {
@fields MENU height status
};

/* Options of a menu. */
#define O_ONEVALUE 0x0001
#define O_SHOWDESC 0x0002
#define O_ROWMAJOR 0x0004
#define O_IGNORECASE 0x0008
#define O_SHOWMATCH 0x0010
#define O_NONCYCLIC 0x0020
#define O_MOUSE_MENU 0x0040

/* The option of an item. */
#define O_SELECTABLE 0x0001

/* Requests to menu_driver. */
#define REQ_LEFT_ITEM 512
#define REQ_RIGHT_ITEM 513
#define REQ_UP_ITEM 514
#define REQ_DOWN_ITEM 515
#define REQ_SCR_ULINE 516
#define REQ_SCR_DLINE 517
#define REQ_SCR_DPAGE 518
#define REQ_SCR_UPAGE 519
#define REQ_FIRST_ITEM 520
#define REQ_LAST_ITEM 521
#define REQ_NEXT_ITEM 522
#define REQ_PREV_ITEM 523
#define REQ_TOGGLE_ITEM 524
#define REQ_CLEAR_PATTERN 525
#define REQ_BACK_PATTERN 526
#define REQ_NEXT_MATCH 527
#define REQ_PREV_MATCH 528
#define MIN_MENU_COMMAND REQ_LEFT_ITEM
#define MAX_MENU_COMMAND REQ_PREV_MATCH

/* A program numbers its own requests from here. */
#ifndef MAX_COMMAND
#define MAX_COMMAND (KEY_MAX + 128)
#endif

@library menuw

#ifdef __cplusplus
}
#endif

#endif
