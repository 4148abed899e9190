/* A program on ncurses' C++ binding, whose static library imports private symbols. */
#include <cursesw.h>

static int title(NCursesWindow &window) { return window.addstr("ripped"), window.noutrefresh(); }

int main()
{
    NCursesWindow::ripoffline(2, title);
    NCursesWindow window(3, 20, 1, 1);
    window.box();
    window.addstr(1, 1, "from C++");
    window.getch();
}
