/* The mouse on the Linux console. Tells what it sees on standard error. Runs on ncurses too. */
#include "events.h"
#include "gpm.h"

static int server;

static void send_event(int pressed, int kind, int x) {
    assert(write(server, &(Event){.pressed = pressed, .kind = kind, .x = x + 1, .y = 1}, sizeof(Event)) > 0);
}

static void tap(int pressed, int x) { send_event(pressed, GPM_DOWN, x), send_event(pressed, GPM_UP, x); }
static void tell(void) { fprintf(stderr, "%s\n", events(ONE_FOR_EACH_KEY)); }

int main(int, char **argv) {
    const char *mode = argv[1];
    int ends[2];
    assert(pipe(ends) == 0 && (IS("no-server") || dup2(ends[0], EVENT_PIPE) == EVENT_PIPE));
    server = ends[1];
    open_pty(24, 80), dup2(slave, STDOUT_FILENO), attach(getenv("TERM"));
    mouseinterval(5), mousemask(ALL_MOUSE_EVENTS, NULL);
    fprintf(stderr, "mouse %d, terminal asked %d\n", has_mouse(), strstr(sent(), "1000h") != NULL);
    send_event(GPM_LEFT, GPM_DOWN, 4), tell();
    send_event(GPM_LEFT, GPM_UP, 5), tell();
    tap(GPM_MIDDLE, 6), tell();
    tap(GPM_RIGHT, 7), tap(GPM_RIGHT, 7), tell();
    type("k"), tell();
    endwin(), refresh();
    tap(GPM_LEFT, 8), tell();
    if (IS("more")) {
        tap(GPM_LEFT, 1), tap(GPM_LEFT, 2), tell();
        mousemask(0, NULL), mousemask(BUTTON1_CLICKED, NULL);
        /* The server dies while the program waits. */
        close(server), timeout(20), tell();
        type("k"), tell();
    }
    return endwin();
}
