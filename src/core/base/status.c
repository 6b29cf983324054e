/* The version, and the words for statuses and confidences. */
#include "core/base/text.h"

static const struct {
    const char *name, *message;
} statuses[] = {
    [NESROM_OK] = {"ok", "no error"},
    [NESROM_ERROR_TOO_SHORT] = {"too-short", "shorter than a 16-byte header"},
    [NESROM_ERROR_NOT_NES] = {"not-nes", "not an iNES or NES 2.0 image"},
    [NESROM_ERROR_RANGE] = {"range", "a value does not fit the header format"},
    [NESROM_ERROR_ARGUMENT] = {"argument", "invalid argument"},
    [NESROM_ERROR_MEMORY] = {"memory", "out of memory"},
    [NESROM_ERROR_TOO_LARGE] = {"too-large", "over the size limit"},
    [NESROM_ERROR_NOT_CARTRIDGE] = {"not-cartridge", "not a cartridge image"},
    [NESROM_ERROR_DAMAGED] = {"damaged", "the file is damaged"},
    [NESROM_ERROR_FIELDS_UNKNOWN] = {"fields-unknown", "the board or the sizes are not known"},
    [NESROM_ERROR_UNSUITABLE] = {"unsuitable", "that cannot be done to this file"},
    [NESROM_ERROR_WOULD_LOSE] = {"would-lose", "information would be lost"},
    [NESROM_ERROR_UNREPAIRED] = {"unrepaired", "an error has no certain repair"},
    [NESROM_ERROR_WRONG_GAME] = {"wrong-game", "the patch is for another game"},
    [NESROM_ERROR_DEVICE_REFUSES] = {"device-refuses", "the device cannot load this game"},
    [NESROM_ERROR_NOT_IN_PLACE] = {"not-in-place", "the result cannot be stored in place"},
    [NESROM_ERROR_NAME_TAKEN] = {"name-taken", "another input gives a file of that name"},
    [NESROM_ERROR_NOT_DATABASE] = {"not-database", "not a database of NES games"},
    [NESROM_ERROR_NEWER_FORMAT] = {"newer-format", "stored by a later release"},
    [NESROM_ERROR_IO] = {"io", "a file could not be read or written"},
};

const char *nesrom_version(void) {
    return NESROM_VERSION;
}

const char *nesrom_status_message(nesrom_status status) {
    return (unsigned)status < NR_COUNT(statuses) ? statuses[status].message : "unknown status";
}

const char *nesrom_status_name(nesrom_status status) {
    return (unsigned)status < NR_COUNT(statuses) ? statuses[status].name : "unknown";
}

const char *nr_confidence_name(nesrom_confidence confidence) {
    static const char *const names[] = {"low", "medium", "high"};
    return names[confidence];
}
