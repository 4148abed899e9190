/* What calls.c logs after each call. The first character of a line says what it holds. */

static void log_hex(const unsigned char *bytes, size_t length)
{
    for (size_t at = 0; at < 2 * length; at++)
        putc_unlocked("0123456789abcdef"[at % 2 ? bytes[at / 2] & 15 : bytes[at / 2] >> 4], log_file);
}

static void log_results(bool ignores_zeros)
{
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        size_t length = sizeof results[i].bytes;
        if (results[i].bytes[0] == UNWRITTEN && !memcmp(results[i].bytes, results[i].bytes + 1, length - 1))
            continue;
        while (length > 0 && results[i].bytes[length - 1] == UNWRITTEN)
            length--;
        while (ignores_zeros && length > 1 && !results[i].bytes[length - 1] && !results[i].bytes[length - 2])
            length--;
        fputc(' ', log_file);
        log_hex(results[i].bytes, length);
    }
    fputc('\n', log_file);
}

/* A cell, read without moving the cursor. The low byte of attr is 1 and 2 in a wide character. */
static inline __attribute__((always_inline)) cchar_t cell_at(WINDOW *win, int y, int x)
{
    short cury = win->_cury, curx = win->_curx;
    cchar_t cell = {0};
    win->_cury = (short)y;
    win->_curx = (short)x;
#ifdef NARROW
    cell.chars[0] = (wchar_t)(winch(win) & A_CHARTEXT);
    cell.attr = winch(win) & A_ATTRIBUTES;
#else
    win_wch(win, &cell);
#endif
    win->_cury = cury;
    win->_curx = curx;
    return cell;
}

static bool is_bare_blank(cchar_t cell)
{
    return cell.chars[0] == ' ' && !cell.chars[1] && !cell.attr && !cell.ext_color;
}

static void print_cell(FILE *file, cchar_t cell)
{
    if (is_bare_blank(cell)) {
        fputs_unlocked(" 20", file);
        return;
    }
    if ((cell.attr & A_CHARTEXT) == 2 && getenv("HIDE_TAILS")) {
        fputs(" tail", file);
        return;
    }
    fprintf(file, " %x", (unsigned)cell.chars[0]);
    for (int i = 1; i < CCHARW_MAX && cell.chars[i]; i++)
        fprintf(file, "+%x", (unsigned)cell.chars[i]);
    if (cell.attr || cell.ext_color)
        fprintf(file, "/%x/%d", cell.attr, cell.ext_color);
}

/* Whether anything that a program can see of the window changed since the last time. */
static bool has_changed(int slot, WINDOW *win)
{
    static uint64_t last[WINDOWS + 1];
    uint64_t hash = 0, previous = last[slot];
    WINDOW fields = *win;
    __builtin_clear_padding(&fields);
    for (size_t at = 0; at < sizeof fields; at++)
        hash = hash * 1099511628211u + ((unsigned char *)&fields)[at];
    for (int y = 0; y <= win->_maxy; y++) {
        hash = hash * 1099511628211u + is_linetouched(win, y);
        for (int x = 0; x <= win->_maxx; x++) {
            cchar_t cell = cell_at(win, y, x);
            hash = (hash * 1099511628211u + cell.attr) * 1099511628211u + (unsigned)cell.ext_color;
            for (int i = 0; i < CCHARW_MAX && cell.chars[i]; i++)
                hash = hash * 1099511628211u + (unsigned)cell.chars[i];
        }
    }
    last[slot] = hash;
    return hash != previous;
}

/* Logs the window if it differs from the last time. */
static void log_window(int slot, WINDOW *win)
{
    static char *last[WINDOWS + 1];
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    fprintf(file, "= %d: cursor %d,%d size %d,%d at %d,%d+%d in %d,%d flags %x region %d-%d", slot,
            win->_cury, win->_curx, win->_maxy, win->_maxx, win->_begy, win->_begx, win->_yoffset,
            win->_parent ? win->_pary : 0, win->_parent ? win->_parx : 0, win->_flags, win->_regtop, win->_regbottom);
    fprintf(file, " options %d%d%d%d%d%d%d%d%d,%d view %d,%d,%d,%d,%d,%d", win->_notimeout,
            win->_clear, win->_leaveok, win->_scroll, win->_idlok, win->_idcok, win->_immed,
            win->_sync, win->_use_keypad, win->_delay, win->_pad._pad_y, win->_pad._pad_x,
            win->_pad._pad_top, win->_pad._pad_left, win->_pad._pad_bottom, win->_pad._pad_right);
    if (win != newscr) {
        fprintf(file, " attrs %x background %x", win->_attrs, win->_bkgd);
#ifndef NARROW
        print_cell(file, win->_bkgrnd);
        fprintf(file, " pair %d", win->_color);
#endif
    }
    for (int y = 0; y <= win->_maxy; y++) {
        fprintf(file, "\n= %d.%d%c", slot, y, win != newscr && is_linetouched(win, y) ? '*' : ':');
        for (int x = 0; x <= win->_maxx; x++)
            print_cell(file, cell_at(win, y, x));
    }
    fclose(file);
    if (!last[slot] || strcmp(last[slot], text) != 0)
        fprintf(log_file, "%s\n", text);
    free(last[slot]);
    last[slot] = text;
}

/* The reference takes a pair that was never defined for pair 0, and skips the cell. */
static bool is_undefined_pair(int pair)
{
    short foreground, background;
    return pair && pair_content((short)pair, &foreground, &background) == OK && !foreground && !background;
}

/* Whether the window has something that no terminal can show: half a character, or a lone mark. */
static bool is_broken(WINDOW *win)
{
    for (int y = 0; y <= win->_maxy; y++) {
        for (int x = 0; x <= win->_maxx; x++) {
            cchar_t cell = cell_at(win, y, x);
            int width = wcwidth(cell.chars[0]), pair = cell.ext_color ? cell.ext_color : PAIR_NUMBER((int)cell.attr);
            if (is_undefined_pair(pair))
                return true;
            /* The reference sends some of the controls that end up in cells. */
            if (cell.chars[0] < 0x20 || (cell.chars[0] >= 0x80 && cell.chars[0] < 0xa0))
                return true;
            if (width == 0 || (cell.attr & A_CHARTEXT) > 1 || (width != 2 && (cell.attr & A_CHARTEXT)))
                return true;
            if (width == 2) {
                cchar_t tail = x < win->_maxx ? cell_at(win, y, ++x) : cell;
                if (!(cell.attr & 1) || tail.attr != cell.attr + 1 || tail.chars[0] != cell.chars[0] || tail.chars[1])
                    return true;
                /* The reference garbles a wide character in the last corner. */
                if (y == win->_maxy && x >= win->_maxx - 1)
                    return true;
            }
        }
    }
    return false;
}

/* The reference lets the cursor wrap past the last row, looks left of column 0 for a first half,
 * and does not clip a window that is wholly off the screen. */
static bool leads_outside(WINDOW *win)
{
    for (int y = 0; y <= win->_maxy && win->_parx <= 0; y++)
        if ((cell_at(win, y, 0).attr & A_CHARTEXT) > 1)
            return true;
    return win->_cury > win->_maxy || (!is_pad(win) && win->_begx >= COLS);
}

/* Whether the second half of a double-width character has a mark. The reference puts one there at
 * the end of a row, and 6.4 after any wide call. Or whether insertion has left two second halves
 * together, of which the reference later blanks one. */
static bool has_odd_half(WINDOW *win)
{
    for (int y = 0; y <= win->_maxy; y++) {
        for (int x = 1; x <= win->_maxx; x++) {
            cchar_t cell = cell_at(win, y, x);
            if ((cell.attr & A_CHARTEXT) > 1 && (cell.chars[1] || (cell_at(win, y, x - 1).attr & A_CHARTEXT) > 1))
                return true;
        }
    }
    return false;
}

static void log_curscr(void)
{
    for (int y = 0; y <= curscr->_maxy; y++) {
        fputc('%', log_file);
        for (int x = 0; x <= curscr->_maxx; x++) {
            cchar_t cell = cell_at(curscr, y, x);
            short foreground = -1, background = -1;
            if (is_bare_blank(cell)) {
                fputs_unlocked(" .", log_file);
                continue;
            }
            pair_content((short)(cell.ext_color ? cell.ext_color : PAIR_NUMBER((int)cell.attr)),
                         &foreground, &background);
            fprintf(log_file, " %u,%d,%d", cell.attr, foreground, background);
            for (int i = 0; i < CCHARW_MAX && cell.chars[i]; i++)
                fprintf(log_file, ",%d", (int)cell.chars[i]);
        }
        fputc('\n', log_file);
    }
}

static void log_state(bool has_used_colors)
{
    static struct termios last_modes;
    struct termios modes = {0};
    unsigned char sent[4096];
    bool has_sent = false;
    for (int slot = 0; slot <= WINDOWS; slot++) {
        static bool broken[WINDOWS + 1];
        WINDOW *win = slot < WINDOWS ? windows[slot] : newscr;
        if (win && has_changed(slot, win)) {
            if (win != newscr && leads_outside(win))
                fputs("! outside\n", log_file);
            if (win != newscr && has_odd_half(win))
                fputs("! odd half\n", log_file);
            log_window(slot, win);
            broken[slot] = is_broken(win);
        }
        /* Whether a pair is defined can change while the frame does not. */
        if (win && (broken[slot] || (win == newscr && has_used_colors && is_broken(win))))
            fputs(win == newscr ? "! broken\n" : "! broken window\n", log_file);
    }
    for (int slot = 0; slot < WINDOWS; slot++)
        if (windows[slot] && !is_pad(windows[slot]) && windows[slot]->_begx + windows[slot]->_maxx >= COLS)
            fputs("! overhang\n", log_file);
    tcgetattr(slave, &modes);
    if (memcmp(&modes, &last_modes, sizeof modes) != 0)
        fprintf(log_file, "= tty %x %x %x\n", modes.c_iflag, modes.c_oflag, modes.c_lflag);
    last_modes = modes;
    fprintf(log_file, "= %d %d %d %d\n", LINES, COLS, COLORS, COLOR_PAIRS);

    fflush(stdout);
    for (ssize_t count; (count = read(master, sent, sizeof sent)) > 0; has_sent = true) {
        fputs("@ ", log_file);
        log_hex(sent, (size_t)count);
        fputc('\n', log_file);
    }
    if (is_undefined_pair(PAIR_NUMBER((int)stdscr->_bkgd)))
        fputs("! broken\n", log_file);
    if (newscr->_leaveok)
        fputs("! leaveok\n", log_file);
    if (has_sent && !isendwin() && !is_wintouched(curscr))
        log_curscr();
}
