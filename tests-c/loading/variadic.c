/* Passes more arguments than fit in registers, and one in a floating-point register. */
#include <curses.h>

int main(void)
{
    char text[23];
    newterm("xterm", fopen("/dev/null", "w"), stdin);
    mvprintw(0, 0, "%d %d %d %d %d %d %d %.1f %s", 1, 2, 3, 4, 5, 6, 7, 8.5, "nine");
    mvinnstr(0, 0, text, sizeof text - 1);
    const char *nine = "%p1%d %p2%d %p3%d %p4%d %p5%d %p6%d %p7%d %p8%d %p9%d";
    printf("%s|%s\n", text, tiparm(nine, 1, 2, 3, 4, 5, 6, 7, 8, 9));
    return 0;
}
