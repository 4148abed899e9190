/* What frames.c draws. Text is made beforehand, so that a frame's time is that of curses calls. */

enum { TEXT_LINES = 997, PANELS = 6, PAD_ROWS = 2000 };

static char *text[TEXT_LINES], *wide_text[TEXT_LINES];
static WINDOW *pad_window;
static PANEL *panels[PANELS];

static uint32_t next_random(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33);
}

/* Words of lower-case letters, and ideographs, that fill all but the last column. */
static void make_text(void)
{
    for (int line = 0; line < TEXT_LINES; line++) {
        char *plain = text[line] = calloc((size_t)COLS, 1), *wide = wide_text[line] = calloc((size_t)COLS, 2);
        for (int x = 0; x < COLS - 1; x++)
            plain[x] = x > 0 && plain[x - 1] != ' ' && next_random() % 5 == 0 ? ' ' : (char)('a' + next_random() % 26);
        for (int x = 0; x < COLS - 2; x += 2)
            wide += wctomb(wide, (wchar_t)(0x4e00 + next_random() % 3000));
    }
}

static WINDOW *filled_pad(int rows)
{
    WINDOW *pad = newpad(rows, COLS);
    for (int y = 0; y < rows; y++)
        mvwaddstr(pad, y, 0, text[y % TEXT_LINES]);
    return pad;
}

static void prepare_nothing(void) {}

static void prepare_pairs(void)
{
    start_color();
    for (short pair = 1; pair < 256; pair++)
        init_pair(pair, pair, (short)(pair * 7 % 256));
}

static void draw_monitor(int frame)
{
    erase();
    for (int y = 0; y < LINES; y++) {
        int age = (frame + y * 7) / 20;
        attrset(COLOR_PAIR(1 + y % 7));
        mvprintw(y, 0, "%6d %-10s %3d %8d %5.1f %5.1f  %.80s", 1000 + y, "daemon", y % 20, 4096 + age * 12,
                 (age * 37 % 1000) / 10.0, (y * 13 % 1000) / 10.0, text[y % TEXT_LINES]);
    }
    refresh();
}

/* Rows are picked so that none is anywhere on the frame before. */
static void draw_rows(char **lines, int frame)
{
    for (int y = 0; y < LINES; y++)
        mvaddstr(y, 0, lines[(frame * LINES + y) % TEXT_LINES]);
    refresh();
}

static void draw_page(int frame) { draw_rows(text, frame); }

static void draw_cjk(int frame) { draw_rows(wide_text, frame); }

static void prepare_log(void)
{
    scrollok(stdscr, TRUE);
    idlok(stdscr, TRUE);
    draw_page(0);
}

static void draw_log(int frame)
{
    printw("\n%6d %.*s", frame, COLS / 2 + frame % 40, text[frame % TEXT_LINES]);
    refresh();
}

static void prepare_pad(void) { pad_window = filled_pad(PAD_ROWS); }

static void draw_pad(int frame)
{
    prefresh(pad_window, frame % (PAD_ROWS - LINES), 0, 0, 0, LINES - 1, COLS - 1);
}

static void prepare_typing(void) { draw_page(0); }

static void draw_typing(int frame)
{
    int y = frame / (COLS - 1) % (LINES - 1), x = frame % (COLS - 1);
    mvprintw(LINES - 1, 0, "line %d, column %d  ", y, x);
    mvaddch(y, x, (chtype)('A' + frame % 26));
    refresh();
}

static void draw_colour(int frame)
{
    for (int y = 0; y < LINES; y++)
        for (int x = 0; x < COLS; x++)
            mvaddch(y, x, (chtype)('!' + (x * 3 + y + frame) % 90) | COLOR_PAIR((x * 5 + y * 11 + frame * 3) & 255));
    refresh();
}

static void prepare_panels(void)
{
    prepare_pairs();
    for (int index = 0; index < PANELS; index++) {
        WINDOW *window = newwin(LINES / 3, COLS / 3, index * LINES / 12, index * COLS / 12);
        wbkgd(window, COLOR_PAIR(index + 1));
        for (int y = 1; y < LINES / 3 - 1; y++)
            mvwaddnstr(window, y, 1, text[(index * LINES + y) % TEXT_LINES], COLS / 3 - 2);
        box(window, 0, 0);
        panels[index] = new_panel(window);
    }
}

static void draw_panels(int frame)
{
    move_panel(panels[3], abs(frame % 40 - 20), abs(frame % 160 - 80));
    update_panels();
    doupdate();
}

/* A pager that redraws its text one row further on, between a fixed title and status line. */
static void draw_redraw(int frame)
{
    erase();
    mvaddstr(0, 0, "title");
    for (int y = 1; y < LINES - 1; y++)
        mvaddnstr(y, 0, text[(frame + y) % TEXT_LINES], COLS / 4 + (frame + y) * 31 % (COLS / 2));
    mvprintw(LINES - 1, 0, "row %d", frame);
    refresh();
}

/* An editor that inserts a character early in a long line. */
static void draw_insert(int frame)
{
    int y = frame / 50 % LINES;
    if (frame % 50 == 0)
        mvprintw(y, 0, "%.*s\n", COLS / 2, text[frame % TEXT_LINES]);
    mvinsch(y, 5 + frame % 50, (chtype)('a' + frame % 26));
    refresh();
}

/* Source code in several colours, with indentation, a page at a time. */
static void draw_syntax(int frame)
{
    erase();
    for (int y = 0; y < LINES; y++) {
        const int line = (frame * LINES + y) % TEXT_LINES;
        move(y, 4 * (line % 5));
        for (int word = 0; word < 3 + line % 9; word++) {
            attrset(COLOR_PAIR((line + word) % 6) | (word % 4 ? A_NORMAL : A_BOLD));
            addnstr(text[line] + 8 * word, 3 + (line + word) % 7);
        }
    }
    refresh();
}
