/* Tells ThreadSanitizer, if the program has it, of locks that it cannot see for itself. */
__attribute__((weak, visibility("default"))) void __tsan_acquire(const void *lock);
__attribute__((weak, visibility("default"))) void __tsan_release(const void *lock);

void recurses_note_acquired(const void *lock)
{
    if (__tsan_acquire)
        __tsan_acquire(lock);
}

void recurses_note_releasing(const void *lock)
{
    if (__tsan_release)
        __tsan_release(lock);
}
