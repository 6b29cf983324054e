/* Version, status codes and byte views. */
#ifndef NESROM_BASE_H
#define NESROM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NESROM_VERSION "1.0.0"
/* The same for #if: major * 10000 + minor * 100 + patch. */
#define NESROM_VERSION_NUMBER 10000

#if defined(_WIN32) && defined(NESROM_BUILDING_SHARED)
#define NESROM_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define NESROM_API __attribute__((visibility("default")))
#else
#define NESROM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum nesrom_status {
    NESROM_OK = 0,
    NESROM_ERROR_TOO_SHORT = 1, /* fewer than 16 bytes */
    NESROM_ERROR_NOT_NES = 2,   /* does not start with "NES" $1A */
    NESROM_ERROR_RANGE = 3,     /* a value that the format cannot hold */
    NESROM_ERROR_ARGUMENT = 4   /* a format or field that the function does not take */
} nesrom_status;

/* Bytes that belong to someone else. `data` may be NULL when `size` is 0. */
typedef struct nesrom_view {
    const uint8_t *data;
    size_t size;
} nesrom_view;

/* The version of the library in use, which may be newer than NESROM_VERSION. */
NESROM_API const char *nesrom_version(void);

/* A phrase for a status, such as "not an iNES or NES 2.0 image". Never NULL. */
NESROM_API const char *nesrom_status_message(nesrom_status status);

#ifdef __cplusplus
}
#endif
#endif
