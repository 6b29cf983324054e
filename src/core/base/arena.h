/* The memory of one job, which is all freed together.
 *
 * An allocation that fails sets `failed`, which then stays set. So code need only avoid using the
 * NULL that it got: whoever owns the arena tests `failed` at the end, and throws the result away.
 */
#ifndef NR_BASE_ARENA_H
#define NR_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/* All zero stands for malloc() and free(). */
typedef struct nr_allocator {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *memory);
    void *context;
} nr_allocator;

/* Zeroed memory that belongs to no arena, or NULL. */
void *nr_allocate(const nr_allocator *allocator, size_t size);
/* NULL is allowed. */
void nr_release(const nr_allocator *allocator, void *memory);

/* Starts zeroed, or with an allocator. It must not move while buffers or texts point to it. */
typedef struct nr_arena {
    nr_allocator allocator;
    struct nr_block *blocks;
    char *spare; /* the unused end of the block that small allocations share */
    size_t spare_size;
    bool fixed; /* it has only the storage that it was given */
    bool failed;
} nr_arena;

/* An arena that never allocates, and needs no freeing. */
nr_arena nr_arena_in(max_align_t *storage, size_t size);
/* Frees all its memory. It can then be used again. */
void nr_arena_free(nr_arena *arena);

/* Zeroed memory that lasts as long as the arena, or NULL. */
void *nr_alloc(nr_arena *arena, size_t size);
#define NR_NEW(arena, type) ((type *)nr_alloc(arena, sizeof(type)))

/* Blocks are for large data: they are not zeroed, and can be resized or freed early. Resizing NULL
 * makes a block. Where resizing fails it returns NULL, and the old block stays. */
void *nr_block_resize(nr_arena *arena, void *block, size_t size);
/* NULL is allowed. */
void nr_block_free(nr_arena *arena, void *block);

#endif
