/* steps.c for the narrow library. */
#define NARROW
#include "steps.c"
