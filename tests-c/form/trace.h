/* Prints what calls on a form return, and whatever they change that a program can see. */
#include <errno.h>
#include <form.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FIELDS = 8, ROWS = 12, COLUMNS = 30, LINE_SIZE = 1 << 16, UNSET_ERRNO = 99 };

static FIELD *fields[MAX_FIELDS + 1];
static FORM *form;
/* libformw cannot get or set the buffers of a field that dup_field or link_field made. */
static bool lacks_strings[MAX_FIELDS];

static int traced(const char *call, int result)
{
    int error = errno;
    printf("%s = %d, errno %d\n", call, result, error);
    return result;
}

#define TRACE(call) (errno = UNSET_ERRNO, traced(#call, (int)(call)))

static int number_of(const FIELD *field)
{
    for (int index = 0; field && index < MAX_FIELDS; index++)
        if (fields[index] == field)
            return index;
    return field ? -2 : -1;
}

#include "../common/trace_line.h"

static void add_cell(int code, attr_t attributes, attr_t *last)
{
    if (attributes != *last)
        ADD("{%x}", (*last = attributes) >> 8);
    if (code >= ' ' && code <= '~')
        line[line_length++] = (char)code;
    else
        ADD("<%x>", code);
}

static void add_row(WINDOW *window, int y)
{
    attr_t last = 0;
#if NCURSES_WIDECHAR
    cchar_t cells[getmaxx(window) + 1];
    mvwin_wchnstr(window, y, 0, cells, getmaxx(window));
    for (cchar_t *cell = cells; cell->chars[0]; cell++)
        add_cell(cell->chars[0], cell->attr & A_ATTRIBUTES, &last);
#else
    chtype cells[getmaxx(window) + 1];
    mvwinchnstr(window, y, 0, cells, getmaxx(window));
    for (chtype *cell = cells; *cell; cell++)
        add_cell(*cell & A_CHARTEXT, *cell & A_ATTRIBUTES, &last);
#endif
}

static void show_window(const char *name, WINDOW *window, char **last)
{
    int row = getcury(window), column = getcurx(window);
    for (int y = 0; y < getmaxy(window) && y < ROWS; y++) {
        ADD("  %s %d |", name, y);
        add_row(window, y);
        strcpy(line + line_length, "|");
        print_if_changed(&last[y]);
    }
    wmove(window, row, column);
}

static void show_field(int index)
{
    static char *last[MAX_FIELDS];
    FIELD *it = fields[index];
    ADD("  field %d: status %x %dx%d+%d at %d,%d now %dx%d max %d opts %x just %d pad %d", index,
        it->status, it->rows, it->cols, it->nrow, it->frow, it->fcol, it->drows, it->dcols,
        it->maxgrow, it->opts, it->just, it->pad);
    ADD(" link %d type %d%d", number_of(it->link), !!it->type, !!it->arg);
    if (it->form)
        ADD(" page %d index %d sorted %d %d", it->page, it->index, number_of(it->sprev),
            number_of(it->snext));
    for (int buffer = 0; buffer <= it->nbuf && !lacks_strings[index]; buffer++)
        ADD(" [%s]", field_buffer(it, buffer));
    unsigned sum = 0;
    for (int cell = 0; cell <= it->drows * it->dcols; cell++)
#if NCURSES_WIDECHAR
        sum = sum * 31 + ((cchar_t *)it->buf)[cell].chars[0];
#else
        sum = sum * 31 + ((char *)it->buf)[cell];
#endif
    ADD(" buf %x", sum);
    print_if_changed(&last[index]);
}

static void show_state(void)
{
    static char *last[2], *screen_rows[ROWS], *edited_rows[ROWS];
    ADD("  form: status %x %dx%d cursor %d,%d view %d,%d fields %d page %d/%d current %d opts %d",
        form->status, form->rows, form->cols, form->currow, form->curcol, form->toprow,
        form->begincol, form->maxfield, form->curpage, form->maxpage, number_of(form->current),
        form->opts);
    for (int index = 0; index < form->maxpage; index++) {
        _PAGE *page = &form->page[index];
        ADD(" (%d %d %d %d)", page->pmin, page->pmax, page->smin, page->smax);
    }
    print_if_changed(&last[0]);
    for (int index = 0; fields[index]; index++)
        show_field(index);
    wnoutrefresh(form_win(form));
    ADD("  cursor %d,%d", getcury(newscr), getcurx(newscr));
    if (form->w)
        ADD(" editing %dx%d pad %d", getmaxy(form->w), getmaxx(form->w), is_pad(form->w));
    print_if_changed(&last[1]);
    show_window("screen", newscr, screen_rows);
    if (form->w && is_pad(form->w))
        show_window("edited", form->w, edited_rows);
}
