/* Builds a line of a trace. The includer defines LINE_SIZE. */
static char line[LINE_SIZE];
static size_t line_length;

#define ADD(...) \
    (line_length += snprintf(line + line_length, LINE_SIZE - line_length, __VA_ARGS__))

/* Prints the line that has been built, unless it is what `last` holds. */
static void print_if_changed(char **last)
{
    if (!*last || strcmp(*last, line) != 0) {
        free(*last);
        puts(*last = strdup(line));
    }
    line_length = 0;
}
