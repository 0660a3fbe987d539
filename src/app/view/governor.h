/* Holding a frame rate: from the times of the last frames, how coarse the next one should be. It
 * reads no clock and draws nothing. */
#ifndef APP_VIEW_GOVERNOR_H
#define APP_VIEW_GOVERNOR_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double error_factor; /* of the error that images at portals may make */
    double scale;        /* of the picture's sides */
} coarseness;

typedef struct {
    double drawing_ms;
    double presenting_ms; /* and all else that a coarser picture does not shorten */
} frame_times;

enum { GOVERNOR_SAMPLES = 5 };

typedef struct {
    double period_ms;
    uint32_t step, finest_step;
    uint32_t frames;                /* at this step */
    double loads[GOVERNOR_SAMPLES]; /* of the last ones: 1 just fits */
    uint32_t easy_frames;           /* in a row, that a finer step would have fitted too */
    double hardest_load;            /* of those */
    uint32_t patience;              /* so many of them earn that step */
    bool is_on_trial;               /* this step was so earned, and has yet to prove itself */
} governor;

/* It begins at the finest step. */
governor governor_for(double frames_per_second);

/* Whether the method has a bound on its error to loosen. At first it has none. */
void governor_allow_images(governor *pace, bool allowed);

/* Takes the times of a frame that was drawn as the governor said. */
void governor_take(governor *pace, frame_times times);

coarseness governor_choice(const governor *pace);

/* What is left of a frame's time after so much of it, less a margin. It may be negative. */
double governor_spare_ms(const governor *pace, double spent_ms);

#endif
