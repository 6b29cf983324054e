; How the test cartridges drive each board.

.macro latch shift, others
        txa
        .repeat shift
        asl
        .endrepeat
        ora #others
        tay
    .if BY_POINTER
        point_at same
        tya
        sta (pointer),y
    .elseif UNGUARDED
        sta $8000
    .else
        sta same,y
    .endif
.endmacro

.macro serial address
        .repeat 4
        sta address
        lsr
        .endrepeat
        sta address
.endmacro

.macro indirect select, number, data
        set select, number
        stx data
.endmacro

.macro clear_each first, count, step
        .repeat count, i
        set first + i * step, 0
        .endrepeat
.endmacro

VRC4 = MAPPER = 21 || MAPPER = 22 || MAPPER = 23 || MAPPER = 25
VRC6 = MAPPER = 24 || MAPPER = 26

; The address lines that reach a VRC's two register inputs.
.if MAPPER = 21
LOW = 2
HIGH = 4
.elseif MAPPER = 22 || MAPPER = 25 || MAPPER = 26
LOW = 2
HIGH = 1
.else
LOW = 1
HIGH = 2
.endif

.macro setup
    .if MAPPER = 1
        set $8000, $80
        lda #$0E
        serial $8000
      .if UPPER_HALF
        lda #$10
        serial $A000
      .endif
    .elseif MAPPER = 4 && PLAIN
    .elseif MAPPER = 4
        set $A000, 0
        set $A001, $80
        sta $E000
    .elseif MAPPER = 5
        set $5100, 3
        set $5101, 0
        set $5105, $44
    .elseif MAPPER = 9 || MAPPER = 10
        set $F000, 0
    .elseif MAPPER = 19
        clear_each $C000, 4, $800
        set $E800, 1
    .elseif MAPPER = 28
        set $5000, $80
        set $8000, $2E
        set $5000, $81
        set $8000, $FF
    .elseif MAPPER = 31
        set $5FFF, $FF
    .elseif MAPPER = 71 && PLAIN = 0
        set $9000, $10
    .elseif MAPPER = 73
        clear_each $8000, 6, $1000
    .elseif MAPPER = 75
        clear_each $9000, 2, $1000
        sta $C000
    .elseif MAPPER = 85
        set $8010, 1
        sta $9010
        sta $9030
    .elseif VRC6
        set $B003, $20
        clear_each $9000, 3, 1
    .elseif VRC4 && MAPPER <> 22
        set $F000 + HIGH, 0
    .endif
.endmacro

.macro bank
    .if MAPPER = 2 || MAPPER = 11 || MAPPER = 34
        latch 0, 0
    .elseif MAPPER = 7
        latch 0, $10 * (1 - PLAIN)
    .elseif MAPPER = 66
        latch 4, 0
    .elseif MAPPER = 30 && GUARDED
        latch 0, 0
    .elseif MAPPER = 31
        stx $5FF8
    .elseif MAPPER = 30
        txa
        ora #$20 * (1 - PLAIN)
        sta $C000
    .elseif MAPPER = 71
        stx $C000
    .elseif MAPPER = 79 || MAPPER = 113
        txa
        asl
        asl
        asl
        sta $4100
    .elseif MAPPER = 111
        stx $5000 + $2000 * MIRRORED_PORT
    .elseif MAPPER = 1
        txa
        serial $E000
    .elseif MAPPER = 4 || MAPPER = 206
        indirect $8000, 6, $8001
    .elseif MAPPER = 5
        txa
        ora #$80
        sta $5114
    .elseif MAPPER = 9 || MAPPER = 10
        stx $A000
    .elseif MAPPER = 19
        stx $E000
    .elseif MAPPER = 28
        indirect $5000, 1, $8000
    .elseif MAPPER = 69
        indirect $8000, 9, $A000
    .elseif MAPPER = 73
        stx $F000
    .elseif VRC4 || VRC6 || MAPPER = 75 || MAPPER = 85
        stx $8000
    .endif
.endmacro

.macro tiles
    .if MAPPER = 3 || MAPPER = 66
        latch 0, 0
    .elseif MAPPER = 11
        latch 4, 0
    .elseif MAPPER = 79 || MAPPER = 113
        stx $4100
    .elseif MAPPER = 1
        txa
        serial $A000
    .elseif MAPPER = 4 || MAPPER = 206
        indirect $8000, 0, $8001
    .elseif MAPPER = 5
        stx $5127
    .elseif MAPPER = 9 || MAPPER = 10
        .repeat 4, i
        stx $B000 + i * $1000
        .endrepeat
    .elseif MAPPER = 19
        stx $8000
        stx $8800
    .elseif MAPPER = 69
        indirect $8000, 0, $A000
        indirect $8000, 1, $A000
    .elseif MAPPER = 75
        stx $E000
        stx $F000
    .elseif MAPPER = 85
        stx $A000
        stx $A010
    .elseif VRC6
        stx $D000
        stx $D000 + LOW
        stx $D000 + HIGH
        stx $D003
    .elseif VRC4
        .repeat 4, i
        stx $B000 + i / 2 * $1000 + (i .mod 2) * HIGH
        set $B000 + i / 2 * $1000 + (i .mod 2) * HIGH + LOW, 0
        .endrepeat
    .endif
.endmacro
