/* What is wrong with an image. */
#ifndef NESROM_CHECK_H
#define NESROM_CHECK_H

#include <nesrom/image.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum nesrom_severity {
    NESROM_SEVERITY_NONE = 0,
    NESROM_SEVERITY_NOTE = 1,
    NESROM_SEVERITY_WARNING = 2,
    NESROM_SEVERITY_ERROR = 3 /* a correct emulator cannot load the image properly */
} nesrom_severity;

/* Made by the library, which may add members at the end. Valid during the callback only. */
typedef struct nesrom_finding {
    const char *id;      /* the check's permanent name, such as "dirty-header" */
    const char *message; /* what is wrong, and what that does to the game, in English that may
                            change and may name nesrom's commands */
    const char *repair;  /* the nesrom command that repairs it, less the file ("fix --trim"); or
                            NULL */
    nesrom_severity severity;
} nesrom_finding;

typedef void nesrom_finding_fn(const nesrom_finding *finding, void *context);

/* Checks a parsed image, calls `report` for each finding and returns the worst severity.
 * `image` must be as nesrom_image_parse() left it. The checks that need a database, a device or a
 * run of the code are not made. `report` and `context` may be NULL. */
NESROM_API nesrom_severity nesrom_image_check(const nesrom_image *image, nesrom_finding_fn *report,
                                              void *context);

#ifdef __cplusplus
}
#endif
#endif
