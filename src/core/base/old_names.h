/* Names from before UTF-8, as old zips have them. */
#ifndef NR_BASE_OLD_NAMES_H
#define NR_BASE_OLD_NAMES_H

#include "core/base/bytes.h"

typedef enum nr_name_sign {
    NR_NAME_SAYS_NOTHING, /* it can be read as Shift-JIS and as CP437 */
    NR_NAME_IS_JAPANESE,
    NR_NAME_IS_NOT_SHIFT_JIS
} nr_name_sign;

/* For a name that is not UTF-8. The names of one zip have one encoding: Shift-JIS if one of them is
 * Japanese and none speaks against it, and else CP437. */
nr_name_sign nr_weigh_old_name(const char *name);

#endif
