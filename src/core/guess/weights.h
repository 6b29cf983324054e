/* The one table of the guesser's weights. Ten points make an answer roughly three times as likely.
 * Each board's own commonness is a column of signatures.c, in the same points. */
#ifndef NR_GUESS_WEIGHTS_H
#define NR_GUESS_WEIGHTS_H

/* clang-format off */
enum {
    /* Sizes. */
    NR_UNUSUAL_SIZE           = -15, /* for each ROM of a size that the board seldom has */
    NR_PRG_IS_NO_CHIP         = -25, /* chips hold a power of two, and vectors lie at their end */
    NR_CHR_IS_NO_CHIP         = -12, /* milder: an assembler stops after the last tiles */
    NR_TINY_PRG               = -10, /* iNES could not state 8 KiB, so few such files exist */
    NR_INTERLEAVED            = -10, /* only a few old dumpers did it */

    /* The run. */
    NR_NO_PROGRESS            = -75, /* in proportion to how far it lags: the right board leads */
    NR_CRASH                  = -40, /* a released game does not crash at its start */

    /* Signs of a mapper chip. */
    NR_SERIAL_RUN             =  55, /* five writes with a shifting value are no accident */
    NR_SIGN_RUN               =  45, /* the run wrote the chip's registers in its own pattern */
    NR_SIGN_SCANNED           =  15, /* data can spell an instruction, and code may be unused */
    NR_OPTIONAL_SIGN          =  25, /* a register that only this board has, and few games use */
    NR_FLASH_SIGN             =  30, /* the two addresses that unlock a flash chip */
    NR_FURTHER_SIGN           =  15, /* signs of one chip come together, so only one counts fully */
    NR_NO_SIGN                = -25, /* a program for this chip would have shown one */
    NR_MISUSE                 = -25, /* it selects a register or a bank that the chip lacks */
    NR_CHIP_IGNORED           = -25, /* NROM, although there is code for a chip */
    NR_CHIP_NEVER_CALLED      =  -5, /* the same, but it may be a library's, linked in unused */

    /* A board that is one latch. */
    NR_LATCH_IN_ROM           =   5, /* many boards have their register there */
    NR_LATCH_BELOW_ROM        =  25, /* few boards have it there */
    NR_LATCH_SWITCHES         =   5, /* for each ROM whose bank bits it sets */
    NR_LATCH_OTHER_BITS       =  10, /* it changes the bits for a nametable or CHR-RAM */
    NR_LATCH_IDLE_BITS        = -20, /* it sets bits that select nothing here */
    NR_LATCH_NEEDLESS         = -25, /* with nothing to switch, it explains no careless write */
    NR_LATCH_SCATTERED        = -15, /* careless writes all over the ROM mean several registers */
    NR_LATCH_GUARD_UNUSUAL    =  -4, /* programs guard against bus conflicts where there are any */

    /* Writes to where the board has no register. */
    NR_STRAYS                 =  -5, /* a wild pointer does that in many a program */
    NR_EACH_STRAY             =  -5, /* for each address, up to four */
    NR_GUARDED_STRAYS         = -25, /* to avoid a bus conflict shows that a latch was meant */

    /* A board that switches all 32 KiB may start in any bank. */
    NR_EVERY_BANK_BOOTS       =  12, /* other boards have no use for that */
    NR_ONE_BANK_BOOTS         = -15, /* it would start only by luck */

    /* Graphics. */
    NR_FILLS_CHR_RAM          =  10, /* it uploads tiles, and there is no CHR-ROM */
    NR_SHOWS_NO_TILES         = -25, /* it shows a picture with no tiles from anywhere */
    NR_WRITES_CHR_ROM         = -25, /* it uploads tiles to what would be ROM */
    NR_CHR_IS_CODE            = -20, /* what would be CHR holds code for the PPU */
    NR_CHR_IS_TILES           =   5, /* weak: a program for CHR-RAM holds tiles too */
    NR_ONE_SCREEN_DRAWS_TWO   = -15, /* on one screen, the second picture would spoil the first */
    NR_ONE_SCREEN_CLEARS_TWO  =  -6, /* weak: libraries clear all four */

    /* What others say. */
    NR_NINTENDO_NAMES_BOARD   =  12, /* its Nintendo header names this kind of board */
    NR_NINTENDO_NAMES_SIZE    =  10, /* and this size; such headers were often filled in wrongly */
    NR_SAME_PRG_AS_RELATIVE   = 150, /* the very program is known to run on this board */
    NR_SAME_CHR_AS_RELATIVE   =  35, /* a hack seldom changes the board, but a hallmark wins */

    /* Leads over the best other answer. */
    NR_HIGH_LEAD              =  20, /* about ten times as likely */
    NR_MEDIUM_LEAD            =   8, /* about twice as likely */
    NR_LISTED_WITHIN          =  35, /* further behind, a candidate is not worth the user's time */
    NR_OUT_OF_REACH           =  60, /* a longer run will not make this up */
    NR_OUT_OF_REACH_OF_PROVEN =  25, /* likewise, once the leader has nothing left to explain */

    /* Mirroring. Each counts against the mirroring under which the words are true. */
    NR_SPOILS_PICTURE         =  40, /* a picture is overwritten, and then shown */
    NR_SPOILS_SOME_TILES      =  12, /* a few tiles are; a scroll's edge does that on any board */
    NR_LEAVES_SCREEN_EMPTY    =  30, /* it shows an empty table while its picture is in another */
    NR_WRITES_PICTURE_TWICE   =  20, /* to one memory, which nobody takes the trouble to do */
    NR_JUMPS_AT_WRAP          =  20, /* the scroll starts over, and the picture jumps */
    NR_SCROLLS_OVER_NOTHING   =  12, /* it goes round and round, half the time over an empty table */
    NR_SHOWS_TWO_IN_ONE       =  15, /* it draws and shows two tables that are one memory */
    NR_DRAWS_TWO_IN_ONE       =   6, /* the same unshown: the second address may be a mirror's */
    NR_CLEARS_ONE_TWICE       =   8, /* it clears just two tables, and they are one memory */
    NR_SHOWS_FAR_EDGE         =   6, /* a scroll brings in the picture's far edge, not a margin */
    NR_SCROLLS_INTO_MIRROR    =   4, /* games put the second memory where they scroll to */
    NR_NAMES_MIRROR           =   5, /* code addresses the mirror of $2000, and not the other table */
    NR_DEFIES_NINTENDO_HEADER =  20, /* its valid Nintendo header has the other mirroring */
    NR_IS_HORIZONTAL          =   3, /* most games scroll sideways or not at all, and are vertical */
    NR_MIRRORING_SURE_LEAD    =  18  /* with a smaller lead the mirroring is left open */
};
/* clang-format on */

#endif
