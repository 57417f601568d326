// The bundled OpenBLAS imports this library in place of kernel32. libraries.sh says which of its imports end here.
#include "runtime.h"

#include <string.h>
#include <windows.h>

#include "system.h"

// OpenBLAS asks this as it loads. With one thread it starts none, so it cannot fail to.
DWORD WINAPI fillet_GetEnvironmentVariableA(LPCSTR name, LPSTR value, DWORD size) {
    if (strcmp(name, "OPENBLAS_NUM_THREADS") != 0) return GetEnvironmentVariableA(name, value, size);
    return strlen(strcpy(value, "1"));
}

void *fillet_blas_symbol(const char *name) {
    // OpenBLAS exports none of these, so the build takes their places from its table of symbols.
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {
#include "blas_symbols.inc"
    };
    for (size_t k = 0; k < sizeof symbols / sizeof *symbols; k++)
        if (strcmp(name, symbols[k].name) == 0) return (char *)GetModuleHandleA("fillet_blas.dll") + symbols[k].offset;
    return NULL;
}

void *fillet_map(size_t bytes) { return VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE); }

// Windows promises no more memory than it has, or than a job may take. The page file can grow, so only a trial tells.
bool fillet_has_room(size_t bytes) {
    if (bytes < SMALL) return true;
    void *trial = bytes + JVM_HEADROOM > bytes ? fillet_map(bytes + JVM_HEADROOM) : NULL;
    return trial != NULL && VirtualFree(trial, 0, MEM_RELEASE);
}
