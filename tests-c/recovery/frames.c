/* Draws seeded frames of the kinds that real programs draw, then repaints the last one.
 * A byte 0x01 follows each frame, so that the test can disturb the terminal there.
 *
 *   frames SEED COUNT */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

static unsigned long long state;

static int below(int limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)(state >> 33) % limit;
}

static void add_words(int length)
{
    static const attr_t attrs[] = {A_NORMAL, A_NORMAL, A_NORMAL, A_BOLD, A_REVERSE, A_UNDERLINE};
    attr_t video = attrs[below(6)];
    attrset(video | (attr_t)COLOR_PAIR(below(2) ? 0 : below(4)));
    while (length-- > 0)
        addch(below(6) ? (chtype)('a' + below(26)) : ' ');
    attrset(A_NORMAL);
}

static void draw_page(void)
{
    erase();
    for (int y = 0; y < LINES; y++) {
        move(y, below(3));
        add_words(below(COLS - 4));
    }
}

static void draw_change(void)
{
    int y = below(LINES), x = below(COLS - 8);
    switch (below(8)) {
    case 0:
        draw_page();
        break;
    case 1:
        scrl(1);
        move(LINES - 1, 0);
        add_words(x);
        break;
    case 2:
        mvhline(y, x, ACS_HLINE, 8);
        break;
    case 3:
        /* A selection moves to the next row. */
        mvchgat(y, 0, -1, A_NORMAL, 0, NULL);
        mvchgat((y + 1) % LINES, 0, -1, A_REVERSE, 0, NULL);
        break;
    case 4:
        if (getcurx(stdscr) < COLS - 2)
            add_words(1);
        break;
    default:
        for (int count = below(3); count >= 0; count--) {
            move(below(LINES), below(COLS - 8));
            add_words(1 + below(7));
        }
    }
}

static void repaint(int way)
{
    if (way == 0) {
        wrefresh(curscr);
    } else if (way == 1) {
        clearok(stdscr, TRUE);
    } else if (way == 2) {
        endwin();
    } else if (way == 3) {
        resizeterm(LINES + 1, COLS);
        resizeterm(LINES - 1, COLS);
    } else {
        redrawwin(stdscr);
    }
}

static void end_frame(void)
{
    refresh();
    if (write(1, "\1", 1) != 1)
        exit(1);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    int seed = atoi(argv[1]);
    state = (unsigned)seed;
    setlocale(LC_ALL, "");
    initscr();
    start_color();
    if (seed % 2)
        use_default_colors();
    for (short pair = 1; pair < 4; pair++)
        init_pair(pair, pair, pair == 3 ? COLOR_BLUE : seed % 2 ? -1 : COLOR_BLACK);
    scrollok(stdscr, TRUE);
    draw_page();
    end_frame();
    for (int frame = atoi(argv[2]); frame > 0; frame--) {
        draw_change();
        end_frame();
    }
    repaint(seed % 5);
    end_frame();
    return 0;
}
