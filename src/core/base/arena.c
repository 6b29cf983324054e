#include "core/base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Small allocations share blocks of this size. In a debug build each has a block of its own, so
 * that a sanitizer sees its bounds and a test can make each one fail. */
#ifdef NDEBUG
#define SHARED_BLOCK_SIZE 4096U
#else
#define SHARED_BLOCK_SIZE 0U
#endif

#define ALIGNMENT _Alignof(max_align_t)

typedef struct nr_block {
    struct nr_block *previous, *next;
    size_t size;
    max_align_t data[];
} nr_block;

static void *allocate(const nr_allocator *allocator, size_t size) {
    return allocator->allocate ? allocator->allocate(allocator->context, size) : malloc(size);
}

void *nr_allocate(const nr_allocator *allocator, size_t size) {
    void *memory = allocate(allocator, size);
    return memory ? memset(memory, 0, size) : NULL;
}

void nr_release(const nr_allocator *allocator, void *memory) {
    if (!allocator->release)
        free(memory);
    else if (memory)
        allocator->release(allocator->context, memory);
}

nr_arena nr_arena_in(max_align_t *storage, size_t size) {
    return (nr_arena){.spare = (char *)storage, .spare_size = size, .fixed = true};
}

void nr_arena_free(nr_arena *arena) {
    for (nr_block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        nr_release(&arena->allocator, block);
    }
    *arena = (nr_arena){.allocator = arena->allocator};
}

static nr_block *block_of(void *data) {
    return (nr_block *)(void *)((char *)data - offsetof(nr_block, data));
}

void nr_block_free(nr_arena *arena, void *block) {
    if (!block)
        return;
    nr_block *old = block_of(block);
    if (old->next)
        old->next->previous = old->previous;
    if (old->previous)
        old->previous->next = old->next;
    else
        arena->blocks = old->next;
    nr_release(&arena->allocator, old);
}

void *nr_block_resize(nr_arena *arena, void *block, size_t size) {
    bool possible = !arena->fixed && size <= SIZE_MAX - sizeof(nr_block);
    nr_block *made = possible ? allocate(&arena->allocator, sizeof *made + size) : NULL;
    if (!made) {
        arena->failed = true;
        return NULL;
    }
    made->previous = NULL;
    made->next = arena->blocks;
    made->size = size;
    if (made->next)
        made->next->previous = made;
    arena->blocks = made;
    if (block) {
        size_t old_size = block_of(block)->size;
        memcpy(made->data, block, old_size < size ? old_size : size);
        nr_block_free(arena, block);
    }
    return made->data;
}

void *nr_alloc(nr_arena *arena, size_t size) {
    if (size >= arena->spare_size) {
        if (size + 1 > SHARED_BLOCK_SIZE / 2) {
            void *own = nr_block_resize(arena, NULL, size);
            return own ? memset(own, 0, size) : NULL;
        }
        char *shared = nr_block_resize(arena, NULL, SHARED_BLOCK_SIZE);
        if (!shared)
            return NULL;
        arena->spare = shared;
        arena->spare_size = SHARED_BLOCK_SIZE;
    }
    /* The spare size is a multiple of the alignment too, so the rounded size still fits. */
    size_t rounded = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    void *memory = arena->spare;
    arena->spare += rounded;
    arena->spare_size -= rounded;
    return memset(memory, 0, size);
}
