/* Walks the stack with the compiler's unwinder, whose interface on 32-bit ARM is partly macros. */
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <unwind.h>

struct walk {
    /* The walk ends once it is above this address. */
    uintptr_t limit;
    uintptr_t outermost;
    bool saw_signal;
};

#ifdef __arm__
/* ARM's unwinder does not mark signal frames, so this looks for the call to sigreturn itself. */
static bool is_signal_frame(struct _Unwind_Context *frame)
{
    uint32_t code = 0;
    if (_Unwind_GetIP(frame))
        memcpy(&code, (const void *)_Unwind_GetIP(frame), sizeof code);
    /* "mov r7, #119" and "mov r7, #173", as ARM and as Thumb instructions. */
    return code == 0xe3a07077 || code == 0xe3a070ad || code == 0x0777f04f || code == 0x07adf04f;
}
#define FRAME_ADDRESS(frame) _Unwind_GetGR(frame, 13)
#else
static bool is_signal_frame(struct _Unwind_Context *frame)
{
    int was_interrupted = 0;
    _Unwind_GetIPInfo(frame, &was_interrupted);
    return was_interrupted;
}
#define FRAME_ADDRESS(frame) _Unwind_GetCFA(frame)
#endif

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *data)
{
    struct walk *walk = data;
    if (FRAME_ADDRESS(frame) > walk->outermost)
        walk->outermost = FRAME_ADDRESS(frame);
    walk->saw_signal |= is_signal_frame(frame);
    return walk->saw_signal || walk->outermost > walk->limit ? _URC_END_OF_STACK : _URC_NO_REASON;
}

void recurses_start_unwinder(void)
{
    struct walk walk = {.limit = 0};
    _Unwind_Backtrace(visit, &walk);
}

/* The highest stack address that the walk reaches, or zero inside a signal handler. */
uintptr_t recurses_outermost_frame(void)
{
    struct walk walk = {.limit = UINTPTR_MAX};
    stack_t other_stack;
    _Unwind_Backtrace(visit, &walk);
    /* A handler without unwind tables hides its signal frame, and its stack may be anywhere. */
    if (sigaltstack(NULL, &other_stack) == 0 && (other_stack.ss_flags & SS_ONSTACK))
        return 0;
    return walk.saw_signal ? 0 : walk.outermost;
}
