/* Describes mouse events in words, such as "1click@4" for a click of button 1 in column 4. */
#include "own_terminal.h"

static inline int describe(char *text, MEVENT event) {
    static const char *const actions[] = {"up", "down", "click", "double", "triple"};
    int bit = __builtin_ctz(event.bstate);
    if (bit >= 25) return sprintf(text, " other@%d", event.x);
    return sprintf(text, " %s%d%s@%d", event.bstate & BUTTON_CTRL ? "^" : "", bit / 5 + 1, actions[bit % 5], event.x);
}

enum Style { ONE_FOR_EACH_KEY, ALL_FOR_EACH_KEY, AFTER_ALL_KEYS };

/* Reads all that is waiting, and calls `getmouse` in the given style. */
static inline const char *events(enum Style style) {
    static char text[9000];
    int keys[900], count = 0, length = 0;
    MEVENT event;
    while (style == AFTER_ALL_KEYS && (keys[count++] = getch()) != ERR) {}
    for (int index = 0, key; (key = style == AFTER_ALL_KEYS ? keys[index++] : getch()) != ERR;) {
        if (key != KEY_MOUSE) length += sprintf(text + length, " %s", keyname(key));
        while (key == KEY_MOUSE && getmouse(&event) == OK) {
            length += describe(text + length, event);
            if (style != ALL_FOR_EACH_KEY) break;
        }
    }
    return length ? text + 1 : "";
}
