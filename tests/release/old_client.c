/* A client of release db4fa03. It is compiled against that release's headers, calls each of its
 * functions, and runs on today's shared library. The values are those of the NES 2.0 standard. */
#include <nesrom/nesrom.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* The library must not write past a struct as the old headers declare it. */
#define GUARD 0x5AA55AA5U

static uint8_t file[16 + 32768 + 8192 + 128];

static void put_header(const char *from_byte_4, size_t size) {
    memset(file, 0, sizeof file);
    memcpy(file, (const uint8_t[]){'N', 'E', 'S', 0x1A}, 4);
    memcpy(file + 4, from_byte_4, size);
}

static void parses(void **state) {
    (void)state;
    struct {
        nesrom_image image;
        unsigned guard;
    } out = {.guard = GUARD};
    put_header("\x02\x01\x43\x08\x10\x00\x70\x00\x01\x00\x00\x08", 12);
    memcpy(file + sizeof file - 128, "Title", sizeof "Title");
    assert_int_equal(nesrom_image_parse(file, sizeof file, &out.image), NESROM_OK);
    assert_int_equal(out.guard, GUARD);

    const nesrom_header *header = &out.image.header;
    assert_int_equal(out.image.format, NESROM_FORMAT_NES2);
    assert_int_equal(header->mapper, 4);
    assert_int_equal(header->submapper, 1);
    assert_int_equal(header->prg_nvram, 8192);
    assert_int_equal(header->timing, NESROM_TIMING_PAL);
    assert_int_equal(nesrom_header_get(header, NESROM_FIELD_EXPANSION), 8);
    assert_true(header->battery);
    assert_ptr_equal(out.image.prg.data, file + 16);
    assert_int_equal(out.image.chr.size, 8192);
    assert_int_equal(out.image.other_mapper, -1);
    assert_int_equal(nesrom_image_title(&out.image).size, 5);
    assert_int_equal(nesrom_board_nametables(header), NESROM_NAMETABLES_MAPPER);

    assert_int_equal(nesrom_image_parse(file, 15, &out.image), NESROM_ERROR_TOO_SHORT);
    assert_int_equal(nesrom_image_parse(file + 1, 16, &out.image), NESROM_ERROR_NOT_NES);
}

static void edits(void **state) {
    (void)state;
    nesrom_header header;
    nesrom_format format;
    uint8_t bytes[NESROM_HEADER_SIZE];
    put_header("\x02\x01\x01", 3);
    assert_int_equal(nesrom_header_decode(file, sizeof file, &header, &format), NESROM_OK);
    assert_int_equal(format, NESROM_FORMAT_INES);
    assert_true(header.assumed & NESROM_FIELD_BIT(NESROM_FIELD_TIMING));
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_MAPPER, 0x123), NESROM_OK);
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_MAPPER, 4096), NESROM_ERROR_RANGE);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_INES, bytes), NESROM_ERROR_RANGE);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_ARCHAIC, bytes),
                     NESROM_ERROR_ARGUMENT);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_NES2, bytes), NESROM_OK);
    assert_memory_equal(bytes + 4, "\x02\x01\x31\x28\x01", 5);
}

typedef struct wanted {
    const char *from_byte_4; /* 12 bytes */
    size_t size;
    const char *id, *repair;
    nesrom_severity severity;
    unsigned seen;
} wanted;

static void compare(const nesrom_finding *finding, void *context) {
    wanted *w = context;
    if (strcmp(finding->id, w->id) != 0)
        return;
    w->seen++;
    assert_true(strlen(finding->message) > 20);
    assert_int_equal(finding->severity, w->severity);
    if (w->repair)
        assert_string_equal(finding->repair, w->repair);
    else
        assert_null(finding->repair);
}

static void finds_with_the_same_repairs(void **state) {
    (void)state;
    enum { WHOLE = 16 + 32768 + 8192 };
    const nesrom_severity note = NESROM_SEVERITY_NOTE, warning = NESROM_SEVERITY_WARNING,
                          error = NESROM_SEVERITY_ERROR;
    wanted cases[] = {
        {"\2\1\0DiskDude!", WHOLE, "dirty-header", "fix", warning},
        {"\2\1\0\0\0\0\0\0\0\0\0\0", WHOLE - 9, "truncated", "fix --pad", error},
        {"\2\1\0\0\0\0\0\0\0\0\0\0", WHOLE + 9, "trailing-data", "fix --trim", warning},
        {"\2\1\0\0\0\0\0\0\0\0\0\0", WHOLE + 128, "trailing-title", "set title=", note},
        {"\2\1\0\10\0\0\0\0\200\0\0\0", WHOLE, "reserved-bits", "fix --clear-reserved", warning},
        {"\2\1\2\0\0\0\20\0\0\0\0\0", WHOLE, "ines-byte-conflict", "convert --to nes2", note},
        {"\2\1\2\10\0\0\7\0\0\0\0\0", WHOLE, "battery-without-nvram", "set prg_nvram=8k prg_ram=0",
         warning},
        {"\2\1\0\10\17\0\0\0\0\0\0\0", WHOLE, "unknown-mapper", NULL, warning},
        {"\0\1\0\10\0\0\0\0\0\0\0\0", WHOLE, "zero-prg", NULL, error},
    };
    for (wanted *w = cases; w < cases + sizeof cases / sizeof *cases; w++) {
        nesrom_image image;
        put_header(w->from_byte_4, 12);
        memcpy(file + WHOLE, "Title", sizeof "Title");
        assert_int_equal(nesrom_image_parse(file, w->size, &image), NESROM_OK);
        assert_true(nesrom_image_check(&image, compare, w) >= w->severity);
        assert_int_equal(w->seen, 1);
    }
}

static void describes_hardware(void **state) {
    (void)state;
    nesrom_image image;
    struct {
        nesrom_vs_unit unit;
        unsigned guard;
    } out = {.guard = GUARD};
    put_header("\x02\x01\x30\x69\x00\x00\x00\x00\x00\x09", 10);
    assert_int_equal(nesrom_image_parse(file, sizeof file, &image), NESROM_OK);
    assert_true(nesrom_image_vs_unit(&image, 0, &out.unit));
    assert_int_equal(out.guard, GUARD);
    assert_int_equal(out.unit.signature, 0x3D);
    assert_true(out.unit.swaps_registers);
    assert_int_equal(nesrom_timing_clock(NESROM_TIMING_DENDY)->vblank_scanline, 291);
}

static void names_things(void **state) {
    (void)state;
    assert_memory_equal(nesrom_version(), "1.", 2);
    assert_string_equal(nesrom_board_name(4), "MMC3");
    assert_string_equal(nesrom_field_name(NESROM_FIELD_CHR_NVRAM), "chr_nvram");
    assert_string_equal(nesrom_field_label(NESROM_FIELD_TIMING, NESROM_TIMING_PAL), "PAL");
    assert_non_null(strstr(nesrom_status_message(NESROM_ERROR_NOT_NES), "iNES"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parses),
        cmocka_unit_test(edits),
        cmocka_unit_test(finds_with_the_same_repairs),
        cmocka_unit_test(describes_hardware),
        cmocka_unit_test(names_things),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
