/* The variadic entry points, which stable Rust cannot define. They only unpack arguments.
 * The build exports each under its name without the prefix. */
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Defined in Rust, and kept out of the library's exports. */
#define INTERNAL __attribute__((visibility("hidden")))

typedef intptr_t next_argument(void *list, bool is_text);

INTERNAL char *recurses_expand(const char *string, const int *count, const int *text_mask,
                               next_argument *next, void *list);

static intptr_t next_long(void *list, bool is_text)
{
    va_list *arguments = list;
    return is_text ? (intptr_t)va_arg(*arguments, char *) : va_arg(*arguments, long);
}

static intptr_t next_int(void *list, bool is_text)
{
    va_list *arguments = list;
    return is_text ? (intptr_t)va_arg(*arguments, char *) : va_arg(*arguments, int);
}

#define RETURN_EXPANSION(string, count, text_mask, next)                           \
    va_list arguments;                                                             \
    va_start(arguments, string);                                                   \
    char *result = recurses_expand(string, count, text_mask, next, &arguments);    \
    va_end(arguments);                                                             \
    return result

/* Expands a capability. Its numeric parameters are longs. */
char *recurses_va_tparm(const char *str, ...)
{
    RETURN_EXPANSION(str, NULL, NULL, next_long);
}

/* Expands a capability. Its numeric parameters are ints. */
char *recurses_va_tiparm(const char *str, ...)
{
    RETURN_EXPANSION(str, NULL, NULL, next_int);
}

/* tiparm, or null unless str takes `expected` parameters, with strings just where `mask` has bits. */
char *recurses_va_tiparm_s(int expected, int mask, const char *str, ...)
{
    RETURN_EXPANSION(str, &expected, &mask, next_int);
}

/* tiparm, or null unless str takes only numbers, and at most `expected`. */
char *recurses_va__nc_tiparm(int expected, const char *str, ...)
{
    RETURN_EXPANSION(str, &expected, NULL, next_int);
}
