/* Names the files that people take for cartridge images. */
#include "core/formats/container.h"

#include <string.h>

#define DISK "a Famicom Disk System disk, not a cartridge image; use a tool for FDS disks"
#define MUSIC "NSF music, not a cartridge image; open it in an NSF player"
#define PATCH(kind) kind " patch, not a cartridge image; apply it to one with 'nesrom patch'"
#define PACKED(kind) kind " archive, which nesrom does not open; unpack it first"

static const struct {
    const char *magic, *what;
} other_files[] = {
    {"FDS\x1A", DISK},
    {"\x01*NINTENDO-HVC*", DISK},
    {"NESM\x1A", MUSIC},
    {"NSFE", MUSIC},
    {"PATCH", PATCH("an IPS")},
    {"BPS1", PATCH("a BPS")},
    {"UPS1", PATCH("a UPS")},
    {"PK\x03\x04", "a zip archive where a single image is needed; unpack it first"},
    {"7z\xBC\xAF", "a 7z archive where a single image is needed; unpack it first"},
    {"Rar!", PACKED("a RAR")},
    {"\x1F\x8B\x08", PACKED("a gzip")},
    {"\x89PNG", "a PNG picture, not a cartridge image"},
    {"\xFF\xD8\xFF", "a JPEG picture, not a cartridge image"},
    {"%PDF", "a PDF document, not a cartridge image"},
    {"version https://git-lfs", "a Git LFS pointer; fetch the file with 'git lfs pull'"},
};

static bool is_text(nr_view bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] == 0xFF ||
            (bytes.data[i] < 0x20 && (bytes.data[i] < 9 || bytes.data[i] > 13)))
            return false;
    return bytes.size < NR_KIB(4) || !nr_is_uniform(bytes);
}

static bool is_html(nr_view start) {
    nr_text text = {{0}};
    memcpy(text.s, start.data, NR_MIN(start.size, sizeof text.s - 1));
    return nr_contains(text.s, "<html") || nr_contains(text.s, "<!doctype html");
}

static const char *describe(nr_view bytes) {
    for (size_t i = 0; i < NR_COUNT(other_files); i++)
        if (nr_starts_with(bytes, other_files[i].magic))
            return other_files[i].what;
    if (!is_text(nr_slice(bytes, 0, NR_KIB(4))) || !is_text(nr_last(bytes, NR_KIB(4))))
        return NULL;
    return is_html(bytes) ? "an HTML page, not a cartridge image; the download probably failed, so "
                            "try it again"
                          : "a text file, not a cartridge image";
}

bool nr_describe_other_file(nr_view bytes, nr_text *description) {
    const char *what = bytes.size ? describe(bytes) : "an empty file; copy or download it again";
    if (what)
        *description = nr_textf("this is %s", what);
    return what != NULL;
}
