#include "core/guess/player.h"

enum { A = 0x01, B = 0x02, START = 0x08, UP = 0x10, DOWN = 0x20, LEFT = 0x40, RIGHT = 0x80 };

/* In frames. */
enum {
    TAP = 4,
    MENUS = 240,  /* no direction is held until then, since it would move a menu's cursor */
    BOREDOM = 40, /* without news, before Start is tried */
    WALK = 200,   /* in one direction */
    JUMP = 48     /* from one press of A to the next */
};

uint8_t nr_player_hurry(nr_player *player) {
    uint32_t frame = ++player->frames;
    if (frame % 16 < 16 - TAP)
        return 0;
    return frame & 16 ? A : START;
}

/* Start leaves a menu, but it also pauses a game. So it is pressed only while nothing happens,
 * which ends a pause as well. */
uint8_t nr_player_explore(nr_player *player, bool has_news) {
    static const uint8_t route[] = {RIGHT, RIGHT, DOWN, RIGHT, LEFT, UP, LEFT, DOWN, UP};
    uint32_t frame = ++player->frames;
    if (player->dull_frames >= BOREDOM) {
        if (++player->dull_frames == BOREDOM + TAP)
            player->dull_frames = 0;
        return START;
    }
    player->dull_frames = has_news ? 0 : player->dull_frames + 1;
    if (frame < MENUS)
        return frame > MENUS / 2 && frame % JUMP < TAP ? A : 0;
    unsigned action = frame % JUMP < JUMP / 2 ? A : 0;
    if (frame % WALK < TAP)
        return B;
    return route[(frame - MENUS) / WALK % NR_COUNT(route)] | action;
}
