/* Work whose time should grow no faster than its size. */

static void type_into_growing_field(int characters)
{
    FIELD *fields[] = {new_field(1, 40, 0, 0, 0, 0), NULL};
    field_opts_off(fields[0], O_STATIC);
    FORM *form = new_form(fields);
    post_form(form);
    for (int count = 0; count < characters; count++)
        form_driver(form, 'a' + count % 26);
}

static void type_into_growing_page(int characters)
{
    FIELD *fields[] = {new_field(5, 40, 0, 0, 0, 0), NULL};
    field_opts_off(fields[0], O_STATIC);
    FORM *form = new_form(fields);
    post_form(form);
    for (int count = 0; count < characters; count++)
        form_driver(form, count % 7 == 6 ? ' ' : 'a' + count % 26);
}

static void update_many_panels(int count)
{
    WINDOW *windows[count];
    for (int index = 0; index < count; index++)
        new_panel(windows[index] = newwin(4, 12, (int)next_random() % (LINES - 4), (int)next_random() % (COLS - 12)));
    for (int frame = 0; frame < 20; frame++) {
        for (int index = 0; index < count; index++)
            mvwaddch(windows[index], frame % 4, 1, (chtype)('a' + frame));
        update_panels();
    }
}

static void refresh_nested_windows(int depth)
{
    WINDOW *window = stdscr;
    for (int level = 0; level < depth; level++)
        window = derwin(window, 10, 40, 0, 0);
    for (int frame = 0; frame < 200; frame++) {
        mvaddch(frame % 10, 1, 'x');
        wnoutrefresh(window);
    }
}

static const struct growth {
    const char *name;
    void (*work)(int size);
} growths[] = {{"field", type_into_growing_field},
               {"page", type_into_growing_page},
               {"panels", update_many_panels},
               {"nesting", refresh_nested_windows},
               {0}};
