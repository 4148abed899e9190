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

static bool is_left_out(const struct call *call)
{
    /* The reference draws a border of chtypes in pair 255 at most. */
    if (ends_with(call->name, "border") || ends_with(call->name, "box"))
        return draws_in_high_pair(window_of(call));
    /* 6.4 ignores where a pad is shown. */
    if (ends_with(call->name, "wenclose") || ends_with(call->name, "mouse_trafo"))
        return is_pad(window_of(call)) && !is_against_6_6();
    return false;
}

/* The reference's inch spills a character above U+00FF into the attributes. */
static long comparable_result(const struct call *call, long result)
{
    if (!ends_with(call->name, "inch") || (chtype)result == (chtype)ERR)
        return result;
    WINDOW *win = window_of(call);
    return win && cell_at(win, win->_cury, win->_curx).chars[0] > 0xff ? result & 0xff : result;
}

/* For a call after which the two libraries rightly disagree on what is touched. */
static void touch_after(const struct call *call)
{
    touchwin(window_of(call));
    if (is_syncok(window_of(call)))
        wsyncup(window_of(call));
}
