/* Half of the time to load a model goes to the first touch of each page. So there is one heap,
 * which grows in large steps, keeps what is freed, and asks for huge pages. */
#include "app/heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, OWN_MAPPING_MB = 32, STEP_MB = 96, KEPT_MB = 256 };

void heap_prepare(void)
{
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_MB * MEGABYTE);
    mallopt(M_TOP_PAD, STEP_MB * MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, KEPT_MB * MEGABYTE);
    /* This makes the heap take its first step. */
    char *volatile first = malloc(MEGABYTE);
    const char *end = sbrk(0);
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    char *start = first ? first + (page - (uintptr_t)first % page) : NULL;
    if (start && (uintptr_t)start < (uintptr_t)end)
        madvise(start, (uintptr_t)end - (uintptr_t)start, MADV_HUGEPAGE);
    free(first);
}

void heap_release(void)
{
    malloc_trim(0);
}
#else
void heap_prepare(void)
{
}

void heap_release(void)
{
}
#endif
