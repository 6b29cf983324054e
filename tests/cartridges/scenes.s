; A game whose picture shows every field of its header, so that an emulator can judge a guess. The
; colours come from the switched PRG banks and from work RAM, the tiles from the switched CHR banks,
; and scenes.inc scrolls across the nametables. boards.inc drives the board, as it does for game.s.

frames      = $10
buttons     = $11
scroll_x    = $12
scroll_y    = $13
table_shown = $14
phase       = $15       ; goes round from 0 to 3, and chooses the banks
counter     = $16

START  = $10
SELECT = $20
RIGHT  = $01

.include "config.inc"
.include "ports.inc"
.include "boards.inc"
.include "scenes.inc"

CHR_BANKS = .max(CHR_KIB, CHR_RAM_KIB) / 8

; Selects the graphics for phase X.
.macro choose_tiles
    .if MAPPER = 30
        txa
        .repeat 5
        asl
        .endrepeat
        ora phase
        write_latch
    .elseif MAPPER = 4
        txa
        asl
        asl
        asl
        tax
        tiles
    .else
        tiles
    .endif
.endmacro

; Selects single screen X, 0 or 1.
.macro choose_screen
        txa
        .repeat 4 + 3 * (MAPPER = 30)
        asl
        .endrepeat
        ora phase
        write_latch
.endmacro

.macro write_latch
        tay
    .if UNGUARDED
        sta $C000
    .else
        sta same,y
    .endif
.endmacro

.macro upload_tiles
        .local next
    .repeat CHR_BANKS, number
      .if CHR_BANKS > 1
        ldx #number
        choose_tiles
      .endif
        vram $0000
        ldx #0
        ldy #8
        txa
:       sta PPUDATA
        clc
        adc #7 + 2 * number
        inx
        bne :-
        adc #1
        dey
        bne :-
    .endrepeat
.endmacro

.macro await button, wait
        .local again
again:  jsr wait
        lda buttons
        and #button
        beq again
.endmacro

.macro kernel
        .local reset, play, wait, next, show, colour, nmi, irq, logo, secret
        .org $F800
reset:  start_console
        lda #0
        ldx #counter
:       sta 0,x
        dex
        bpl :-
        setup
        .if CHR_KIB = 0
        upload_tiles
        .endif
        clear_tables
        .if TITLE
        ; A logo that cannot be skipped, a title screen, and a player who must walk.
        draw_table 0, 9
        await_vblank
        jsr show
        set counter, 100
logo:   jsr wait
        dec counter
        bne logo
        await START, wait
        await RIGHT, wait
        set PPUCTRL, 0
        sta PPUMASK
        .endif
        .if ONE_SCREEN
        .repeat 2, number
        ldx #number
        choose_screen
        draw_table 0, (1 + 2 * number)
        .endrepeat
        .else
        draw_scene
        .endif
        await_vblank
        jsr show

play:   jsr wait
        lda frames
        lsr
        lsr
        lsr
        and #3
        sta phase
        jsr colour
        move_scene
        jsr show
        .if SECRET
        lda buttons
        and #SELECT
        beq play
        ; No run presses Select, so only a scan finds this.
secret: set PPUMASK, 0
        draw_table SECRET, 5
        set table_shown, SECRET
        .endif
        jmp play

colour: ldx phase
        .if PRG_KIB > 32
        bank
        ldy $8100
        .else
        ldy phase
        .endif
        .if WORK_RAM
        sty $6123
        ldy $6123
        .endif
        vram $3F00
        ldx #4
:       sty PPUDATA
        iny
        dex
        bne :-
        .if CHR_BANKS > 1
        ldx phase
        choose_tiles
        .endif
        .if ONE_SCREEN
        lda phase
        and #1
        tax
        choose_screen
        .endif
        rts

show:   lda table_shown
        ora #$80
        sta PPUCTRL
        lda scroll_x
        sta PPUSCROLL
        lda scroll_y
        sta PPUSCROLL
        set PPUMASK, $0A
        rts

wait:   lda frames
:       cmp frames
        beq :-
        set PAD, 1
        sta buttons
        set PAD, 0
next:   lda PAD
        lsr
        rol buttons
        bcc next
        rts
nmi:    inc frames
irq:    rti
        finish_kernel nmi, reset, irq
.endmacro

.repeat PRG_KIB / BANK_KIB, number
        .org $8000
        ; With bus conflicts, an unguarded write here or at $C000 would select bank 0.
        .res $100, 0
        .byte $11 + 2 * (number .mod 4)
        .if BANK_KIB = 32 || number = PRG_KIB / BANK_KIB - 1
        .res $8000 + (BANK_KIB - 2) * 1024 - *, 0
        kernel
        .else
        .res $8000 + BANK_KIB * 1024 - *, 0
        .endif
.endrepeat
