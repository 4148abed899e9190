/* Draws one of the benchmark's moving pictures. A byte 0x01 follows each frame.
 *
 *   pictures graph | panes | map [without-idcok | backwards] */
#pragma GCC diagnostic ignored "-Wunused-function"
#include <curses.h>
#include <locale.h>
#include <panel.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../bench/workloads.h"
/* This uses what workloads.h defines. */
#include "../../bench/moving.h"

enum { FRAMES = 30 };

int main(int argc, char **argv)
{
    if (argc < 2)
        return 2;
    const char *option = argc > 2 ? argv[2] : "";
    bool is_graph = strcmp(argv[1], "graph") == 0, is_map = strcmp(argv[1], "map") == 0;
    setlocale(LC_ALL, "");
    initscr();
    idcok(stdscr, strcmp(option, "without-idcok") != 0);
    make_text();
    (is_graph ? prepare_graph : is_map ? prepare_map : prepare_panes)();
    for (int frame = 0; frame < FRAMES; frame++) {
        (is_graph ? draw_graph : is_map ? draw_map : draw_panes)(strcmp(option, "backwards") ? frame : FRAMES - frame);
        if (write(1, "\1", 1) != 1)
            return 1;
    }
    return 0;
}
