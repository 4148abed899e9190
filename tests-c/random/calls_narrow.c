/* calls.c for the narrow library. */
#define NARROW
#include "calls.c"
