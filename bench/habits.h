/* Ways of drawing that real programs have: many small calls, and text beyond ASCII. */

enum { MENU_ITEMS = 2000, BOXES = 12 };

static MENU *long_menu;
static WINDOW *boxes[BOXES];
static char *cyrillic_text[TEXT_LINES];

/* As htop does: a complex character for each cell, then the row in one call. */
static void draw_complex_rows(int frame)
{
    cchar_t row[COLS];
    for (int y = 0; y < LINES; y++) {
        const char *line = text[(y + (y % 6 ? 0 : frame)) % TEXT_LINES];
        for (int x = 0; x < COLS - 1; x++)
            setcchar(&row[x], (wchar_t[]){line[x], 0}, x / 10 % 3 ? A_NORMAL : A_BOLD, (short)(x / 25), NULL);
        mvadd_wchnstr(y, 0, row, COLS - 1);
    }
    refresh();
}

/* As games do: four calls for each cell, of which a few change. */
static void draw_cells(int frame)
{
    for (int y = 0; y < LINES; y++)
        for (int x = 0; x < COLS - 1; x++) {
            int age = (x * 7 + y * 13 + frame) / 16;
            move(y, x);
            attron(COLOR_PAIR(1 + age % 7));
            addch((chtype)text[y % TEXT_LINES][(x + age) % (COLS - 1)]);
            attroff(COLOR_PAIR(1 + age % 7));
        }
    refresh();
}

static void prepare_menu(void)
{
    static ITEM *items[MENU_ITEMS + 1];
    for (int index = 0; index < MENU_ITEMS; index++)
        items[index] = new_item(strndup(text[index % TEXT_LINES], 20), strndup(text[index * 7 % TEXT_LINES], (size_t)COLS / 2));
    long_menu = new_menu(items);
    set_menu_format(long_menu, LINES - 2, 1);
    post_menu(long_menu);
    set_current_item(long_menu, items[LINES]);
}

static void draw_menu(int frame)
{
    menu_driver(long_menu, frame / 1500 % 2 ? REQ_UP_ITEM : REQ_DOWN_ITEM);
    refresh();
}

static int discard(int byte)
{
    static volatile char last;
    return last = (char)byte;
}

/* As tmux, vim and less do: no windows, but a move and a colour for each piece of text. */
static void draw_terminfo(int frame)
{
    static const char *move_to, *foreground, *reset;
    if (!move_to)
        move_to = tigetstr("cup"), foreground = tigetstr("setaf"), reset = tigetstr("sgr0");
    for (int y = 0; y < LINES; y++)
        for (int x = 0; x < COLS; x += 20) {
            tputs(tiparm(move_to, y, x), 1, discard);
            tputs(tiparm(foreground, (x + y + frame) % 256), 1, discard);
            tputs(reset, 1, discard);
        }
}

/* As image viewers do: a pair is looked up for each cell. */
static void draw_allocated_pairs(int frame)
{
    for (int y = 0; y < LINES; y++)
        for (int x = 0; x < COLS - 1; x++) {
            int pair = alloc_pair(16 + (x / 4 + frame / 8) % 216, 232 + y % 24);
            attr_set(A_NORMAL, 0, &pair);
            mvaddch(y, x, '#');
        }
    refresh();
}

static void prepare_boxes(void)
{
    prepare_pairs();
    for (int index = 0; index < BOXES; index++)
        boxes[index] = newwin(LINES / 3, COLS / 4, index / 4 * (LINES / 3), index % 4 * (COLS / 4));
}

/* A dashboard in which each window is erased, printed and refreshed by itself. */
static void draw_boxes(int frame)
{
    for (int index = 0; index < BOXES; index++) {
        werase(boxes[index]);
        box(boxes[index], 0, 0);
        for (int y = 1; y < LINES / 6; y++)
            mvwprintw(boxes[index], y, 2, "%-12.12s %6d", text[index * 20 + y], (frame + y * 3) / 4 * 37);
        wrefresh(boxes[index]);
    }
}

static void prepare_cyrillic(void)
{
    for (int line = 0; line < TEXT_LINES; line++) {
        char *end = cyrillic_text[line] = calloc((size_t)COLS, 2);
        for (const char *letter = text[line]; *letter; letter++)
            end += wctomb(end, *letter == ' ' ? L' ' : 0x430 + *letter - 'a');
    }
}

static void draw_cyrillic(int frame) { draw_rows(cyrillic_text, frame); }

static void draw_emoji_log(int frame)
{
    printw("\n%6d \u2705 %.*s \u26a0\ufe0f %.20s", frame, COLS / 4 + frame % 40, text[frame % TEXT_LINES], text[frame % 7]);
    refresh();
}
