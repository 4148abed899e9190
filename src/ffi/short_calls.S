/* The busiest variadic calls on x86-64, for which setting up a va_list would be much of the work.
 *
 * Some programs print each character with a call of its own. A short format takes at most one
 * argument, which is in a register, so wprintw and printw jump to an ordinary function in printw.rs.
 * For any other they jump to variadic.c, with every argument where it was. */
#if defined(__x86_64__)
.intel_syntax noprefix
.text

.macro ENTRY name, format, to_1, to_2, to_4
.p2align 6
.globl \name
.type \name, @function
\name:
    .cfi_startproc
    test \format, \format
    jz recurses_any_\name
    cmp byte ptr [\format], 0
    je recurses_any_\name
    cmp byte ptr [\format + 1], 0
    je \to_1
    cmp byte ptr [\format + 2], 0
    je \to_2
    cmp byte ptr [\format + 3], 0
    je recurses_any_\name
    cmp byte ptr [\format + 4], 0
    jne recurses_any_\name
    /* Of the formats of four bytes, only "%02" and a letter. */
    mov r10d, [\format]
    shl r10d, 8
    cmp r10d, ('%' | '0' << 8 | '2' << 16) << 8
    je \to_4
    jmp recurses_any_\name
    .cfi_endproc
.size \name, . - \name
.endm

.macro ON_STDSCR length
.Lon_stdscr_\length:
    mov rdx, rsi
    mov rsi, rdi
    mov rdi, [rip + stdscr@GOTPCREL]
    mov rdi, [rdi]
    jmp recurses_print_\length
.endm

.hidden recurses_print_1, recurses_print_2, recurses_print_4
.hidden recurses_any_wprintw, recurses_any_printw
ENTRY wprintw, rsi, recurses_print_1, recurses_print_2, recurses_print_4
ENTRY printw, rdi, .Lon_stdscr_1, .Lon_stdscr_2, .Lon_stdscr_4
.cfi_startproc
ON_STDSCR 1
ON_STDSCR 2
ON_STDSCR 4
.cfi_endproc

/* These two differ only in their documented types. The string and two words stay in their
 * registers, and a pointer leads to the rest. */
.hidden recurses_tparm
.irp name, tparm, tiparm
.p2align 5
.globl \name
.type \name, @function
\name:
    .cfi_startproc
.irp word, r9, r8, rcx
    push \word
    .cfi_adjust_cfa_offset 8
.endr
    mov rcx, rsp
    call recurses_tparm
    add rsp, 24
    .cfi_adjust_cfa_offset -24
    ret
    .cfi_endproc
.size \name, . - \name
.endr
#endif
.section .note.GNU-stack, "", %progbits
