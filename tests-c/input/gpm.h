/* What the stand-in for libgpm and its test share. Events travel through a pipe of the test's. */
enum { EVENT_PIPE = 50 };
enum { GPM_DOWN = 4, GPM_UP = 8, GPM_LEFT = 4, GPM_MIDDLE = 2, GPM_RIGHT = 1 };

typedef struct {
    unsigned char pressed, modifiers;
    unsigned short console;
    short dx, dy, x, y;
    int kind, clicks, margin;
    short wheel[2];
} Event;
