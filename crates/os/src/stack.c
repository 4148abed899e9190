/* Walks the stack with the compiler's unwinder, whose interface on 32-bit ARM is partly macros. */
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <unwind.h>

/* unwinder.rs has the same struct. */
struct walk {
    /* The start of a function to look for. */
    uintptr_t function;
    /* The highest stack address that was reached. */
    uintptr_t outermost;
    bool saw_function;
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
    /* The lowest bit of a function's address marks Thumb code. */
    walk->saw_function |= (_Unwind_GetRegionStart(frame) | 1) == (walk->function | 1);
    walk->saw_signal |= is_signal_frame(frame);
    return walk->saw_function || !walk->function ? _URC_END_OF_STACK : _URC_NO_REASON;
}

/* With no function to look for, this stops at the first frame. */
void recurses_walk_stack(struct walk *walk)
{
    _Unwind_Backtrace(visit, walk);
}
