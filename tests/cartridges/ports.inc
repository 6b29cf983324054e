; The console's registers, and macros that every test cartridge uses.

PPUCTRL   = $2000
PPUMASK   = $2001
PPUSTATUS = $2002
PPUSCROLL = $2005
PPUADDR   = $2006
PPUDATA   = $2007
PAD       = $4016
same      = $FEFA       ; a table in which each byte is its own index

.macro set address, value
        lda #value
        sta address
.endmacro

.macro vram address
        set PPUADDR, >(address)
        set PPUADDR, <(address)
.endmacro

.macro start_console
        sei
        cld
        ldx #$FF
        txs
        set PPUCTRL, 0
        sta PPUMASK
        .repeat 2
:       bit PPUSTATUS
        bpl :-
        .endrepeat
.endmacro

; Turned on in the middle of a frame, the picture would start wherever the last write left off.
.macro await_vblank
        bit PPUSTATUS
:       bit PPUSTATUS
        bpl :-
.endmacro

; The end of the last bank.
.macro finish_kernel nmi, reset, irq
        .res same - *, $FF
        ; A latch is guarded against bus conflicts by writing it where the ROM agrees.
        .repeat 256, value
        .byte value
        .endrepeat
        .word nmi, reset, irq
.endmacro
