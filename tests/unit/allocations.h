/* Counts the calls of malloc() and its kin in the library. The linker sends them here, for the
 * tests that cmake/tests.cmake names. */
#ifndef TESTS_UNIT_ALLOCATIONS_H
#define TESTS_UNIT_ALLOCATIONS_H

#include <stddef.h>

static volatile unsigned system_allocations;

// NOLINTBEGIN(bugprone-reserved-identifier,misc-definitions-in-headers): the linker's names.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size) {
    system_allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    system_allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    system_allocations++;
    return __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier,misc-definitions-in-headers)

#endif
