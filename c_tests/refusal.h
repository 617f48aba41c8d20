/* An allocator that refuses one chosen request, in place of the C library's. It needs _GNU_SOURCE. */
#ifndef REFUSAL_H
#define REFUSAL_H

#include <errno.h>
#include <malloc.h>

/* A request of this size follows the problem. The one that brings `countdown` to zero is refused. */
enum { LARGE_REQUEST = 8 << 10 };
static _Atomic long countdown;

static int is_refused(size_t size) { return size >= LARGE_REQUEST && --countdown == 0; }

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

void *malloc(size_t size) { return is_refused(size) ? NULL : __libc_malloc(size); }

void *calloc(size_t count, size_t size) { return is_refused(count * size) ? NULL : __libc_calloc(count, size); }

void *realloc(void *block, size_t size) {
    return size > malloc_usable_size(block) && is_refused(size) ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = is_refused(size) ? NULL : __libc_memalign(alignment, size);
    return *block ? 0 : ENOMEM;
}

#endif
