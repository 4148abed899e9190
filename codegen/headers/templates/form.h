/* Forms: pages of fields that the user fills in. */
#ifndef FORM_H
#define FORM_H

#include "curses.h"
#include "eti.h"

#define FORM_IMPEXP
#define FORM_EXPORT(type) type
#define FORM_EXPORT_VAR(type) type
#define FORM_WRAPPED_VAR(type, name) extern type NCURSES_PUBLIC_VAR(name)(void)
#ifndef NCURSES_FIELD_INTERNALS
#define NCURSES_FIELD_INTERNALS
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct formnode FORM;
typedef struct fieldnode FIELD;
typedef struct typenode FIELDTYPE;
typedef void *FIELD_CELL;
typedef int Form_Options;
typedef int Field_Options;
typedef void (*Form_Hook)(FORM *);

/* A page's first and last fields, in the order given and in the order on the screen. */
typedef struct pagenode {
@fields _PAGE pmin smax
} _PAGE;

/* The start of a field and of a form. The library keeps more after each. */
struct fieldnode {
@fields FIELD status usrptr
};
struct formnode {
@fields FORM status fieldterm
};

/* The start of a field type. The library calls the first member of each union. */
struct typenode {
@fields FIELDTYPE status freearg
    union {
        bool (*ofcheck)(FIELD *, const void *);
        bool (*gfcheck)(FORM *, FIELD *, const void *);
    } fieldcheck;
    union {
        bool (*occheck)(int, const void *);
        bool (*gccheck)(int, FORM *, FIELD *, const void *);
    } charcheck;
    union {
        bool (*onext)(FIELD *, const void *);
        bool (*gnext)(FORM *, FIELD *, const void *);
    } enum_next;
    union {
        bool (*oprev)(FIELD *, const void *);
        bool (*gprev)(FORM *, FIELD *, const void *);
    } enum_prev;
    void *(*genericarg)(void *);
};

/* Arguments of set_field_just. */
#define NO_JUSTIFICATION 0
#define JUSTIFY_LEFT 1
#define JUSTIFY_CENTER 2
#define JUSTIFY_RIGHT 3

/* Options of a field. */
#define O_VISIBLE 0x0001U
#define O_ACTIVE 0x0002U
#define O_PUBLIC 0x0004U
#define O_EDIT 0x0008U
#define O_WRAP 0x0010U
#define O_BLANK 0x0020U
#define O_AUTOSKIP 0x0040U
#define O_NULLOK 0x0080U
#define O_PASSOK 0x0100U
#define O_STATIC 0x0200U
#define O_DYNAMIC_JUSTIFY 0x0400U
#define O_NO_LEFT_STRIP 0x0800U
#define O_EDGE_INSERT_STAY 0x1000U
#define O_INPUT_LIMIT 0x2000U

/* Options of a form. */
#define O_NL_OVERLOAD 0x0001U
#define O_BS_OVERLOAD 0x0002U

/* Requests to form_driver. */
#define REQ_NEXT_PAGE 512
#define REQ_PREV_PAGE 513
#define REQ_FIRST_PAGE 514
#define REQ_LAST_PAGE 515
#define REQ_NEXT_FIELD 516
#define REQ_PREV_FIELD 517
#define REQ_FIRST_FIELD 518
#define REQ_LAST_FIELD 519
#define REQ_SNEXT_FIELD 520
#define REQ_SPREV_FIELD 521
#define REQ_SFIRST_FIELD 522
#define REQ_SLAST_FIELD 523
#define REQ_LEFT_FIELD 524
#define REQ_RIGHT_FIELD 525
#define REQ_UP_FIELD 526
#define REQ_DOWN_FIELD 527
#define REQ_NEXT_CHAR 528
#define REQ_PREV_CHAR 529
#define REQ_NEXT_LINE 530
#define REQ_PREV_LINE 531
#define REQ_NEXT_WORD 532
#define REQ_PREV_WORD 533
#define REQ_BEG_FIELD 534
#define REQ_END_FIELD 535
#define REQ_BEG_LINE 536
#define REQ_END_LINE 537
#define REQ_LEFT_CHAR 538
#define REQ_RIGHT_CHAR 539
#define REQ_UP_CHAR 540
#define REQ_DOWN_CHAR 541
#define REQ_NEW_LINE 542
#define REQ_INS_CHAR 543
#define REQ_INS_LINE 544
#define REQ_DEL_CHAR 545
#define REQ_DEL_PREV 546
#define REQ_DEL_LINE 547
#define REQ_DEL_WORD 548
#define REQ_CLR_EOL 549
#define REQ_CLR_EOF 550
#define REQ_CLR_FIELD 551
#define REQ_OVL_MODE 552
#define REQ_INS_MODE 553
#define REQ_SCR_FLINE 554
#define REQ_SCR_BLINE 555
#define REQ_SCR_FPAGE 556
#define REQ_SCR_BPAGE 557
#define REQ_SCR_FHPAGE 558
#define REQ_SCR_BHPAGE 559
#define REQ_SCR_FCHAR 560
#define REQ_SCR_BCHAR 561
#define REQ_SCR_HFLINE 562
#define REQ_SCR_HBLINE 563
#define REQ_SCR_HFHALF 564
#define REQ_SCR_HBHALF 565
#define REQ_VALIDATION 566
#define REQ_NEXT_CHOICE 567
#define REQ_PREV_CHOICE 568
#define MIN_FORM_COMMAND REQ_NEXT_PAGE
#define MAX_FORM_COMMAND REQ_PREV_CHOICE

/* A program numbers its own requests from here. */
#ifndef MAX_COMMAND
#define MAX_COMMAND (KEY_MAX + 128)
#endif

@library formw

#ifdef __cplusplus
}
#endif

#endif
