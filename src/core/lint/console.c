/* Checks of the console type and what depends on it. */
#include "core/lint/lint.h"

static void check_values(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    for (nesrom_field field = 0; field < NR_FIELD_COUNT; field++) {
        unsigned value = (unsigned)nesrom_header_get(header, field);
        if (nr_field(field)->kind != NR_KIND_CHOICE || nr_field_choice(field, value))
            continue;
        bool is_2c03 = field == NESROM_FIELD_VS_PPU && (value == 1 || value == 6 || value == 7);
        nr_found(
            lint, NR_CHECK_RESERVED_VALUE, NR_SET(nr_field_argument(field, 0).s),
            "The value $%02X of %s is %s. Emulators fall back on a default or refuse the game.",
            value, nr_field(field)->name,
            is_2c03 ? "a withdrawn name for a 2C03 variant" : "not assigned");
    }
}

static void check_vs(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    if (header->assumed & NR_BIT(VS_PPU))
        nr_found(lint, NR_CHECK_VS_UNSPECIFIED, NR_SET_BY_USER("vs_ppu", "to name it yourself"),
                 "This Vs. System game does not name its PPU, so its colours may be wrong. A "
                 "database match adds it.");
    if (header->mapper != 99)
        return;
    uint64_t prg = header->prg_rom;
    bool dual = nr_is_vs_dual(header);
    bool fits = dual ? prg == NR_KIB(48) || prg == NR_KIB(64) || prg == NR_KIB(32) ||
                           (prg == NR_KIB(40) && header->vs_hardware == 6)
                     : prg <= NR_KIB(48) && prg % NR_KIB(8) == 0;
    if (!fits && !(header->assumed & NR_BIT(VS_HARDWARE)))
        nr_found(lint, NR_CHECK_VS_LAYOUT, NULL,
                 "%s of PRG-ROM fits no %s, whose %s 24 or 32 KiB. Emulators map it wrongly; check "
                 "prg_rom and vs_hardware.",
                 nr_size(prg).s, dual ? "Vs. Dual System" : "Vs. Unisystem",
                 dual ? "units each take" : "program is");
}

void nr_lint_console(nr_lint *lint) {
    const nesrom_header *header = &lint->image->header;
    bool is_vs = header->console == NESROM_CONSOLE_VS;
    bool is_vt = header->console >= NESROM_CONSOLE_VT01 && header->console <= NESROM_CONSOLE_VT369;
    check_values(lint);
    if (is_vs)
        check_vs(lint);
    if (is_vt && header->timing == NESROM_TIMING_PAL)
        nr_found(lint, NR_CHECK_CONSOLE_TIMING, NR_SET("timing=dendy"),
                 "The %s was built with NTSC or Dendy timing only, not that of the PAL NES. The "
                 "game runs at the wrong speed.",
                 nr_field_text(NESROM_FIELD_CONSOLE, header->console).s);
    bool vs_device = header->expansion == 4 || header->expansion == 5 || header->expansion == 7;
    if (vs_device && !is_vs)
        nr_found(lint, NR_CHECK_VS_DEVICE, NR_SET("expansion=standard"),
                 "The input device (%s) exists only on the Vs. System. The controls may be "
                 "exchanged or dead.",
                 nr_field_text(NESROM_FIELD_EXPANSION, header->expansion).s);
}
