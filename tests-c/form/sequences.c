/* form_sequences FIRST COUNT TEXT: traces random calls on random forms, one process for each seed.
 * TEXT is "ascii" or "accents". It keeps clear of the calls on which ncurses crashes, hangs
 * or loses text; text.c covers those. */
#include <locale.h>
#include <stdint.h>
#include <sys/wait.h>
#include <unistd.h>

#include "trace.h"

enum { STEPS = 150, MAX_CELLS = 400 };
/* Bits of a form's status, and of a field's. */
enum { POSTED = 1, EDITED = 0x10, GROWS = 8 };

static uint64_t state;
static int field_total;
static bool has_accents;
static WINDOW *keyboard;
static FIELDTYPE *own_type, *either_type;

static int below(int limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int)((state >> 33) % (unsigned)limit);
}

#define ONE_OF(array) (array)[below(sizeof(array) / sizeof *(array))]

static FIELD *any_field(void)
{
    FIELD *field = form && form->current && below(2) ? form->current : fields[below(field_total)];
    printf("field %d: ", number_of(field));
    return field;
}

static void set_any_text(FIELD *field)
{
    static const char *const plain[] = {
        "", " ", "a", "ab cd", "  12 ", "-7", "-", "3.14159", "+.5", "1.2.3.4", "1.2.3.400", "red",
        "Re", "gr", "green ", "one two three four five", "a b c d e f g h", "x_y.z", "0042", "a1",
        "1 2", "verylongwordhere", "a\tb", "c\001d", "e\nf", "1.2.3", " a ",
    };
    static const char *const accented[] = {"é", "déjà vu", "ñ ø ü å", "Ωmega"};
    const char *text = has_accents && below(3) == 0 ? ONE_OF(accented) : ONE_OF(plain);
    int buffer = below(5) ? 0 : below(4) - 1;
    /* libform overruns a buffer that reaches its limit; a linked field's window does not grow. */
    bool is_long = (int)strlen(text) > field->drows * field->dcols;
    bool is_shared = form && field->link != field && field != form->current;
    if (is_long && (is_shared || (!NCURSES_WIDECHAR && field->maxgrow)))
        return;
    printf("buffer %d \"%s\": ", buffer, text);
    TRACE(set_field_buffer(field, buffer, text));
}

static void *make_argument(va_list *list)
{
    int *argument = malloc(sizeof *argument);
    printf("make %d\n", *argument = va_arg(*list, int));
    return argument;
}

static void *copy_argument(const void *original)
{
    printf("copy %d\n", *(const int *)original);
    return memcpy(malloc(sizeof(int)), original, sizeof(int));
}

static void free_argument(void *argument)
{
    printf("free %d\n", *(int *)argument);
    free(argument);
}

static bool check_field(FIELD *field, const void *argument)
{
    printf("check %d [%s] %d\n", number_of(field), field_buffer(field, 0), *(const int *)argument);
    if (below(4) == 0)
        set_any_text(field);
    return below(4) != 0;
}

static bool check_character(int code, const void *argument)
{
    printf("check character %d %d\n", code, *(const int *)argument);
    return below(5) != 0;
}

static void set_any_type(FIELD *field)
{
    static const char *colours[] = {"red", "Red wine", "green", "grey", " blue", "gr", NULL};
    static const char *const patterns[] = {"^[a-z]* *$", "[0-9]", "^ *a.*b", "("};
    int kind = below(12), number = below(5) - 1, low = below(30) - 10, high = below(200) - 30;
    printf("type %d %d %d %d: ", kind, number, low, high);
    switch (kind) {
    case 0: TRACE(set_field_type(field, TYPE_ALPHA, number)); break;
    case 1: TRACE(set_field_type(field, TYPE_ALNUM, number)); break;
    case 2:
    case 3: TRACE(set_field_type(field, TYPE_ENUM, colours, low & 1, high & 1)); break;
    case 4: TRACE(set_field_type(field, TYPE_INTEGER, number, (long)low, (long)high)); break;
    case 5: TRACE(set_field_type(field, TYPE_NUMERIC, number, low / 2.0, high / 2.0)); break;
    case 6: TRACE(set_field_type(field, TYPE_REGEXP, patterns[low & 3])); break;
    case 7: TRACE(set_field_type(field, TYPE_IPV4)); break;
    case 8: TRACE(set_field_type(field, own_type, number)); break;
    case 9: TRACE(set_field_type(field, either_type, colours, 0, 1, number)); break;
    default: TRACE(set_field_type(field, NULL));
    }
}

static void change_field(FIELD *field)
{
    static const chtype looks[] = {A_NORMAL, A_BOLD, A_UNDERLINE, A_REVERSE | COLOR_PAIR(1), 'x'};
    int option = 1 << below(15), small = below(6) - 1, limit = below(24) - 1;
    chtype look = ONE_OF(looks);
    printf("(%x %d %d %x) ", option, small, limit, look);
    bool is_edited = form && field == form->current && form->status & EDITED;
    int kind = below(12);
    if (lacks_strings[number_of(field)] && (kind == 2 || kind >= 8 || option == O_STATIC))
        return;
    switch (kind) {
    case 0: TRACE(field_opts_on(field, option)); break;
    case 1: TRACE(field_opts_off(field, option)); break;
    case 2: TRACE(set_field_opts(field, field_opts(field) ^ O_STATIC)); break;
    case 3: TRACE(set_field_just(field, small)); break;
    case 4: TRACE(set_field_fore(field, look)); break;
    case 5: TRACE(set_field_back(field, look)); break;
    case 6:
        if (!is_edited)
            TRACE(set_field_pad(field, "\n _.*_"[small + 1]));
        break;
    case 7:
        /* ncurses cuts a value back to the limit of any field that shares it. */
        if (field->link == field &&
            (!(field->opts & O_INPUT_LIMIT) || limit >= field->dcols + field->drows))
            TRACE(set_max_field(field, limit));
        break;
    case 8: set_any_type(field); break;
    case 9: TRACE(set_field_status(field, small & 1)); break;
    default: set_any_text(field);
    }
}

static void hook(const char *name, FORM *caller)
{
    printf("%s on page %d field %d status %x\n", name, form_page(caller),
           number_of(current_field(caller)), caller->status);
    switch (below(12)) {
    case 0: TRACE(form_driver(caller, REQ_NEXT_FIELD)); break;
    case 1: TRACE(unpost_form(caller)); break;
    case 2: TRACE(set_form_page(caller, 0)); break;
    case 3: change_field(any_field()); break;
    }
}

static void on_form_init(FORM *caller) { hook("form_init", caller); }
static void on_form_term(FORM *caller) { hook("form_term", caller); }
static void on_field_init(FORM *caller) { hook("field_init", caller); }
static void on_field_term(FORM *caller) { hook("field_term", caller); }

static FIELD *make_field(int index)
{
    /* Each has a place of its own in a grid of three by three, in any order. */
    static int taken;
    int place, kind = index ? below(8) : 2;
    while (taken >> (place = below(9)) & 1)
        continue;
    taken |= 1 << place;
    int top = place / 3 * 3, left = place % 3 * 9 + below(2);
    FIELD *original = fields[below(index + 1)];
    if (kind < 2 && original && !original->maxgrow && field_type(original) != either_type &&
        !(NCURSES_WIDECHAR && (field_type(original) || !(original->opts & O_STATIC)))) {
        lacks_strings[index] = NCURSES_WIDECHAR;
        return (kind ? link_field : dup_field)(original, top, left);
    }
    int rows = below(2) ? 1 : 1 + below(3), columns = 1 + below(8), hidden = below(3) ? 0 : below(3);
    return new_field(rows, columns, top, left, hidden, below(2));
}

static void make_form(void)
{
    own_type = new_fieldtype(check_field, check_character);
    set_fieldtype_arg(own_type, make_argument, copy_argument, free_argument);
    set_fieldtype_choice(own_type, check_field, check_field);
    either_type = link_fieldtype(TYPE_ENUM, own_type);
    for (int wanted = 1 + below(MAX_FIELDS); field_total < wanted; field_total++) {
        FIELD *field = fields[field_total] = make_field(field_total);
        set_new_page(field, below(5) == 0);
        field_opts_off(field, (below(3) || lacks_strings[field_total] ? 0 : O_STATIC) | (below(2) ? 0 : O_AUTOSKIP));
        field_opts_on(field, below(3) ? 0 : below(16) << 10);
        for (int changes = below(7); changes > 0; changes--) {
            show_field(field_total);
            change_field(field);
        }
    }
    TRACE(!!(form = new_form(fields)));
    if (below(2)) {
        WINDOW *frame = newwin(ROWS - 1, COLUMNS - 1, 1, 1);
        wbkgdset(frame, below(2) ? ' ' : '.' | A_DIM);
        werase(frame);
        set_form_win(form, frame);
        set_form_sub(form, derwin(frame, below(20) ? 9 : 5, 27, 1, 1));
    }
    if (below(2)) {
        set_form_init(form, on_form_init);
        set_form_term(form, on_form_term);
        set_field_init(form, on_field_init);
        set_field_term(form, on_field_term);
    }
}

static bool is_blank_at(WINDOW *copy, int y, int x)
{
    int code = mvwinch(copy, y, x) & A_CHARTEXT;
    return code == ' ' || code == form->current->pad;
}

static int count_text(int y, int first, int end)
{
    WINDOW *copy = dupwin(form->w);
    int count = 0;
    for (int x = first; x < end; x++)
        count += !is_blank_at(copy, y, x);
    delwin(copy);
    return count;
}

/* ncurses mangles a full row that moves down, and drops text if the field grows meanwhile. */
static bool wrapping_loses_text(void)
{
    FIELD *field = form->current;
    int width = field->dcols;
    if (!form->w || !(field->opts & O_WRAP) || field->drows == 1)
        return false;
    if (form->curcol < width - 1 && count_text(form->currow, width < 2 ? 0 : width - 2, width) == 0)
        return false;
    for (int y = form->currow + 1; y < field->drows; y++)
        if (count_text(y, width - 1, width))
            return true;
    if (!(field->status & GROWS))
        return false;
    if (form->currow == field->drows - 1)
        return !(form->status & EDITED);
    return count_text(field->drows - 1, 0, width);
}

/* Deleting a word, libformw drops the words after it, and libform writes over later rows. */
static bool has_later_word(void)
{
    int x = form->curcol, width = form->current->dcols;
    while (form->w && x < width && count_text(form->currow, x, x + 1))
        x++;
    return form->w && count_text(form->currow, x, width);
}

static void request(int code)
{
    /* With O_EDGE_INSERT_STAY, ncurses can scroll the cursor out of the field. */
    if (code >= REQ_SCR_FCHAR && form->curcol - form->begincol >= form->current->cols)
        return;
    if (code == REQ_INS_CHAR && wrapping_loses_text())
        return;
    if (code == REQ_DEL_WORD && (has_later_word() || !(form->current->opts & O_VISIBLE)))
        return;
    const char *name = form_request_name(code);
    printf("%s: ", name ? name : "no request");
#if NCURSES_WIDECHAR
    if (below(4) == 0) {
        TRACE(form_driver_w(form, KEY_CODE_YES, code));
        return;
    }
#endif
    TRACE(form_driver(form, code));
}

static void type(void)
{
    int code = ONE_OF("aabbreg  0112.-_X   ");
    if (wrapping_loses_text())
        return;
    printf("'%c': ", code ? code : '@');
#if NCURSES_WIDECHAR
    if (code && below(3) == 0) {
        TRACE(form_driver_w(form, OK, has_accents ? L"éñΩ"[below(3)] : (wchar_t)code));
        return;
    }
#endif
    TRACE(form_driver(form, code));
}

static void click(void)
{
    static const mmask_t kinds[] = {BUTTON1_CLICKED, BUTTON1_CLICKED, BUTTON1_DOUBLE_CLICKED,
                                    BUTTON1_TRIPLE_CLICKED, BUTTON3_CLICKED};
    MEVENT event = {.bstate = ONE_OF(kinds)};
    event.y = below(ROWS);
    event.x = below(COLUMNS);
    if (form->status & EDITED)
        request(REQ_END_LINE);
    printf("click %x at %d,%d: ", event.bstate, event.y, event.x);
    /* ncurses 6.4 reads the newest event first, and 6.6 the oldest, so none may be left over. */
    for (MEVENT unread; getmouse(&unread) == OK;)
        continue;
    ungetmouse(&event);
    wgetch(keyboard);
    TRACE(form_driver(form, KEY_MOUSE));
}

static void change_form(void)
{
    int number = below(5) - 1;
    printf("(%d) ", number);
    switch (below(12)) {
    case 0:
    case 1: TRACE(set_current_field(form, any_field())); break;
    case 2: TRACE(set_form_page(form, number)); break;
    case 3: TRACE(set_form_opts(form, number)); break;
    case 4: TRACE(unpost_form(form)); break;
    case 5: TRACE(pos_form_cursor(form)); break;
    case 6: TRACE(set_form_fields(form, fields)); break;
    case 7:
        if (form->status & POSTED && TRACE(unfocus_current_field(form)) == E_OK)
            TRACE(set_current_field(form, any_field()));
        break;
    default:
        TRACE(data_ahead(form));
        TRACE(data_behind(form));
    }
}

static bool is_too_large(void)
{
    for (int index = 0; index < field_total; index++)
        if (fields[index]->drows * fields[index]->dcols > MAX_CELLS)
            return true;
    return false;
}

static void run(int seed)
{
    state = (uint64_t)seed * 0x9e3779b97f4a7c15u;
    make_form();
    int typing = 20 + below(50), leaving = 1 + below(12);
    for (int step = 0; step < STEPS && !is_too_large(); step++) {
        int choice = below(100);
        if (!(form->status & POSTED) && below(2))
            TRACE(post_form(form));
        else if (!form->current)
            TRACE(set_current_field(form, any_field()));
        else if (choice < typing)
            type();
        else if (choice < typing + leaving)
            request(MIN_FORM_COMMAND + below(16));
        else if (choice < 90)
            request(REQ_NEXT_CHAR + below(42));
        else if (choice < 92)
            click();
        else if (choice < 96)
            change_field(any_field());
        else
            change_form();
        show_state();
    }
    TRACE(unpost_form(form));
    TRACE(free_form(form));
    for (int index = 0; index < field_total; index++)
        TRACE(free_field(fields[index]));
    TRACE(free_fieldtype(own_type));
    TRACE(free_fieldtype(either_type));
    TRACE(free_fieldtype(own_type));
}

int main(int count, char **arguments)
{
    if (count != 4)
        return 2;
    setlocale(LC_ALL, "");
    has_accents = strcmp(arguments[3], "ascii") != 0;
    setenv("LINES", "12", 1);
    setenv("COLUMNS", "30", 1);
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    start_color();
    keyboard = newpad(1, 1);
    mousemask(ALL_MOUSE_EVENTS, NULL);
    for (int seed = atoi(arguments[1]), left = atoi(arguments[2]); left > 0; seed++, left--) {
        int status;
        printf("seed %d\n", seed);
        fflush(stdout);
        if (fork() == 0) {
            setvbuf(stdout, NULL, getenv("UNBUFFERED") ? _IONBF : _IOFBF, 0);
            alarm(60);
            run(seed);
            fflush(stdout);
            _exit(0);
        }
        wait(&status);
        printf("\nstatus %d\n", status);
    }
    return 0;
}
