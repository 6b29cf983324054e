/* Version, status codes and byte views. */
#ifndef NESROM_BASE_H
#define NESROM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NESROM_VERSION "1.1.0"
/* The same for #if: major * 10000 + minor * 100 + patch. */
#define NESROM_VERSION_NUMBER 10100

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
    NESROM_ERROR_ARGUMENT = 4,  /* an argument that the function does not take */

    /* Only the engine gives these. */
    NESROM_ERROR_MEMORY = 5,
    NESROM_ERROR_TOO_LARGE = 6,       /* the input or the result is over 256 MiB */
    NESROM_ERROR_NOT_CARTRIDGE = 7,   /* it is some other kind of file */
    NESROM_ERROR_DAMAGED = 8,         /* a container, patch or database cannot be read */
    NESROM_ERROR_FIELDS_UNKNOWN = 9,  /* nothing says what its board or its sizes are */
    NESROM_ERROR_UNSUITABLE = 10,     /* the request cannot be carried out on this file */
    NESROM_ERROR_WOULD_LOSE = 11,     /* the outcome's `losses` say what */
    NESROM_ERROR_UNREPAIRED = 12,     /* it has an error finding that has no certain repair */
    NESROM_ERROR_WRONG_GAME = 13,     /* the patch is for another game */
    NESROM_ERROR_DEVICE_REFUSES = 14, /* no copy of the game would load on the device */
    NESROM_ERROR_NOT_IN_PLACE = 15,   /* the result cannot go in place, but can go elsewhere */
    NESROM_ERROR_NAME_TAKEN = 16,     /* another input of the batch gives a file of that name */
    NESROM_ERROR_NOT_DATABASE = 17,
    NESROM_ERROR_NEWER_FORMAT = 18, /* a later release stored it */
    NESROM_ERROR_IO = 19            /* the caller could not read a file that was needed */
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

/* A permanent name for a status, such as "would-lose". Never NULL. */
NESROM_API const char *nesrom_status_name(nesrom_status status);

#ifdef __cplusplus
}
#endif
#endif
