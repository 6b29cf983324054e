/* The public API's contracts, and the hardware figures of the specification. */
#include "allocations.h"
#include "support.h"

#include "core/boards/boards.h"

static uint8_t file[NR_KIB(128)];

static nesrom_image parse(const char *hex, size_t body_kib) {
    nesrom_image image;
    assert_true(nr_parse_hex(hex, file, NESROM_HEADER_SIZE));
    assert_int_equal(nesrom_image_parse(file, NESROM_HEADER_SIZE + NR_KIB(body_kib), &image),
                     NESROM_OK);
    return image;
}

TEST(failures_leave_the_output_alone) {
    nesrom_image image = {.missing = 7};
    uint8_t bytes[NESROM_HEADER_SIZE] = {9};
    assert_int_equal(nesrom_image_parse(NULL, 0, &image), NESROM_ERROR_TOO_SHORT);
    assert_int_equal(nesrom_image_parse("UNIF............", 16, &image), NESROM_ERROR_NOT_NES);
    assert_int_equal(image.missing, 7);
    nesrom_header header = {.prg_rom = 16384, .mapper = 256};
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_INES, bytes), NESROM_ERROR_RANGE);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_ARCHAIC, bytes),
                     NESROM_ERROR_ARGUMENT);
    header.prg_ram = 3000;
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_NES2, bytes), NESROM_ERROR_RANGE);
    assert_int_equal(bytes[0], 9);
}

TEST(a_header_is_built_and_edited_field_by_field) {
    nesrom_header header = {.assumed = UINT32_MAX};
    uint8_t bytes[NESROM_HEADER_SIZE];
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_MAPPER, 2), NESROM_OK);
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_PRG_ROM, 131072), NESROM_OK);
    assert_int_equal(header.chr_ram, 8192);
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_TIMING, NESROM_TIMING_PAL), NESROM_OK);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_INES, bytes), NESROM_OK);
    assert_memory_equal(bytes, "NES\x1A\x08\0\x20\0\0\1\0\0\0\0\0", sizeof bytes);
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_MAPPER, 4096), NESROM_ERROR_RANGE);
    assert_int_equal(nesrom_header_set(&header, (nesrom_field)31, 0), NESROM_ERROR_ARGUMENT);
    assert_int_equal(nesrom_header_set(&header, NESROM_FIELD_SUBMAPPER, 1), NESROM_OK);
    assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_INES, bytes), NESROM_ERROR_RANGE);
}

TEST(an_unknown_size_believes_the_identifier) {
    nesrom_header header;
    nesrom_format format;
    const uint8_t bytes[NESROM_HEADER_SIZE] = "NES\x1A\x02\x01\0\x08\0\x01";
    assert_int_equal(nesrom_header_decode(bytes, UINT64_MAX, &header, &format), NESROM_OK);
    assert_int_equal(format, NESROM_FORMAT_NES2);
    assert_int_equal(header.prg_rom, 258 * 16384);
}

TEST(the_version_number_is_the_version) {
    unsigned n = NESROM_VERSION_NUMBER;
    assert_string_equal(nr_wordf("%u.%u.%u", n / 10000, n / 100 % 100, n % 100).s,
                        nesrom_version());
}

TEST(every_expansion_device_has_a_label) {
    for (unsigned device = 0; device < 128; device++)
        assert_int_equal(nesrom_field_label(NESROM_FIELD_EXPANSION, device) != NULL,
                         device <= 0x50);
}

TEST(frame_rates_follow_from_the_clocks) {
    for (nesrom_timing timing = 0; timing <= NESROM_TIMING_DENDY; timing++) {
        const nesrom_clock *clock = nesrom_timing_clock(timing);
        /* NTSC skips one dot every other frame. */
        double dots = 341.0 * clock->scanlines - (clock->scanlines == 262 ? 0.5 : 0);
        assert_float_equal(clock->master_hz / clock->ppu_divider / dots, clock->frames_per_second,
                           0.0001);
    }
    assert_int_equal(nesrom_timing_clock(NESROM_TIMING_PAL)->cpu_divider, 16);
    assert_int_equal(nesrom_timing_clock(NESROM_TIMING_DENDY)->vblank_scanline, 291);
    assert_null(nesrom_timing_clock(4));
}

TEST(vs_layouts) {
    nesrom_vs_unit unit;
    nesrom_image dual = parse("4e45531a030230690000000000500000", 64);
    assert_true(nesrom_image_vs_unit(&dual, 1, &unit));
    assert_ptr_equal(unit.prg.data, file + 16 + NR_KIB(24));
    assert_int_equal(unit.prg_address, 0xA000);
    assert_int_equal(unit.chr.size, NR_KIB(16));

    nesrom_image gumshoe = parse("4e45531a36023069000f0000000a0000", 56);
    assert_false(nesrom_image_vs_unit(&gumshoe, 1, &unit));
    assert_true(nesrom_image_vs_unit(&gumshoe, 0, &unit));
    assert_int_equal(unit.prg_alternate.size, NR_KIB(8));
    assert_true(unit.swaps_registers);
    assert_int_equal(unit.signature, 0x1C);

    nesrom_image bungeling_bay = parse("4e45531a36023069000f000000600000", 56);
    assert_true(nesrom_image_vs_unit(&bungeling_bay, 1, &unit));
    assert_int_equal(unit.prg_address, 0xE000);
}

TEST(board_rows_can_all_be_found) {
    unsigned boards = 0;
    for (unsigned mapper = 0; mapper < 4096; mapper++) {
        const nr_board_info *board = nr_board(mapper);
        nr_edits edits = {0};
        nr_arena arena = {0};
        nr_error error = nr_error_in(&arena);
        boards += board != NULL;
        if (board && board->instead && !strchr(board->instead, ' '))
            assert_true(nr_edits_parse(&edits, board->instead, &error));
        nr_arena_free(&arena);
    }
    assert_true(boards > 500);
    assert_string_equal(nesrom_board_name(4), "MMC3");
    assert_non_null(strstr(nr_submapper(4, 3)->name, "MC-ACC"));
    assert_null(nesrom_board_name(4095));
}

static void count_whole_message(const nesrom_finding *finding, void *count) {
    assert_true(nr_ends_with(finding->message, "."));
    ++*(unsigned *)count;
}

TEST(parsing_and_checking_allocate_nothing) {
    unsigned before = system_allocations, findings = 0;
    for (int round = 0; round < 20000; round++) {
        nr_view bytes = random_file();
        nesrom_image image;
        nesrom_image_parse(bytes.data, bytes.size, &image);
        nesrom_image_check(&image, count_whole_message, &findings);
    }
    assert_int_equal(system_allocations, before);
    assert_true(findings > 20000);

    /* The count does see the library's allocations. */
    nesrom_engine_free(nr_host_engine(0));
    assert_true(system_allocations > before);
}

/* No function takes these types, so the comparison of the ABI does not see them. */
_Static_assert(NESROM_MIRRORING_VERTICAL == 1 && NESROM_TIMING_PAL == 1 &&
                   NESROM_TIMING_MULTI == 2 && NESROM_TIMING_DENDY == 3,
               "the numbers of NES 2.0");
_Static_assert(NESROM_CONSOLE_VS == 1 && NESROM_CONSOLE_PLAYCHOICE == 2 &&
                   NESROM_CONSOLE_VT01 == 5 && NESROM_CONSOLE_NETWORK == 12,
               "the numbers of NES 2.0");

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failures_leave_the_output_alone),
        cmocka_unit_test(a_header_is_built_and_edited_field_by_field),
        cmocka_unit_test(an_unknown_size_believes_the_identifier),
        cmocka_unit_test(the_version_number_is_the_version),
        cmocka_unit_test(every_expansion_device_has_a_label),
        cmocka_unit_test(frame_rates_follow_from_the_clocks),
        cmocka_unit_test(vs_layouts),
        cmocka_unit_test(board_rows_can_all_be_found),
        cmocka_unit_test(parsing_and_checking_allocate_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
