/* The header in front of each array of a pool. */
#ifndef CYSIMPLEX_BLOCK_H
#define CYSIMPLEX_BLOCK_H

#include <stddef.h>

#if defined(CYSIMPLEX_ASSERTIONS) && defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#endif

typedef struct Block {
    struct Block *previous, *next;
#ifdef CYSIMPLEX_ASSERTIONS
    size_t count;
    /* AddressSanitizer takes the header for a part of the array, so it would miss index -1 without this.
       It is longer than any item, and keeps the array aligned. */
    char guard[128 - 3 * sizeof(size_t)];
#endif
} Block;

#ifdef CYSIMPLEX_ASSERTIONS
static inline void seal_block(Block *block, size_t count) {
    block->count = count;
    ASAN_POISON_MEMORY_REGION(block->guard, sizeof block->guard);
}

static inline int has_item(const void *array, size_t index) { return index < ((const Block *)array - 1)->count; }
#else
#define seal_block(block, count) ((void)0)
#define has_item(array, index) 1
#endif

#endif
