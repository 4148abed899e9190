/* What threads cost each other. */
#include <pthread.h>
#include <semaphore.h>

static double wall_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* Stores the least time that one mvaddch takes, with its share of a refresh. */
static void *draw_letters(void *result)
{
    enum { FRAMES = 20 };
    double *best = result;
    for (int round = 0; round < 9; round++) {
        double start = cpu_nanoseconds();
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int y = 0; y < LINES; y++)
                for (int x = 0; x < COLS - 1; x++)
                    mvaddch(y, x, (chtype)('a' + (x * y + (y == frame ? round : 0)) % 26));
            refresh();
        }
        double each = (cpu_nanoseconds() - start) / (FRAMES * LINES * (COLS - 1));
        *best = round == 0 || each < *best ? each : *best;
    }
    return NULL;
}

static void *wait_for_ever(void *unused)
{
    for (;;)
        pause();
    return unused;
}

/* `drawer` is "only", "first" or "second": which of the process's threads draws. */
static double drawing_time(const char *drawer)
{
    pthread_t thread;
    double each = 0;
    refresh();
    if (strcmp(drawer, "second") == 0)
        return pthread_create(&thread, NULL, draw_letters, &each) || pthread_join(thread, NULL) ? -1 : each;
    if (strcmp(drawer, "first") == 0 && pthread_create(&thread, NULL, wait_for_ever, NULL))
        return -1;
    draw_letters(&each);
    return each;
}

static int slow_master;
static sem_t key_read;

/* Takes 200 kB a second, as a terminal at the end of a slow link. */
static void *read_slowly(void *unused)
{
    char bytes[4096];
    for (ssize_t count; (count = read(slow_master, bytes, sizeof bytes)) > 0;)
        usleep((useconds_t)count * 5);
    return unused;
}

static void *read_keys(void *window)
{
    while (wgetch(window) != ERR)
        sem_post(&key_read);
    return NULL;
}

static void *draw_pages(void *unused)
{
    for (int frame = 0;; frame++)
        draw_page(frame);
    return unused;
}

/* The longest that one of ten keys takes to reach wgetch, while another thread sends frames. */
static double longest_key_wait(void)
{
    pthread_t thread;
    double longest = 0;
    WINDOW *input = newwin(1, 1, 0, COLS - 1);
    make_text();
    cbreak();
    typeahead(-1);
    wrefresh(input);
    sem_init(&key_read, 0, 0);
    pthread_create(&thread, NULL, read_slowly, NULL);
    pthread_create(&thread, NULL, read_keys, input);
    pthread_create(&thread, NULL, draw_pages, NULL);
    for (int key = 0; key < 10; key++) {
        usleep(100000);
        double start = wall_nanoseconds();
        if (write(slow_master, "q", 1) != 1 || sem_wait(&key_read) != 0)
            return -1;
        double waited = wall_nanoseconds() - start;
        longest = waited > longest ? waited : longest;
    }
    return longest;
}
