/* Boxes, wide text, a form and a scrolling pad. `make demo` builds it on recurses and runs it. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <form.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

enum { PAD_ROWS = 200, PAD_COLUMNS = 64, TEXT_ROWS = 9, TEXT_COLUMNS = 36 };
enum { FORM_ROWS = 7, LABEL_COLUMNS = 8, FIELD_COLUMNS = 24 };
enum { TITLE_PAIR = 1, FRAME_PAIR, FIRST_BAR_PAIR, BAR_PAIRS = 6 };

static void start_colours(void)
{
    if (start_color() == ERR)
        return;
    short background = use_default_colors() == OK ? -1 : COLOR_BLACK;
    init_pair(TITLE_PAIR, COLOR_WHITE, COLOR_BLUE);
    init_pair(FRAME_PAIR, COLOR_CYAN, background);
    for (short bar = 0; bar < BAR_PAIRS; bar++)
        init_pair(FIRST_BAR_PAIR + bar, COLOR_RED + bar, background);
}

/* A titled box on stdscr. Delete the result, which is the inside, after drawing in it. */
static WINDOW *frame(const char *title, int rows, int columns, int top, int left)
{
    WINDOW *outside = derwin(stdscr, rows, columns, top, left);
    wattrset(outside, COLOR_PAIR(FRAME_PAIR));
    box(outside, 0, 0);
    wattrset(outside, A_BOLD);
    mvwprintw(outside, 0, 2, " %s ", title);
    delwin(outside);
    return derwin(stdscr, rows - 2, columns - 4, top + 1, left + 2);
}

static void draw_text(void)
{
    static const wchar_t *const samples[] = {
        L"Accents    déjà vu, Ångström", L"Combining  e\u0301 o\u0308 n\u0303",
        L"Greek      Καλημέρα κόσμε",    L"Japanese   こんにちは世界",
        L"Korean     안녕하세요",
    };
    WINDOW *inside = frame("Wide text", TEXT_ROWS, TEXT_COLUMNS, 1, 0);
    for (int row = 0; row < (int)(sizeof samples / sizeof *samples); row++)
        mvwaddwstr(inside, row, 0, samples[row]);
    mvwaddstr(inside, 6, 0, "bold underline reverse");
    mvwchgat(inside, 6, 0, 4, A_BOLD, 0, NULL);
    mvwchgat(inside, 6, 5, 9, A_UNDERLINE, 0, NULL);
    mvwchgat(inside, 6, 15, 7, A_REVERSE, 0, NULL);
    delwin(inside);
}

static WINDOW *make_pad(void)
{
    WINDOW *pad = newpad(PAD_ROWS, PAD_COLUMNS);
    for (int row = 0; row < PAD_ROWS; row++) {
        mvwprintw(pad, row, 0, "row %3d ", row + 1);
        whline(pad, ACS_CKBOARD | COLOR_PAIR(FIRST_BAR_PAIR + row % BAR_PAIRS),
               4 + 2 * abs((row + 13) % 26 - 13));
    }
    return pad;
}

/* The form lives in a pad, so that it survives a screen that is too small for it. */
static FORM *make_form(void)
{
    static const char *colours[] = {"red", "green", "blue", NULL};
    static FIELD *fields[4];
    for (int index = 0; index < 3; index++) {
        fields[index] = new_field(index == 2 ? 3 : 1, FIELD_COLUMNS, 2 * index, LABEL_COLUMNS, 0, 0);
        set_field_back(fields[index], A_UNDERLINE);
        field_opts_off(fields[index], O_STATIC | O_BLANK);
    }
    set_field_type(fields[1], TYPE_ENUM, colours, FALSE, FALSE);
    FORM *form = new_form(fields);
    set_form_sub(form, newpad(FORM_ROWS, LABEL_COLUMNS + FIELD_COLUMNS));
    post_form(form);
    mvwaddstr(form_sub(form), 0, 0, "Name");
    mvwaddstr(form_sub(form), 2, 0, "Colour");
    mvwaddstr(form_sub(form), 4, 0, "Notes");
    return form;
}

static void draw_form(FORM *form)
{
    WINDOW *inside = frame("A form (colour: r, g or b)", FORM_ROWS + 2, TEXT_COLUMNS, TEXT_ROWS + 1, 0);
    copywin(form_sub(form), inside, 0, 0, 0, 0, FORM_ROWS - 1, getmaxx(inside) - 1, FALSE);
    pos_form_cursor(form);
    wmove(inside, getcury(form_sub(form)), getcurx(form_sub(form)));
    wcursyncup(inside);
    delwin(inside);
}

static int request_for(int key)
{
    switch (key) {
    case '\t': return REQ_NEXT_FIELD;
    case '\n': return REQ_NEW_LINE;
    case KEY_LEFT: return REQ_PREV_CHAR;
    case KEY_RIGHT: return REQ_NEXT_CHAR;
    case KEY_BACKSPACE: return REQ_DEL_PREV;
    default: return key < KEY_MIN ? key : MAX_COMMAND;
    }
}

static int visible_pad_rows(void)
{
    return LINES - 4;
}

static void draw(FORM *form, WINDOW *pad, int first_row)
{
    erase();
    mvaddstr(0, 1, "recurses: a drop-in libncursesw, in Rust");
    mvchgat(0, 0, -1, A_BOLD, TITLE_PAIR, NULL);
    mvaddstr(LINES - 1, 1, "Up, Down, PgUp, PgDn: scroll   Tab: next field   Esc: quit");
    draw_text();
    delwin(frame("A pad of 200 rows", LINES - 2, COLS - TEXT_COLUMNS, 1, TEXT_COLUMNS));
    draw_form(form);
    wnoutrefresh(stdscr);
    pnoutrefresh(pad, first_row, 0, 2, TEXT_COLUMNS + 2, LINES - 3, COLS - 3);
    refresh();
}

static int scrolled(int first_row, int key)
{
    int page = visible_pad_rows();
    first_row += (key == KEY_DOWN) - (key == KEY_UP);
    first_row += page * ((key == KEY_NPAGE) - (key == KEY_PPAGE));
    if (first_row > PAD_ROWS - page)
        first_row = PAD_ROWS - page;
    return first_row < 0 ? 0 : first_row;
}

int main(void)
{
    const int escape = 27;
    setlocale(LC_ALL, "");
    if (MB_CUR_MAX == 1)
        setlocale(LC_CTYPE, "C.UTF-8");
    if (!newterm(NULL, stdout, stdin) && !newterm("vt100", stdout, stdin)) {
        fputs("demo: no description of this terminal\n", stderr);
        return EXIT_FAILURE;
    }
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    set_escdelay(50);
    start_colours();

    FORM *form = make_form();
    WINDOW *pad = make_pad();
    int first_row = 0;
    draw(form, pad, first_row);
    for (int key; isatty(STDIN_FILENO) && (key = getch()) != escape && key != ERR;) {
        form_driver(form, request_for(key));
        first_row = scrolled(first_row, key);
        draw(form, pad, first_row);
    }
    endwin();
    return EXIT_SUCCESS;
}
