/* Seeded properties of the parser, the encoder and the editing commands. */
#include "support.h"

#include "core/lint/lint.h"

TEST(any_header_at_any_size_parses_into_adjacent_areas) {
    for (int round = 0; round < 30000; round++) {
        nr_view file = random_file();
        if (round % 2)
            file.size = NESROM_HEADER_SIZE + random_below((uint32_t)file.size - 15);
        nesrom_image image;
        assert_int_equal(nesrom_image_parse(file.data, file.size, &image), NESROM_OK);
        const uint8_t *next = file.data + NESROM_HEADER_SIZE;
        for (nr_area area = 0; area < NR_AREA_COUNT; area++) {
            nr_view view = nr_image_area(&image, area);
            assert_true(!view.size || view.data == next);
            next += view.size;
        }
        assert_ptr_equal(next, file.data + file.size);
        nesrom_severity worst = nesrom_image_check(&image, NULL, NULL);
        assert_true(!image.missing || worst == NESROM_SEVERITY_ERROR);
    }
}

static uint64_t random_value(nesrom_field field) {
    switch (nr_field(field)->kind) {
    case NR_KIND_ROM:
        return random_below(2)
                   ? (uint64_t)random_below(0xF00) * NR_KIB(field == NESROM_FIELD_PRG_ROM ? 16 : 8)
                   : (uint64_t)(2 * random_below(4) + 1) << random_below(61);
    case NR_KIND_RAM:
        return random_below(4) ? UINT64_C(128) << random_below(15) : 0;
    default:
        return random_below(nr_field_max(field) + 1);
    }
}

TEST(decoding_undoes_encoding) {
    for (int round = 0; round < 20000; round++) {
        nesrom_header header = {0}, decoded;
        for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
            if (nr_field_applies(&header, field))
                nr_header_set(&header, field, random_value(field));
        uint8_t bytes[NESROM_HEADER_SIZE];
        nesrom_format format;
        assert_int_equal(nesrom_header_encode(&header, NESROM_FORMAT_NES2, bytes), NESROM_OK);
        assert_int_equal(nesrom_header_decode(bytes, UINT64_MAX, &decoded, &format), NESROM_OK);
        assert_int_equal(format, NESROM_FORMAT_NES2);
        assert_int_equal(nr_header_difference(&header, &decoded), 0);
    }
}

TEST(fix_is_idempotent_and_keeps_the_body) {
    unsigned changed = 0;
    for (int round = 0; round < 6000; round++) {
        uint32_t flags = (round & 1 ? NESROM_TRIM : 0) | (round & 4 ? NESROM_CLEAR_RESERVED : 0);
        nr_arena arena = {0};
        nr_cart cart;
        nr_plan first, second;
        nr_rendered result = {0};
        nr_error error = nr_error_in(&arena);
        open_cart(&arena, &cart, random_file());
        flags |= round & 2 && cart.image.missing < NR_KIB(256) ? NESROM_PAD : 0;
        nr_word was = nr_wordf("%s of %zu bytes, round %d", nr_hex(nr_slice(cart.file, 0, 16)).s,
                               cart.file.size, round);
        nr_plan_start(&first, &cart);
        if (!nr_plan_fix(&first, flags, &error) || !nr_plan_render(&first, true, &result, &error))
            fail_msg("%s: %s", was.s, error.message);
        size_t kept = NR_MIN(cart.body.size, result.cart.body.size);
        assert_true(nr_equal(nr_slice(cart.body, 0, kept), nr_slice(result.cart.body, 0, kept)));
        assert_true(flags & NESROM_TRIM || kept == cart.body.size);
        nr_plan_start(&second, &result.cart);
        if (!nr_plan_fix(&second, flags, &error) || !nr_plan_is_empty(&second))
            fail_msg("%s needs a second fix: %s", was.s,
                     second.changes ? second.changes->name : "");
        changed += !nr_plan_is_empty(&first);
        nr_arena_free(&arena);
    }
    assert_true(changed > 1000);
}

/* The bits that each field owns in NES 2.0, from the specification's diagram. */
static const uint8_t owned[NR_FIELD_COUNT][NESROM_HEADER_SIZE] = {
    {[6] = 0xF0, [7] = 0xF0, [8] = 0x0F},
    {[8] = 0xF0},
    {[4] = 0xFF, [9] = 0x0F},
    {[5] = 0xFF, [9] = 0xF0},
    {[10] = 0x0F},
    {[10] = 0xF0},
    {[11] = 0x0F},
    {[11] = 0xF0},
    {[6] = 0x01},
    {[6] = 0x08},
    {[6] = 0x02},
    {[6] = 0x04},
    {[7] = 0x03, [13] = 0xFF},
    {[12] = 0x03},
    {[13] = 0x0F},
    {[13] = 0xF0},
    {[14] = 0x03},
    {[15] = 0x7F},
};

/* False where the bits cannot be compared, since the header has another generation now. */
static bool assert_only_field_changed(const nr_cart *before, const nr_cart *after,
                                      nesrom_field field) {
    const uint8_t *old = before->file.data, *new = after->file.data;
    bool extended_vs = (old[7] & 3) == 3 && nr_has(NR_VS_FIELDS, field);
    assert_true(nr_equal(before->body, after->body));
    if (before->format != after->format || extended_vs ||
        (before->format != NR_FORMAT_NES2 && !nr_has(NR_BASIC_FIELDS, field)))
        return false;
    for (unsigned i = 0; i < NESROM_HEADER_SIZE; i++)
        assert_int_equal((old[i] ^ new[i]) & ~owned[field][i], 0);
    return true;
}

/* An edit may be refused with a reason. But one that is planned must also be written: the one
 * exception is a header whose new sizes make it read as another generation. */
TEST(an_edit_changes_only_its_own_bits) {
    unsigned made[NR_FIELD_COUNT] = {0}, compared = 0, unwritten = 0;
    for (int round = 0; round < 10000; round++) {
        nesrom_field field = (nesrom_field)random_below(NR_FIELD_COUNT);
        nr_edits edits = {.named = NESROM_FIELD_BIT(field)};
        nr_header_set(&edits.values, field, random_value(field));
        nr_arena arena = {0};
        nr_cart cart;
        nr_plan plan;
        nr_rendered result = {0};
        nr_error error = nr_error_in(&arena);
        open_cart(&arena, &cart, random_file());
        nr_plan_start(&plan, &cart);
        bool planned = nr_plan_set(&plan, &edits, &error);
        if (planned && nr_plan_render(&plan, true, &result, &error)) {
            assert_int_equal(nesrom_header_get(&result.cart.image.header, field),
                             nesrom_header_get(&edits.values, field));
            compared += assert_only_field_changed(&cart, &result.cart, field);
            made[field]++;
        } else if (planned) {
            assert_true(nr_has(NR_ROM_FIELDS | NR_BIT(TRAINER), field));
            unwritten++;
        }
        nr_arena_free(&arena);
    }
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++)
        assert_true(made[field] > 20);
    assert_true(compared > 4000 && unwritten < 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_header_at_any_size_parses_into_adjacent_areas),
        cmocka_unit_test(decoding_undoes_encoding),
        cmocka_unit_test(fix_is_idempotent_and_keeps_the_body),
        cmocka_unit_test(an_edit_changes_only_its_own_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
