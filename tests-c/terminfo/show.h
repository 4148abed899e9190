/* Printing results so that two libraries' can be compared as text. */
#ifndef TERMINFO_SHOW_H
#define TERMINFO_SHOW_H

#include <stdio.h>

static inline void show_text(const char *label, const char *text)
{
    printf("%s=", label);
    if (text == NULL || text == (char *)-1) {
        puts(text == NULL ? "(null)" : "(no such)");
        return;
    }
    for (const unsigned char *byte = (const unsigned char *)text; *byte != 0; byte++) {
        if (*byte < ' ' || *byte > '~')
            printf("\\%03o", *byte);
        else
            putchar(*byte);
    }
    putchar('\n');
}

#define TEXT(expression) show_text(#expression, expression)
#define NUMBER(expression) printf("%s=%ld\n", #expression, (long)(expression))

#endif
