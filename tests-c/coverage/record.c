/* A module for LD_AUDIT. It appends to the file that RECORDED_CALLS names each function that the
 * program itself calls in a shared library.
 *
 * With lazy binding, the loader looks a function up at the moment of its first call, and tells
 * this module then. So a function that is imported and never called is not recorded. */
#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

unsigned la_version(unsigned version) { return version; }

unsigned la_objopen(struct link_map *object, Lmid_t space, uintptr_t *cookie)
{
    (void)space, (void)cookie;
    /* The program is the one object without a name. Calls between libraries are left out. */
    return *object->l_name ? LA_FLG_BINDTO : LA_FLG_BINDFROM;
}

#if __ELF_NATIVE_CLASS == 64
#define la_symbind la_symbind64
#else
#define la_symbind la_symbind32
#endif

uintptr_t la_symbind(ElfW(Sym) *symbol, unsigned index, uintptr_t *from, uintptr_t *to,
                     unsigned *flags, const char *name)
{
    (void)index, (void)from, (void)to;
    /* Looking a function up with dlsym does not call it. */
    if (!(*flags & LA_SYMB_DLSYM)) {
        /* The file is opened each time, so that the program never sees a descriptor of ours. */
        int file = open(getenv("RECORDED_CALLS"), O_WRONLY | O_APPEND | O_CREAT, 0600);
        if (dprintf(file, "%s\n", name) < 0)
            abort();
        close(file);
    }
    return symbol->st_value;
}
