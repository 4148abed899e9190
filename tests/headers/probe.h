/* The start of a C++ program that prints the type and value of everything that a header declares.
 * It links no curses library: each array that macros index holds its own indices. */
#include <cstddef>
#include <cstdio>
#include <type_traits>
#include <typeinfo>

#ifdef __NCURSES_H
chtype acs_map[128];
#if NCURSES_WIDECHAR
static cchar_t wide_acs[128];
cchar_t *_nc_wacs = wide_acs;
inline void print(const cchar_t *glyph) { printf("%td", glyph - wide_acs); }
#endif
#endif

#ifdef NCURSES_TERM_H_incl
static char flags[BOOLCOUNT], *strings[STRCOUNT], digits[STRCOUNT][8];
static short numbers[NUMCOUNT];
static TERMINAL terminal;
TERMINAL *cur_term = &terminal;
#endif

static void fill()
{
#ifdef __NCURSES_H
    for (int index = 0; index < 128; index++) acs_map[index] = index;
#endif
#ifdef NCURSES_TERM_H_incl
    for (int index = 0; index < BOOLCOUNT; index++) flags[index] = index;
    for (int index = 0; index < NUMCOUNT; index++) numbers[index] = index;
    for (int index = 0; index < STRCOUNT; index++) sprintf(strings[index] = digits[index], "%d", index);
    terminal.type.Booleans = flags;
    terminal.type.Numbers = numbers;
    terminal.type.Strings = strings;
#endif
}

template <class Number, class = std::enable_if_t<std::is_integral_v<Number>>>
void print(Number number) { printf("%lld", (long long)number); }
inline void print(const char *text) { printf("%s", text); }

#define TEXT_OF(...) #__VA_ARGS__
#define TYPE(item) printf("%s: %s\n", #item, typeid(item).name());
#define VARIABLE(item) printf("%s: %s\n", #item, typeid(std::decay_t<decltype(item)>).name());
#define VALUE(item) printf("%s: %s ", #item, typeid(item).name()), print(item), puts("");
#define EXPANSION(item) printf("%s: %s\n", #item, TEXT_OF(item));
#define FIELD_OF(owner, path)                                                                  \
    printf("%s.%s: %s at %zu of %zu\n", #owner, #path, typeid(((owner *)0)->path).name(),      \
           offsetof(owner, path), sizeof(owner));
