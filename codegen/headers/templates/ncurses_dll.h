/* Linkage markers that programs borrow from ncurses. On ELF they add nothing. */
#ifndef NCURSES_DLL_H_incl
#define NCURSES_DLL_H_incl 1

#define NCURSES_API
#define NCURSES_EXPORT_GENERAL_EXPORT
#define NCURSES_EXPORT_GENERAL_IMPORT
#define NCURSES_PUBLIC_VAR(name) _nc_##name
#define NCURSES_IMPEXP
#define NCURSES_EXPORT(type) type
#define NCURSES_EXPORT_VAR(type) type
#define NCURSES_WRAPPED_VAR(type, name) extern type NCURSES_PUBLIC_VAR(name)(void)

#endif
