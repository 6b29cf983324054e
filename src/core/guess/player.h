/* Presses the pad's buttons, to get past title screens and menus and then about in the game. */
#ifndef NR_GUESS_PLAYER_H
#define NR_GUESS_PLAYER_H

#include "core/base/bytes.h"

/* Starts zeroed. */
typedef struct nr_player {
    uint32_t frames, dull_frames;
} nr_player;

/* Both give one frame's buttons, with the one that is read first in bit 0. */

/* For a short run: Start and A in quick turns. */
uint8_t nr_player_hurry(nr_player *player);
/* For a long one. `has_news` says that the last frame reached new code, or scrolled to a new place.
 */
uint8_t nr_player_explore(nr_player *player, bool has_news);

#endif
