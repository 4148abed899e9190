/* Keeps the comparison going past the deliberate differences of docs/compatibility.md that depend
 * on the state of a window. tests/random/faults.rs has those that the arguments alone decide.
 * The same is done on both libraries. */

static bool is_against_6_6(void) { return getenv("AGAINST_6_6") != NULL; }

static bool ends_with(const char *name, const char *end)
{
    return strlen(name) >= strlen(end) && strcmp(name + strlen(name) - strlen(end), end) == 0;
}

static WINDOW *window_of(const struct call *call) { return call->kinds[0] == 'w' ? KIND_w(0) : stdscr; }

static bool draws_in_high_pair(WINDOW *win)
{
#ifdef NARROW
    return win && false;
#else
    return win && (win->_color > 255 || win->_bkgrnd.ext_color > 255);
#endif
}

static bool is_named(const struct call *call, const char *name) { return strstr(call->name, name) != NULL; }

/* Where 6.6 has changed what programs rely on, recurses keeps to 6.4. */
static bool is_changed_in_6_6(const struct call *call)
{
    static bool was_raw;
    was_raw |= strncmp(call->name, "raw", 3) == 0;
    if (is_named(call, "half_delay") || strncmp(call->name, "cbreak", 6) == 0)
        return was_raw;
    /* 6.6 takes an event before mousemask too, and hands back several in the other order. */
    if (is_named(call, "ungetmouse"))
        return true;
    if (is_named(call, "use_legacy_coding"))
        return MB_CUR_MAX > 1;
    if (call->group == INSERT && ends_with(call->name, "wstr"))
        return getenv("WITHOUT_SETLOCALE") != NULL;
    if (strncmp(call->name, "endwin", 6) == 0)
        return isendwin();
#ifdef NARROW
    if (is_named(call, "init_pair") || is_named(call, "color_set"))
        return number(call->kinds[0] == 'p' ? 0 : 1) > 255;
#endif
    return ends_with(call->name, "inwstr") && !window_of(call);
}

static bool meets_color_fault(const struct call *call)
{
    short foreground, background;
    if (call->group != COLOR || pair_content(0, &foreground, &background) != OK)
        return false;
    int first = call->kinds[0] == 's';
    /* Once the default colours have been changed, the reference may not find pairs that exist. */
    static int assumptions;
    assumptions += is_named(call, "default_colors");
    if (assumptions > 1 && (is_named(call, "find_pair") || is_named(call, "alloc_pair")))
        return true;
    /* Whether the reference finds pair 0 by its colours depends on how its table has grown. */
    if (is_named(call, "find_pair") || is_named(call, "alloc_pair"))
        return number(first) == foreground && number(first + 1) == background;
    /* So does the result of freeing a pair that was never defined. */
    if (is_named(call, "free_pair"))
        return number(first) >= 64 && is_undefined_pair(number(first));
    /* Colours that are assumed during endwin do not reach the reference's next frame. */
    return is_named(call, "default_colors") && isendwin();
}

/* Whether an inserted string may be past the right edge when a newline, return or backspace cuts a
 * multibyte character short. The reference then writes beyond the row. */
static bool inserts_beyond_row(const struct call *call)
{
#ifdef NARROW
    return call && false;
#else
    const char *kind = strchr(call->kinds, 'i');
    if (call->group != INSERT || !kind || !window_of(call))
        return false;
    int index = (int)(kind - call->kinds) / (int)strlen("i, ");
    int x = strchr(call->kinds, 'x') ? number(index - 1) : window_of(call)->_curx;
    mbstate_t state = {0};
    for (const char *text = bytes(index); *text; text++) {
        wchar_t character;
        if (strchr("\n\r\b", *text) && !mbsinit(&state) && x > window_of(call)->_maxx)
            return true;
        size_t length = mbrtowc(&character, text, 1, &state);
        if (length == (size_t)-1)
            state = (mbstate_t){0};
        /* No printable form is longer than M-x. A newline on the last row may not return. */
        if (*text == '\t')
            x += TABSIZE - x % TABSIZE;
        else if (length == (size_t)-1)
            x += 3;
        else if (length == 1 && !strchr("\n\r\b", *text))
            x += wcwidth(character) < 0 ? 3 : wcwidth(character);
    }
    return false;
#endif
}

static bool is_strict(void) { return getenv("RECURSES_STRICT") != NULL; }

/* Inside tmux we redefine colours, and the reference does not. */
static bool redefines_color_in_tmux(const struct call *call)
{
    bool redefines = is_named(call, "can_change_color") || is_named(call, "init_color") || is_named(call, "init_extended_color");
    return redefines && !is_strict() && strstr(getenv("TERM"), "tmux");
}

/* Whether a double-width character may be inserted in the last column, where we leave a blank. */
static bool may_insert_half(const struct call *call)
{
    const char *kind = strpbrk(call->kinds, "ciIJ");
    if (call->group != INSERT || !kind || !window_of(call) || MB_CUR_MAX == 1 || is_strict())
        return false;
    int index = (int)(kind - call->kinds) / (int)strlen("i, ");
    int x = strchr(call->kinds, 'x') ? number(index - 1) : window_of(call)->_curx, first = *kind == 'J' ? 2 : 0;
    for (int at = first; at < (strchr("cJ", *kind) ? first + 1 : arguments[index].count); at++) {
        int code = arguments[index].numbers[at] & (strchr("ci", *kind) ? 0xff : ~0);
        if (code >= 0x80 && x >= window_of(call)->_maxx)
            return true;
        /* No printable form is longer than M-x. */
        x += code == '\t' ? TABSIZE : code >= 0x20 && code < 0x7f ? 1 : 3;
    }
    return false;
}

static bool is_left_out(const struct call *call)
{
    if (meets_color_fault(call) || inserts_beyond_row(call) || may_insert_half(call) || redefines_color_in_tmux(call))
        return true;
    /* The reference draws a border of chtypes in pair 255 at most. */
    if (ends_with(call->name, "border") || ends_with(call->name, "box"))
        return draws_in_high_pair(window_of(call));
    if (is_against_6_6())
        return is_changed_in_6_6(call);
#ifdef NARROW
    /* 6.4 does not spread a new background character that comes with attributes. */
    if (ends_with(call->name, "bkgd") && !is_named(call, "get")) {
        chtype background = (chtype)number(call->kinds[0] == 'w'), byte = background & A_CHARTEXT;
        return background & A_ATTRIBUTES && (byte ? byte : ' ') != (getbkgd(window_of(call)) & A_CHARTEXT);
    }
#endif
    /* 6.4 ignores where a pad is shown. */
    return (is_named(call, "wenclose") || is_named(call, "mouse_trafo")) && is_pad(window_of(call));
}

/* 6.4 cannot insert a string while a window waits for the rest of a character. This ends the wait. */
static void prepare_for(const struct call *call)
{
    if (call->group == INSERT && ends_with(call->name, "str") && MB_CUR_MAX > 1 && !is_against_6_6())
        winsch(window_of(call), ' ');
}

/* The reference's inch spills a character above U+00FF into the attributes. */
static long comparable_result(const struct call *call, long result)
{
    /* 6.6 returns the length here, where programs expect OK. */
    if (ends_with(call->name, "inwstr") && result > 0)
        return OK;
    if (!ends_with(call->name, "inch") || (chtype)result == (chtype)ERR)
        return result;
    WINDOW *win = window_of(call);
    return win && cell_at(win, win->_cury, win->_curx).chars[0] > 0xff ? result & 0xff : result;
}

/* The reference abandons a resize halfway if a subwindow that is as tall or as wide as the screen
 * cannot grow with it inside its parent. LINES and COLS then still hold the old size. */
static bool has_abandoned_resize(const struct call *call, long result)
{
    if (!is_named(call, "resize_both") || result != ERR)
        return false;
    for (int slot = 0; slot < WINDOWS; slot++) {
        WINDOW *win = windows[slot];
        if (is_subwin(win) && !is_pad(win) && (getmaxy(win) >= LINES || getmaxx(win) >= COLS))
            return true;
    }
    return false;
}

/* For a call after which the two libraries rightly disagree on what is touched. */
static void touch_after(const struct call *call)
{
    touchwin(window_of(call));
    if (is_syncok(window_of(call)))
        wsyncup(window_of(call));
}
