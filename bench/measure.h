/* What the benchmark's programs read off their own process. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double own_statistic(const char *path, const char *label)
{
    char line[256];
    double value = 0;
    FILE *file = fopen(path, "r");
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0)
            value = atof(line + strlen(label));
    if (file)
        fclose(file);
    return value;
}

static double cpu_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

struct cost {
    double nanoseconds, bytes, writes;
};

static struct cost start_measuring(void)
{
    double bytes = own_statistic("/proc/self/io", "wchar:"), writes = own_statistic("/proc/self/io", "syscw:");
    return (struct cost){cpu_nanoseconds(), bytes, writes};
}

static struct cost cost_since(struct cost start)
{
    double nanoseconds = cpu_nanoseconds() - start.nanoseconds;
    struct cost now = start_measuring();
    return (struct cost){nanoseconds, now.bytes - start.bytes, now.writes - start.writes};
}
