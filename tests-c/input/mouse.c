/* Mouse reports, however they are bunched and fetched. */
#include "events.h"

#define DOWN(code, x) "\033[<" #code ";" #x ";1M"
#define UP(code, x) "\033[<" #code ";" #x ";1m"
#define TAP(code, x) DOWN(code, x) UP(code, x)
#define EVERYTHING (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION)

static void expect(mmask_t mask, int interval, const char *reports, const char *expected) {
    mousemask(0, NULL), mousemask(mask, NULL), mouseinterval(interval);
    for (enum Style style = 0; style <= AFTER_ALL_KEYS; style++) {
        type(reports);
        SAME(events(style), expected);
    }
}

static void bunches(void) {
    const mmask_t edges = BUTTON1_PRESSED | BUTTON1_RELEASED, clicks = BUTTON1_CLICKED | BUTTON3_CLICKED;
    start("xterm-256color");
    expect(edges, 0, TAP(0, 2), "1down@1 1up@1");
    expect(edges, 5, TAP(0, 2) "k" TAP(0, 3), "1down@1 1up@1 k 1down@2 1up@2");
    expect(EVERYTHING, 0, TAP(0, 2), "1down@1 1up@1");
    expect(clicks, 0, TAP(0, 2) TAP(0, 2), "1click@1 1click@1");
    expect(EVERYTHING, 5, TAP(0, 2) TAP(0, 3) TAP(2, 3) TAP(18, 3), "1click@1 1click@2 3click@2 ^3click@2");
    expect(EVERYTHING, 5, TAP(0, 2) TAP(0, 2) "\033OA", "1double@1 KEY_UP");
    expect(EVERYTHING, 5, TAP(0, 2) TAP(0, 2) TAP(0, 2) TAP(0, 2), "1triple@1 1click@1");
    expect(EVERYTHING, 5, TAP(0, 2) DOWN(0, 2) DOWN(32, 3) UP(0, 3), "1click@1 1down@1 other@2 1up@2");
    expect(EVERYTHING, 5, TAP(0, 2) DOWN(64, 2) DOWN(65, 2), "1click@1 4down@1 5down@1");
    /* What makes no wanted event as a whole is handed over in its parts. */
    expect(BUTTON1_PRESSED | BUTTON1_DOUBLE_CLICKED, 5, TAP(0, 2), "1down@1");
    expect(BUTTON1_CLICKED | BUTTON1_TRIPLE_CLICKED, 5, TAP(0, 2) TAP(0, 2), "1click@1 1click@1");
    expect(clicks, 5, DOWN(0, 2) DOWN(2, 2) UP(0, 2) "k" UP(2, 2), "1click@1 k 3click@1");
    expect(clicks, 5, DOWN(0, 2) UP(0, 3) TAP(1, 3), "");
    /* The first release was sent while another program had the terminal. */
    expect(edges, 0, DOWN(0, 2) TAP(0, 3), "1down@1 1down@2 1up@2");

    char reports[4000] = "", expected[4000] = "";
    for (int x = 0; x < 70; x++) {
        sprintf(reports + strlen(reports), "\033[<0;%d;1M\033[<0;%d;1m", x + 1, x + 1);
        sprintf(expected + strlen(expected), " 1click@%d", x);
    }
    expect(ALL_MOUSE_EVENTS, 5, reports, expected + 1);
}

static void unfetched_events(void) {
    MEVENT event;
    start("xterm-256color");
    mousemask(BUTTON1_CLICKED, NULL);
    type(TAP(0, 2));
    assert(getch() == KEY_MOUSE);
    type(TAP(0, 3));
    SAME(events(ALL_FOR_EACH_KEY), "1click@2");

    type(TAP(0, 4) TAP(0, 5));
    assert(getch() == KEY_MOUSE && getmouse(&event) == OK && ungetmouse(&event) == OK);
    SAME(events(ONE_FOR_EACH_KEY), "1click@3 1click@4");

    mousemask(ALL_MOUSE_EVENTS, NULL);
    type(TAP(0, 6) DOWN(0, 7));
    assert(getch() == KEY_MOUSE && getmouse(&event) == OK && flushinp() == OK && getch() == ERR);
}

static void both_forms(void) {
    static const char *const names[] = {"xterm-256color", "tmux-256color", "screen-256color"};
    for (size_t index = 0; index < COUNT(names); index++) {
        open_pty(10, 300), attach(names[index]);
        /* A program that turned reports on by itself must still get to read them. */
        if (index > 0) SAME(decoded("\033[<0;1;1M"), "^[ [ < 0 ; 1 ; 1 M");
        expect(ALL_MOUSE_EVENTS, 5, TAP(0, 251) "\033[M\"%!\033[M#%!", "1click@250 3click@4");
        assert(strstr(sent(), "\033[?1006;1000h") && keyok(KEY_MOUSE, FALSE) == OK);
        SAME(decoded("\033[M\033[<"), "^[ [ M ^[ [ <");
        assert(endwin() == OK && strstr(sent(), "\033[?1006;1000l"));
    }
}

/* The codes 66, 67 and 128 to 131, each followed by the older form's release. */
static void other_buttons(void) {
    const char *reports = "\033[Mb!!\033[Mc!!\033[M\xa0!!\033[M#!!\033[M\xa1!!\033[M\xa2!!\033[M\xa3!!\033[M#!!";
    const char *others = "other@0 other@0 other@0 other@0 other@0 other@0 other@0 other@0";
    start("linux");
    expect(EVERYTHING, 0, reports, others);
    start("tmux-256color");
    expect(EVERYTHING, 0, reports, others);
    expect(EVERYTHING, 0, TAP(66, 1) TAP(67, 1) TAP(128, 1) TAP(131, 1), others);
    expect(EVERYTHING, 0, "\033[M !!\033[M\xa0!!\033[M#!!\033[Mc!!\033[M#!!", "1down@0 other@0 other@0 other@0 1up@0");
}

int main(int, char **argv) {
    CHECK(bunches);
    CHECK(unfetched_events);
    CHECK(both_forms);
    CHECK(other_buttons);
    return 2;
}
