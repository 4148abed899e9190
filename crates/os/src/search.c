/* memmem for the executable's own memory. Sanitizers would report libc's, or any checked read, for
 * passing over the margins that they put round a program's variables. */
#include <stdbool.h>
#include <stddef.h>

__attribute__((no_sanitize("address", "thread")))
bool recurses_contains(const char *memory, size_t size, const char *text, size_t length)
{
    for (size_t start = 0; start + length <= size; start++) {
        size_t matched = 0;
        while (matched < length && memory[start + matched] == text[matched])
            matched++;
        if (matched == length)
            return true;
    }
    return false;
}
