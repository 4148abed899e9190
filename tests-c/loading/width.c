/* Prints what text beyond ASCII becomes in a window, an item and a field, which differs between the
 * wide and the narrow libraries, and the variables that both have. */
#include <form.h>
#include <locale.h>
#include <menu.h>

int main(void)
{
    char text[40];
    setlocale(LC_ALL, "");
    newterm("xterm-256color", fopen("/dev/null", "w"), stdin);
    start_color();
    waddnstr(stdscr, "déjà", -1);
    mvwinnstr(stdscr, 0, 0, text, 16);
    FIELD *field = new_field(1, 8, 0, 0, 0, 0);
    int stored = set_field_buffer(field, 0, "déjà");
    printf("%s|%d %s|%d|%d %d\n", text, stored, field_buffer(field, 0), !new_item("déjà", ""),
           COLORS, COLOR_PAIRS);
    return 0;
}
