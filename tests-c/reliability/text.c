/* Puts control characters on the screen by every route. The terminal's own strings are all
   printable, so any control character in the output is the program's. "pc" draws CP437 instead. */
#include "checks.h"
#include <langinfo.h>
#include <wchar.h>

static FILE *output;

static void check(int route, int code) {
    static char sent[1 << 16];
    assert(refresh() == OK);
    ssize_t size = pread(fileno(output), sent, sizeof sent - 1, 0);
    sent[size] = 0;
    bool is_utf8 = !strcmp(nl_langinfo(CODESET), "UTF-8"), is_text = strchr(sent, '@');
    for (int at = 0, length = 1; at < size && is_text; at += length) {
        wchar_t wide = (unsigned char)sent[at];
        length = mbtowc(&wide, sent + at, size - at);
        if (length < 0 && !is_utf8) length = 1;
        is_text = length > 0 && wide >= ' ' && (wide < 0x7f || wide >= 0xa0);
    }
    if (!is_text) fprintf(stderr, "route %d, code %#x\n", route, code), exit(1);
    assert(ftruncate(fileno(output), 0) == 0);
}

static void through_dump(int code, attr_t attrs) {
    char text[200];
    const char *style = attrs ? "\\{ALTCHARSET}" : "";
    int size = sprintf(text, "\x88\x88\x88\x88ncurses 6.4\n_maxx=3\nrows:\n1:%s\\U%08xa\\+\\U%08x\\%03o[\n", style,
                       code, code, code & 255);
    FILE *file = fmemopen(text, size, "r");
    WINDOW *win = getwin(file);
    assert(win && overwrite(win, stdscr) == OK && delwin(win) == OK && fclose(file) == 0);
}

static void through_form(const char *text, int code, attr_t attrs) {
    FIELD *fields[] = {new_field(1, 12, 0, 0, 0, 0), NULL};
    FORM *form = new_form(fields);
    set_field_pad(*fields, code), set_field_back(*fields, attrs), set_field_fore(*fields, attrs);
    set_field_buffer(*fields, 0, text), post_form(form), form_driver(form, code), form_driver_w(form, OK, code);
    refresh(), unpost_form(form), free_form(form), free_field(*fields);
}

static void through_menu(const char *text, int code, attr_t attrs) {
    ITEM *items[] = {new_item("name", text), new_item(text, ""), NULL};
    MENU *menu = new_menu(items);
    set_menu_mark(menu, text), set_menu_pad(menu, code), set_menu_fore(menu, attrs), post_menu(menu);
    refresh(), unpost_menu(menu), free_menu(menu), free_item(items[0]), free_item(items[1]);
}

/* False when there is no such route. */
static bool draw(int route, int code, attr_t attrs) {
    chtype narrow = (code & 255) | attrs, narrows[] = {narrow, '[', narrow, 0};
    wchar_t wides[] = {'a', code, '[', 0};
    char text[] = {'a', code, '[', 0xc2, code, 0xe6, code, 0};
    cchar_t cell = {attrs, {code}, 0}, cells[] = {cell, {attrs, {'a', code, 0x301, code}, 0}, {0}};
    attrset(attrs);
    switch (route) {
    case 0: addstr(text), addch(narrow), printw("%s", text), echochar(narrow); break;
    case 1: addwstr(wides), add_wch(cells), add_wch(cells + 1); break;
    case 2: insstr(text), insch(narrow), ins_wstr(wides), ins_wch(cells), ins_wch(cells + 1); break;
    case 3: addchstr(narrows), mvadd_wchstr(1, 0, cells); break;
    case 4: bkgd(narrow), refresh(), bkgrnd(cells), refresh(), bkgrnd(cells + 1); break;
    case 5: bkgdset(narrow), clear(), refresh(), bkgrndset(cells + 1), clear(); break;
    case 6: box(stdscr, narrow, narrow), mvhline(1, 1, narrow, 20); break;
    case 7: box_set(stdscr, cells, cells + 1), mvhline_set(1, 1, cells, 20); break;
    case 8: slk_attrset(attrs), slk_set(1, text, 0), slk_wset(2, wides, 0), slk_refresh(); break;
    case 9: through_dump(code, attrs); break;
    case 10: through_form(text, code, attrs); break;
    case 11: through_menu(text, code, attrs); break;
    case 12: waddchstr(newscr, narrows), mvwadd_wchstr(curscr, 1, 0, cells), wrefresh(curscr); break;
    default: return false;
    }
    return true;
}

int main(int, char **argv) {
    static const int beyond[] = {0x7f, 0xff, 0x2028, 0xd800, 0xdc9b, 0x11001b, 0x8000001b};
    const char *mode = argv[1];
    setlocale(LC_ALL, "");
    if (IS("pc")) {
        initscr();
        for (int code = 0x80; code < 0x100; code++)
            if (strchr("\x80\x82\x9c", code) || code >= 0xa0) addch(code | A_ALTCHARSET);
        addch(0x18 | A_ALTCHARSET), addch(0x01 | A_ALTCHARSET);
        return refresh();
    }
    output = fopen("sent", "a+");
    slk_init(0);
    assert(newterm(mode, output, nowhere()));
    for (size_t index = 1; index < 64 + COUNT(beyond); index++) {
        int code = index < 32 ? (int)index : index < 64 ? (int)index + 0x60 : beyond[index - 64];
        for (int route = 0; draw(route / 2, code, route & 1 ? A_ALTCHARSET : 0); route++) {
            /* The mark shows that each frame was really sent. */
            refresh(), bkgdset(' '), attrset(0), mvaddch(3, 3, '@'), check(route, code);
            erase(), refresh();
        }
    }
    slk_set(1, "a$<50/>b", 0), slk_attrset(0), slk_refresh();
    rewind(output);
    for (int byte; (byte = getc(output)) != EOF;) putchar(byte);
}
