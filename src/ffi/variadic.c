/* The variadic entry points, which stable Rust cannot define. They only unpack arguments.
 * The build exports each under its name without the prefix. */
#include <stdarg.h>
