/* The functions of a thin library. Each is one jump through a table, which open_core.c fills.
 * packaging/link writes thin.inc, with a FUNCTION line for each name. */

#if defined(__aarch64__)
#define LARGEST_PAGE 65536
#else
#define LARGEST_PAGE 4096
#endif

/* Jumps to the address in `slot`, and changes no register that can hold an argument. */
.macro JUMP slot
#if defined(__x86_64__)
    jmp *\slot(%rip)
#elif defined(__i386__)
    call .Lload_pc
1:  jmp *(\slot - 1b)(%ecx)
#elif defined(__aarch64__)
    adrp x16, \slot
    ldr x16, [x16, :lo12:\slot]
    br x16
#elif defined(__arm__)
    ldr ip, 2f
1:  ldr pc, [pc, ip]
2:  .word \slot - (1b + 8)
#else
#error "This architecture needs a jump."
#endif
.endm

.macro FUNCTION name, version
.section .rodata
    .asciz "\name", "\version"
.bss
.Lslot_\name: .skip __SIZEOF_POINTER__
.text
.balign 8
.globl \name
.type \name, %function
\name:
    JUMP .Lslot_\name
.size \name, . - \name
.endm

.macro HIDDEN name
.globl \name
.hidden \name
\name:
.endm

.section .rodata
HIDDEN thin_names
/* The table has whole pages to itself, so that it can be made read-only. */
.bss
.balign LARGEST_PAGE
HIDDEN thin_table

.text
#if defined(__arm__)
.arm
#endif
.cfi_startproc
#if defined(__i386__)
.Lload_pc:
    mov (%esp), %ecx
    ret
#endif
#include "thin.inc"
.cfi_endproc

.section .rodata
    .byte 0
.bss
.balign LARGEST_PAGE
HIDDEN thin_table_end

.section .note.GNU-stack, "", %progbits
