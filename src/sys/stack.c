/* The unwinder's stack walk, under another name: in Rust its own name is taken by a stand-in
 * (see codegen/linking.rs). */
#include <unwind.h>

_Unwind_Reason_Code recurses_walk_stack(_Unwind_Trace_Fn visit, void *walk)
{
    return _Unwind_Backtrace(visit, walk);
}
