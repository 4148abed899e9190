/* A view of an endless picture, which moves among text that stands still. */

static struct {
    unsigned seed;
    int y, x, rows, columns, top, left;
} view;

static unsigned scramble(unsigned a, unsigned b, unsigned c)
{
    unsigned mixed = (a * 0x9e3779b1u ^ b * 0x85ebca6bu ^ c * 0xc2b2ae35u) + 1;
    mixed = (mixed ^ mixed >> 15) * 0x2c1b3c6du;
    mixed = (mixed ^ mixed >> 12) * 0x297a2d39u;
    return mixed ^ mixed >> 15;
}

/* Draws `count` cells of a row of picture `seed`. The seed's low bits say what the picture has:
 * double-width and combining characters, colours, other text beyond ASCII, long runs, short rows. */
static void draw_picture(unsigned seed, int row, int column, int y, int x, int count)
{
    int length = seed & 16 ? (int)(scramble(seed, (unsigned)row, 0) % (unsigned)COLS) : COLS;
    for (int at = 0; at < count && at < length; at++) {
        unsigned place = (unsigned)(column + at), stretch = scramble(seed, (unsigned)row, place / 8);
        unsigned choice = seed & 8 && stretch & 256 ? stretch : scramble(seed + 1, (unsigned)row, place);
        wchar_t text[3] = {(seed & 4 ? L" a\u00e9\u00d7\u2847\u28ff\u2591b" : L"  abcdef")[choice % 8]};
        if (wcwidth(text[0]) != 1)
            text[0] = 'x';
        unsigned couple = scramble(seed + 2, (unsigned)row, place / 2);
        if (seed & 1 && couple % 4 == 0 && wcwidth(L'\u6f22') == 2)
            text[0] = place % 2 || at + 1 == count ? ' ' : couple & 4 ? L'\u6f22' : L'\u5b57';
        else if (seed & 1 && choice % 72 == 1 && wcwidth(0x301) == 0)
            text[1] = 0x301;
        cchar_t cell;
        short pair = seed & 2 ? (short)(stretch % 4) : 0;
        setcchar(&cell, text, seed & 2 && stretch % 28 < 4 ? A_REVERSE : A_NORMAL, pair, NULL);
        mvadd_wch(y, x + at, &cell);
        at += wcwidth(text[0]) - 1;
    }
}

static int pan_and_refresh(int down, int right)
{
    view.top += down, view.left += right;
    erase();
    for (int y = 0; y < LINES; y++) {
        /* The text that stands still has such characters only if the view has. */
        unsigned still = scramble(view.seed, 0, 0) & (view.seed | ~1u);
        int end = view.x + view.columns;
        if (y < view.y || y >= view.y + view.rows) {
            draw_picture(still, y, 0, y, 0, COLS);
            continue;
        }
        draw_picture(still, y, 0, y, 0, view.x);
        draw_picture(view.seed, view.top + y, view.left, y, view.x, view.columns);
        if (view.seed & 32)
            draw_picture(still, y, end, y, end, COLS - end);
    }
    return refresh();
}

static int choose_view(int seed)
{
    int margins[4];
    for (unsigned side = 0; side < 4; side++) {
        unsigned choice = scramble((unsigned)seed, side, 1);
        margins[side] = choice & 1 ? (int)(choice / 2 % (unsigned)((side < 2 ? LINES : COLS) / 4)) : 0;
    }
    view.seed = (unsigned)seed, view.y = margins[0], view.x = margins[2];
    view.rows = LINES - margins[0] - margins[1], view.columns = COLS - margins[2] - margins[3];
    return pan_and_refresh(0, 0);
}
