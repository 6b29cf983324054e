; What scenes.s draws and how it scrolls. config.inc gives:
;
;   PICTURES   a bit for each of the four nametables that gets a picture
;   ALIKE      all of them get the same one
;   ACROSS     over how many screens it scrolls sideways before it starts again: 0, 1 or 2
;   DOWN       the same, downwards

; Fills a nametable. Pictures with another `step` share hardly a tile.
.macro draw_table table, step
        .local next
        vram $2000 + table * $400
        ldx #0
        ldy #4
        txa
next:   sta PPUDATA
        clc
        adc #step
        inx
        bne next
        dey
        bne next
.endmacro

.macro clear_tables
        .local next
        vram $2000
        ldx #0
        ldy #16
        txa
next:   sta PPUDATA
        inx
        bne next
        dey
        bne next
.endmacro

.macro draw_scene
    .repeat 4, table
      .if PICTURES & (1 << table)
        draw_table table, (1 + 2 * table * (1 - ALIKE))
      .endif
    .endrepeat
.endmacro

; Moves `position` on, and at `length` flips `bit` of the nametable's number if there are two screens.
.macro scroll position, length, screens, bit
        .local done
    .if screens
        lda position
        clc
        adc #8
        sta position
        cmp #<length
        bne done
        set position, 0
      .if screens = 2
        lda table_shown
        eor #bit
        sta table_shown
      .endif
done:
    .endif
.endmacro

.macro move_scene
        scroll scroll_x, 256, ACROSS, 1
        scroll scroll_y, 240, DOWN, 2
.endmacro
