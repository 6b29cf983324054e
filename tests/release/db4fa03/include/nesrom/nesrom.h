/* libnesrom reads and checks NES cartridge images. This header includes the whole API.
 *
 * These rules hold for every function unless its own comment says otherwise:
 *  - It does no I/O, allocates nothing and keeps no state, so any thread may call it at any time.
 *  - Pointer arguments must not be NULL.
 *  - A returned string is static, NUL-terminated UTF-8.
 *  - On failure, output arguments are left as they were.
 *
 * Later releases add functions and enum values, and give meaning to `reserved` members. They
 * change nothing that is here. Start a struct that you fill yourself from zeros: `= {0}` in C, `=
 * {}` in C++.
 */
#ifndef NESROM_NESROM_H
#define NESROM_NESROM_H

#include <nesrom/base.h>
#include <nesrom/check.h>
#include <nesrom/hardware.h>
#include <nesrom/header.h>
#include <nesrom/image.h>

#endif
