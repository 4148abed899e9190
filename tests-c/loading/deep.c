/* A module that uses libtinfo, curses, panels and forms on the same windows. */
#include <form.h>
#include <panel.h>

void run(void)
{
    FILE *null = fopen("/dev/null", "r+");
    newterm("xterm", null, null);
    WINDOW *window = newwin(3, 9, 1, 1);
    int status = keypad(window, TRUE);
    new_panel(window);
    waddstr(window, "shown");
    update_panels();
    doupdate();
    int shown = mvwinch(curscr, 1, 1) & A_CHARTEXT;

    FIELD *fields[] = {new_field(1, 9, 5, 0, 0, 0), NULL};
    set_field_type(fields[0], TYPE_ALPHA, 3);
    FORM *form = new_form(fields);
    post_form(form);
    form_driver(form, 'x');
    int check = form_driver(form, REQ_VALIDATION);
    printf("keypad %d, panel '%c', field '%c' %s\n", status, shown, field_buffer(fields[0], 0)[0],
           check == E_INVALID_FIELD ? "is refused" : "is accepted");
}
