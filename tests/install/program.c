/* Uses each of the five libraries, then lists the curses files that are loaded. */
#include <curses.h>
#include <form.h>
#include <menu.h>
#include <panel.h>
#include <string.h>
#include <term.h>

int main(void)
{
    char line[4096];
    if (!newterm("vt100", fopen("/dev/null", "w"), stdin))
        return 1;
    FIELD *field = new_field(1, 5, 0, 0, 0, 0);
    set_field_type(field, TYPE_INTEGER, 0, 1L, 9L);
    set_field_buffer(field, 0, "form");
    PANEL *panel = new_panel(newwin(2, 40, 0, 0));
    wprintw(panel_window(panel), "%s%s %d", field_buffer(field, 0),
            item_name(new_item("menu", "")), tigetnum("it"));
    update_panels();
    doupdate();
    mvwinnstr(curscr, 0, 0, line, 11);
    endwin();
    puts(line);

    FILE *maps = fopen("/proc/self/maps", "r");
    const char *const stems[] = {"/libncurses", "/libtinfo", "/libform", "/libmenu", "/libpanel"};
    while (fgets(line, sizeof line, maps))
        for (int stem = 0; stem < 5; stem++)
            if (strstr(line, stems[stem]) && strstr(line, " r-xp "))
                fputs(strchr(line, '/'), stdout);
    return 0;
}
