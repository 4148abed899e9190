/* A plug-in that knows nothing of curses, and calls two functions of its own. The menu library has
 * the name of one. */
#include <stdio.h>

int new_item(void) { return 42; }
int keep_own(void) { return 42; }

void run(void)
{
    printf("own keep_own %d\n", keep_own());
    printf("own new_item %d\n", new_item());
}
