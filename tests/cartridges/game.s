; A small game for any board. tests/support/cartridges.py supplies config.inc, which gives the
; sizes and the mapper, for which boards.inc defines three macros:
;
;   setup    initialises the mapper
;   bank     maps PRG bank X at $8000
;   tiles    selects CHR bank X
;
; The game calls a routine in each switched bank. Every routine sits at an offset of its own, among
; bytes that halt the CPU, so a wrong board does not get far.

frames  = $10
visited = $11

.setcpu "6502X"
.include "config.inc"
.include "ports.inc"

.if HARMLESS_DATA
FILLER = $01            ; runs as ORA
.else
FILLER = $02            ; halts
.endif

.macro fill_varied
        ldx #0
:       stx PPUDATA
        inx
        bne :-
.endmacro

.include "boards.inc"
.include "habits.inc"

; What must be visible whichever bank is mapped. It fills the last 2 KiB of the address space.
.macro kernel
        .local reset, title, play, switch, show, wait, nmi, irq, logo, save
        .org $F800
reset:  start_console
        .if LIBRARY
        start_library wait
        .endif
        .if DELAYS
        delay
        .endif
        .if APU_WAITS
        wait_for_apu
        read_pad_twice
        .endif
        .if STRAY_WRITES
        write_to_rom
        .endif
        .if ODD_OPCODES
        use_odd_opcodes
        .endif
        .if FROM_RAM
        copy_to_ram switch, show
        .endif
        .if LATE = 0 && MUSIC = 0
        setup
        .endif

        .if CHR_KIB = 0
        vram $0000
        fill_varied
        .endif
        vram $2000
        fill_varied
        .if SECOND_SCREEN
        vram SECOND_SCREEN
        fill_varied
        .endif
        .if WORK_RAM
        stx $6000
        .endif
        await_vblank
        set PPUSCROLL, 0
        sta PPUSCROLL
        set PPUCTRL, $80
        set PPUMASK, $1E

        .if LOST_PALETTE
        send_without_address
        .endif
        .if LONG_LOGO
        set counter, 250
logo:   jsr wait
        dec counter
        bne logo
        .endif
        .if NEVER_STARTS
        ; This keeps the CPU busy for good, so only a scan finds the rest.
:       inc $0200,x
        inx
        jmp :-
        .endif

        ; The title screen has a split at sprite 0, and waits for Start.
title:  jsr wait
:       bit PPUSTATUS
        bvs :-
:       bit PPUSTATUS
        bvc :-
        set PAD, 1
        set PAD, 0
        .repeat 4
        lda PAD
        .endrepeat
        lsr
        bcc title
        .if LATE
        setup
        .endif

play:
        .if MUSIC
        play_music
        .else
        .repeat BANKS, number
        ldx #number
        .if FROM_RAM
        jsr in_ram
        .else
        jsr switch
        .endif
        jsr $8000 + number * 16
        .endrepeat
        .repeat .min(CHR_KIB / 8, 4), number
        ldx #number
        jsr show
        .endrepeat
        .endif
        jsr wait
        jmp play

        .if MUSIC = 0
switch: bank
        rts
show:   tiles
        rts
        .endif
        .if SAVES
        ; Runs do not get as far as saving a game.
save:
        .if MAPPER = 30
        erase_flash
        .else
        set $A001, $80
        .endif
        rts
        .endif
wait:   lda frames
:
        .if LONG_LOGO
        inc seed
        .endif
        cmp frames
        beq :-
        rts
nmi:    inc frames
        rti
irq:    inc rang
        rti
        finish_kernel nmi, reset, irq
.endmacro

.repeat PRG_KIB / BANK_KIB, number
        .org $8000
        .if number - UPPER_HALF * 16 >= 0 && number - UPPER_HALF * 16 < BANKS
        .res (number .mod 16) * 16, FILLER
        inc visited
        set PPUSCROLL, 0
        sta PPUSCROLL
        rts
        .endif
        .if BANK_KIB = 32 || number = PRG_KIB / BANK_KIB - 1 || (UPPER_HALF && number = 15)
        .res $8000 + (BANK_KIB - 2) * 1024 - *, FILLER
        kernel
        .elseif STUBS
        .res $BFF0 - *, FILLER
        reset_stub
        .else
        .res $8000 + BANK_KIB * 1024 - *, FILLER * (1 - EMPTY_BANKS)
        .endif
.endrepeat
