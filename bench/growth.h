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

static void make_panels(PANEL **panels, int count)
{
    for (int index = 0; index < count; index++)
        panels[index] = new_panel(newwin(4, 12, (int)next_random() % (LINES - 4), (int)next_random() % (COLS - 12)));
}

static void raise_each_panel(int count)
{
    PANEL *panels[count];
    make_panels(panels, count);
    for (int index = 0; index < count; index++)
        top_panel(panels[index]);
    update_panels();
}

static void delete_each_panel(int count)
{
    PANEL *panels[count];
    make_panels(panels, count);
    for (int index = 0; index < count; index++) {
        WINDOW *window = panel_window(panels[index]);
        del_panel(panels[index]);
        delwin(window);
    }
    update_panels();
}

static void define_many_keys(int count)
{
    char sequence[32];
    keypad(stdscr, TRUE);
    for (int index = 0; index < count; index++) {
        snprintf(sequence, sizeof sequence, "\033[%d;9x", index);
        define_key(sequence, 1000 + index);
    }
}

static void switch_each_key(int count)
{
    define_many_keys(count);
    for (int index = 0; index < 2 * count; index++)
        keyok(1000 + index % count, index >= count);
}

static void scroll_tall_pad(int rows)
{
    WINDOW *pad = newpad(rows, 40);
    scrollok(pad, TRUE);
    for (int row = 0; row < rows; row++) {
        mvwprintw(pad, rows - 1, 0, "line %d\n", row);
        pnoutrefresh(pad, rows - 10, 0, 0, 0, 9, 39);
    }
}

static const struct growth {
    const char *name;
    void (*work)(int size);
} growths[] = {{"field", type_into_growing_field},
               {"page", type_into_growing_page},
               {"panels", update_many_panels},
               {"nesting", refresh_nested_windows},
               {"top_panel", raise_each_panel},
               {"del_panel", delete_each_panel},
               {"define_key", define_many_keys},
               {"keyok", switch_each_key},
               {"scroll", scroll_tall_pad},
               {0}};
