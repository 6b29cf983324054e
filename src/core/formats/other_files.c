/* Names the files that people take for cartridge images. */
#include "core/formats/container.h"

#include <string.h>

/* Each is the kind, for programs, and the description, for people. */
#define DISK "disk", "a Famicom Disk System disk, not a cartridge image; use a tool for FDS disks"
#define MUSIC "music", "NSF music, not a cartridge image; open it in an NSF player"
#define PATCH(kind) "patch", kind " patch, not a cartridge image; apply it to one"
#define PACKED(kind) "archive", kind " archive, which cannot be opened here; unpack it first"

typedef struct other_file {
    const char *magic, *kind, *description;
} other_file;

static const other_file other_files[] = {
    {"FDS\x1A", DISK},
    {"\x01*NINTENDO-HVC*", DISK},
    {"NESM\x1A", MUSIC},
    {"NSFE", MUSIC},
    {"PATCH", PATCH("an IPS")},
    {"BPS1", PATCH("a BPS")},
    {"UPS1", PATCH("a UPS")},
    {"PK\x03\x04", PACKED("a zip")},
    {"7z\xBC\xAF", PACKED("a 7z")},
    {"Rar!", PACKED("a RAR")},
    {"\x1F\x8B\x08", PACKED("a gzip")},
    {"\x89PNG", "picture", "a PNG picture, not a cartridge image"},
    {"\xFF\xD8\xFF", "picture", "a JPEG picture, not a cartridge image"},
    {"%PDF", "document", "a PDF document, not a cartridge image"},
    {"version https://git-lfs", "pointer", "a Git LFS pointer; fetch the file with 'git lfs pull'"},
};

static bool is_text(nr_view bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] == 0xFF ||
            (bytes.data[i] < 0x20 && (bytes.data[i] < 9 || bytes.data[i] > 13)))
            return false;
    return bytes.size < NR_KIB(4) || !nr_is_uniform(bytes);
}

static bool is_html(nr_view start) {
    char text[640] = "";
    memcpy(text, start.data, NR_MIN(start.size, sizeof text - 1));
    return nr_contains(text, "<html") || nr_contains(text, "<!doctype html");
}

static const other_file *recognise(nr_view bytes) {
    static const other_file empty = {NULL, "empty", "an empty file; copy or download it again"};
    static const other_file text = {NULL, "text", "a text file, not a cartridge image"};
    static const other_file html = {
        NULL, "text",
        "an HTML page, not a cartridge image; the download probably failed, so try it again"};
    if (!bytes.size)
        return &empty;
    for (size_t i = 0; i < NR_COUNT(other_files); i++)
        if (nr_starts_with(bytes, other_files[i].magic))
            return &other_files[i];
    if (!is_text(nr_slice(bytes, 0, NR_KIB(4))) || !is_text(nr_last(bytes, NR_KIB(4))))
        return NULL;
    return is_html(bytes) ? &html : &text;
}

bool nr_describe_other_file(nr_view bytes, nr_error *error) {
    const other_file *other = recognise(bytes);
    if (other)
        (void)nr_not_a_cart(error, other->kind, "this is %s", other->description);
    return other != NULL;
}
