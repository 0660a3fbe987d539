/* Getting a body free of what a jump or an edit has put it in. */
#ifndef WALK_ROOM_TO_STAND_H
#define WALK_ROOM_TO_STAND_H

#include "walk/body.h"

/* Whether it is in a cupboard, or in the hollow of something solid. */
bool stance_is_shut_in(walk_body *body, const stance *at);

/* Moves a stance to the nearest place where the body is clear and not shut in a cupboard, which is
 * often where it is. False, with the stance as it was, if there is none within a few metres. */
bool find_room_to_stand(walk_body *body, stance *at);

#endif
