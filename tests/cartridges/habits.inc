; What real programs do, beside driving their board. config.inc turns each habit on by its name.

pointer = $00
counter = $12
seed    = $13
rang    = $14
in_ram  = $0300

.macro point_at address
        set pointer, <(address)
        set pointer + 1, >(address)
.endmacro

; A C library's start-up: it clears all memory, and times a frame to tell PAL from NTSC.
.macro start_library wait
        .local ram, video, time
        lda #0
        tax
ram:    .repeat 8, number
        sta number * $100,x
        .endrepeat
        inx
        bne ram
        vram $2000
        ldy #16
video:  sta PPUDATA
        inx
        bne video
        dey
        bne video
        set PPUCTRL, $80
        jsr wait
        ldx #52
        ldy #24
time:   dex
        bne time
        dey
        bne time
        lda PPUSTATUS
        sta seed
        set PPUCTRL, 0
.endmacro

; Each of the three takes more instructions than a run is allowed.
.macro delay
        .local nested, outer, inner, calls, leaf, done
        set counter, 20
nested: dex
        bne nested
        dey
        bne nested
        dec counter
        bne nested
outer:  lda #250
        sec
inner:  sbc #1
        bcs inner
        dex
        bne outer
        inc counter
        bne outer
calls:  jsr leaf
        inx
        bne calls
        dey
        bne calls
        beq done
leaf:   .res 8, $EA
        rts
done:
.endmacro

.macro wait_for_apu
        .local sample, frame, handler
        set $4017, $40
        set $4015, $10
sample: lda $4015
        and #$10
        bne sample
        set $4010, $8F
        set $4015, $10
        cli
handler:
        lda rang
        beq handler
        sei
        set $4017, 0
frame:  bit $4015
        bvc frame
        set $4017, $40
.endmacro

; Sample playback can drop a bit, so the pad is read until two readings agree.
.macro read_pad_twice
        .local again, next
again:  ldy counter
        set PAD, 1
        sta counter
        set PAD, 0
next:   lda PAD
        lsr
        rol counter
        bcc next
        cpy counter
        bne again
.endmacro

; A wild pointer, a variable that was linked into ROM, and the runtime's copy of its data.
.macro write_to_rom
        .local copy
        point_at $FF00
        ldy #3
        tya
        sta (pointer),y
        inc same + 2
        point_at same
        ldy #0
copy:   lda (pointer),y
        sta (pointer),y
        iny
        bne copy
.endmacro

.macro use_odd_opcodes
        lax seed
        axs #1
        sax counter
        dcp counter
        isc seed
        alr #$FE
        .repeat 4, number
        brk
        .byte number + 1
        .endrepeat
.endmacro

; The address is still the 0 that was set for the picture, so this lands in the pattern tables.
.macro send_without_address
        .local again, next
        ldy #8
again:  vram $0000
        ldx #32
next:   stx PPUDATA
        dex
        bne next
        dey
        bne again
.endmacro

; Leaves the routine from `first` to `end` at in_ram.
.macro copy_to_ram first, end
        .local copy
        ldx #end - first - 1
copy:   lda first,x
        sta in_ram,x
        dex
        bpl copy
.endmacro

.macro erase_flash
        set $C000, 1
        set $9555, $AA
        set $C000, 0
        set $AAAA, $55
        set $C000, 1
        set $9555, $80
.endmacro

.macro play_music
    .repeat 3, channel
      .if MAPPER = 5
        set $5015, 1
        set $5002, $FD - channel
        set $5003, 0
      .elseif MAPPER = 19
        set $F800, $78 + channel
        stx $4800
      .elseif MAPPER = 69
        set $C000, channel
        stx $E000
      .elseif MAPPER = 85
        set $9010, $10 + channel
        stx $9030
      .elseif VRC6
        set $9000 + channel * $1000, $0F
        set $9000 + channel * $1000 + LOW, $FD
        set $9000 + channel * $1000 + HIGH, $80
      .endif
    .endrepeat
.endmacro

; An MMC1 may start with any bank on top, so each ends in code that resets it.
.macro reset_stub
        .local stub
        .org $FFF0
stub:   sei
        inc stub + 3
        jmp $F800
        .res $FFFA - *, $FF
        .word stub, stub, stub
.endmacro
