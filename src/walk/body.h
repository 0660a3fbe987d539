/* A walker's body, and the short moves of which every walk is made.
 *
 * On foot it is an upright cylinder, from a step's height above the feet to the top of a stooped
 * head. Whatever is lower is ground, felt by a narrower foot; whatever is higher is ceiling, under
 * which the eye dips. In flight it is a ball round the eye.
 *
 * A move pushes the body out of what it meets, which makes it slide, and is refused unless that
 * leaves it clear and close to where it was. So it is always clear, and its axis never leaves the
 * space that it filled a moment before: it cannot pass through anything.
 */
#ifndef WALK_BODY_H
#define WALK_BODY_H

#include "enfilade_walk.h"
#include "walk/follow.h"
#include "walk/surroundings.h"

typedef struct {
    enf_walk_options options;
    surroundings around;
} walk_body;

typedef struct {
    vec3 eye;
    double feet; /* their height; of no use in flight */
    uint32_t cell;
} stance;

/* Fails, and says why, if an option is out of range. */
bool walk_options_check(const enf_walk_options *options, enf_error *error);

walk_body body_make(const enf_scene *scene, const enf_walk_options *options);
void body_free(walk_body *body);

/* The longest offset that a move may be given. */
double body_stride_length(const walk_body *body);

/* Gathers ahead for moves within `distance` of a stance. It only saves time. */
void body_expect(walk_body *body, const stance *at, double distance);

bool body_is_clear(walk_body *body, const stance *at);

/* The height of what the feet would stand on, within a step up or down; else minus infinity. */
double body_ground(walk_body *body, const stance *at);

/* Whether there is ground at any depth below the feet. */
bool body_has_ground_below(const walk_body *body, const stance *at);

/* How high the eye could be, up to a few steps above its usual height. Infinite where there is no
 * room even to stoop, since that is a wall and no ceiling. */
double body_eye_limit(walk_body *body, const stance *at);

/* These give the stance that a move leads to, or false if it gets nowhere. They leave its cell and
 * the height of a walking eye as they were. This one goes by a level offset, and up or down a step;
 * with no offset it only steps. */
bool body_walk(walk_body *body, const stance *from, vec3 offset, stance *to);
/* Goes down by a distance, or until it lands. The eye goes down too. */
bool body_fall(walk_body *body, const stance *from, double distance, stance *to);
bool body_fly(walk_body *body, const stance *from, vec3 offset, stance *to);

/* Completes a move: gives `to` its cell, and takes it through any teleport on the way. False if the
 * exit has no room for the body. */
bool body_follow(walk_body *body, const stance *from, stance *to, followed *way);

#endif
