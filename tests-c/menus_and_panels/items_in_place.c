/* A menu keeps the program's array of items, and not a copy of it. Programs sort that array in place
 * while the menu is not posted. This makes such edits, and prints what the menu then shows. */
#include <menu.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(call) printf("%s = %d\n", #call, (int)(call))

static int by_name(const void *first, const void *second)
{
    return strcmp(item_name(*(ITEM *const *)first), item_name(*(ITEM *const *)second));
}

static void swap(ITEM **first, ITEM **second)
{
    ITEM *kept = *first;
    *first = *second;
    *second = kept;
}

static void show_rows(const MENU *menu)
{
    char row[9];
    WINDOW *copy = dupwin(stdscr);
    for (int y = 0; y < item_count(menu); y++) {
        mvwinnstr(copy, y, 0, row, sizeof row - 1);
        printf("|%s|\n", row);
    }
    delwin(copy);
    printf("current: %s, index %d\n", item_name(current_item(menu)), item_index(current_item(menu)));
}

static void post_and_walk(MENU *menu, ITEM **items)
{
    SHOW(menu_items(menu) == items);
    SHOW(post_menu(menu));
    show_rows(menu);
    const int requests[] = {REQ_DOWN_ITEM, REQ_LAST_ITEM, REQ_UP_ITEM, 'c', REQ_FIRST_ITEM};
    for (size_t at = 0; at < sizeof requests / sizeof *requests; at++) {
        SHOW(menu_driver(menu, requests[at]));
        show_rows(menu);
    }
    SHOW(unpost_menu(menu));
}

int main(int argc, char **argv)
{
    if (!newterm("xterm", fopen("/dev/null", "w"), stdin))
        return 1;
    ITEM *items[] = {new_item("apple", ""), new_item("cherry", ""), new_item("banana", ""), NULL};
    MENU *menu = new_menu(items);
    swap(&items[1], &items[2]);
    post_and_walk(menu, items);

    /* The array is edited again, between two postings. The reference goes on showing the old order
     * until the format is set, which the argument "reformat" does. */
    swap(&items[1], &items[2]);
    if (argc > 1 && strcmp(argv[1], "reformat") == 0)
        set_menu_format(menu, 0, 0);
    post_and_walk(menu, items);

    /* The same holds for an array given to set_menu_items. Here the current item moves too. */
    ITEM *others[] = {new_item("fig", ""), new_item("date", ""), new_item("citron", ""), NULL};
    SHOW(set_menu_items(menu, others));
    qsort(others, 3, sizeof *others, by_name);
    post_and_walk(menu, others);

    SHOW(free_menu(menu));
    for (int at = 0; at < 3; at++)
        SHOW(free_item(items[at])), SHOW(free_item(others[at]));
    endwin();
    return 0;
}
