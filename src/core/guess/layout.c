#include "core/guess/layout.h"

#include "core/guess/scan.h"
#include "core/image/dumps.h"
#include "core/image/image.h"
#include "core/image/title.h"

/* ROMs come in multiples of 8 KiB, so what is left over tells what surrounds them. */
static nr_layout take_wrapping(nr_view body) {
    nr_layout layout = {0};
    size_t over = body.size % NR_KIB(8);
    size_t blocks = over / NESROM_TRAINER_SIZE, odd = over % NESROM_TRAINER_SIZE;
    if (blocks > 2 || (odd && odd != NESROM_HEADER_SIZE && !nr_is_title_size(odd)))
        blocks = odd = 0;
    if (odd == NESROM_HEADER_SIZE) {
        layout.skipped = NESROM_HEADER_SIZE; /* a .nes header whose signature is damaged */
    } else if (blocks == 2 || (blocks && nr_is_copier_header(body))) {
        layout.skipped = NESROM_TRAINER_SIZE;
        blocks--;
    }
    body = nr_skip(body, layout.skipped);
    layout.trainer = nr_take(&body, blocks ? NESROM_TRAINER_SIZE : 0);
    layout.prg = nr_take(&body, body.size - body.size % NR_KIB(8));
    layout.tail = body;
    layout.titled = nr_is_title_size(body.size) && nr_title_find(body).size;
    return layout;
}

static unsigned add_split(nr_layout *layouts, unsigned count, nr_layout whole, size_t chr_size) {
    size_t prg_size = whole.prg.size - chr_size;
    if (count == NR_MAX_LAYOUTS || prg_size > NR_LARGEST_PRG)
        return count;
    whole.chr = nr_skip(whole.prg, prg_size);
    whole.prg.size = prg_size;
    layouts[count] = whole;
    return count + 1;
}

static bool is_listed(const nr_layout *layouts, unsigned count, size_t prg_size) {
    for (unsigned i = 0; i < count; i++)
        if (layouts[i].prg.size == prg_size)
            return true;
    return false;
}

/* Chips hold a power of two. This adds the splits in which `chips` of the two ROMs do. */
static unsigned add_splits(nr_layout *layouts, unsigned count, nr_layout whole, int chips) {
    for (size_t chr = 0; chr < whole.prg.size && chr <= NR_LARGEST_CHR; chr += NR_KIB(8)) {
        size_t prg = whole.prg.size - chr;
        if (nr_is_power_of_two(prg) + (!chr || nr_is_power_of_two(chr)) == chips &&
            (chips == 2 || prg % NR_KIB(16) == 0) && !is_listed(layouts, count, prg))
            count = add_split(layouts, count, whole, chr);
    }
    return count;
}

static bool boots(nr_view prg) {
    size_t top = NR_MIN(prg.size, NR_KIB(32));
    return nr_is_power_of_two(top) && nr_scan_bootable_banks(nr_last(prg, top), top);
}

/* An assembler pads to no chip's size. So a PRG-ROM may end wherever there are vectors, if tiles
 * follow them or no usual split has any. */
static unsigned add_unusual_splits(nr_layout *layouts, unsigned count, nr_layout whole) {
    bool any_boots = false;
    for (unsigned i = 0; i < count; i++)
        any_boots |= boots(layouts[i].prg);
    for (size_t size = NR_KIB(16); size < whole.prg.size; size += NR_KIB(16)) {
        nr_view chr = nr_skip(whole.prg, size);
        if (chr.size > NR_LARGEST_CHR || count >= NR_MAX_LAYOUTS - 2 ||
            is_listed(layouts, count, size) || !boots(nr_slice(whole.prg, 0, size)))
            continue;
        if (!any_boots ||
            (nr_is_power_of_two(size) && nr_scan_smooth_tiles(chr) >= NR_SMOOTH_AS_GRAPHICS))
            count = add_split(layouts, count, whole, chr.size);
    }
    return count;
}

unsigned nr_list_layouts(nr_view body, nr_layout layouts[NR_MAX_LAYOUTS], nr_buffer *scratch) {
    nr_layout whole = take_wrapping(body);
    size_t size = whole.prg.size;
    unsigned count = add_splits(layouts, 0, whole, 2);
    bool fits_chips = count > 0;
    count = add_unusual_splits(layouts, count, whole);
    if (!fits_chips)
        return add_splits(layouts, count, whole, 1);
    if (!nr_is_power_of_two(size))
        return size % NR_KIB(16) ? count : add_split(layouts, count, whole, 0);
    if (size < NR_KIB(16) || size > 2 * NR_LARGEST_CHR)
        return count;
    nr_deinterleave(scratch, whole.prg);
    whole.prg = nr_buffer_view(scratch);
    whole.interleaved = true;
    return scratch->failed ? count : add_split(layouts, count, whole, size / 2);
}
