/* Pictures that move, where what counts is the bytes that are sent. They need 60 rows of 200 columns. */

enum { GRAPH_ROWS = 40, GRAPH_COLUMNS = 180, SAMPLES = 4096, SIDE_COLUMNS = 50, MAP_SIZE = 512 };

static int samples[SAMPLES];
static WINDOW *wide_pane;
static unsigned char tiles[MAP_SIZE][MAP_SIZE];

static void prepare_graph(void)
{
    for (int index = 0, level = 2 * GRAPH_ROWS; index < SAMPLES; index++) {
        level += (int)(next_random() % 41) - 20 + (2 * GRAPH_ROWS - level) / 16;
        samples[index] = level;
    }
}

/* The dots of a braille cell's left or right column, filled from below to `height`. */
static int dots(int column, int height)
{
    static const int filled[2][5] = {{0, 0x40, 0x44, 0x46, 0x47}, {0, 0x80, 0xa0, 0xb0, 0xb8}};
    return filled[column][height < 0 ? 0 : height > 4 ? 4 : height];
}

/* As btop does: a filled graph of braille cells, drawn anew one column further left. */
static void draw_graph(int frame)
{
    wchar_t row[GRAPH_COLUMNS];
    for (int y = 0; y < GRAPH_ROWS; y++) {
        for (int x = 0; x < GRAPH_COLUMNS; x++) {
            const int *pair = &samples[2 * (frame + x) % SAMPLES], floor = 4 * (GRAPH_ROWS - 1 - y);
            row[x] = 0x2800 + dots(0, pair[0] - floor) + dots(1, pair[1] - floor);
        }
        mvaddnwstr(5 + y, 10, row, GRAPH_COLUMNS);
    }
    refresh();
}

static void prepare_panes(void)
{
    for (int y = 0; y < LINES; y++)
        mvaddnstr(y, 0, text[TEXT_LINES - 1 - y], SIDE_COLUMNS / 2 + y * 7 % (SIDE_COLUMNS / 2));
    mvvline(0, SIDE_COLUMNS, ACS_VLINE, LINES);
    refresh();
    wide_pane = newwin(LINES, COLS - SIDE_COLUMNS - 1, 0, SIDE_COLUMNS + 1);
    scrollok(wide_pane, TRUE);
    for (int y = 0; y < LINES; y++)
        wprintw(wide_pane, "\n%.*s", 40 + y * 31 % 108, text[500 + y]);
}

/* A chat or a log that scrolls beside a list that does not. */
static void draw_panes(int frame)
{
    wprintw(wide_pane, "\n%.*s", 40 + frame * 31 % 108, text[frame % TEXT_LINES]);
    wrefresh(wide_pane);
}

static void prepare_map(void)
{
    start_color();
    for (short pair = 1; pair <= 6; pair++)
        init_pair(pair, pair, COLOR_BLACK);
    for (int y = 0; y < MAP_SIZE; y++)
        for (int x = 0; x < MAP_SIZE; x++) {
            uint32_t choice = next_random() % 8;
            tiles[y][x] = x == 0 || y == 0 || choice == 0 ? next_random() % 6 : choice < 5 ? tiles[y][x - 1] : tiles[y - 1][x];
        }
}

/* A game whose view moves right, then diagonally, then down. */
static void draw_map(int frame)
{
    static const wchar_t symbols[] = L"\u2248\u2663\u25b2\u00b7\u2591\u2302";
    int step = frame % 30, lap = frame / 30 * 20;
    int left = lap + (step < 20 ? step : 20), top = lap + (step < 10 ? 0 : step - 10);
    for (int y = 0; y < LINES; y++)
        for (int x = 0; x < COLS; x++) {
            int tile = tiles[(top + y) % MAP_SIZE][(left + x) % MAP_SIZE];
            attrset(COLOR_PAIR(1 + tile));
            mvaddnwstr(y, x, &symbols[tile], 1);
        }
    refresh();
}
