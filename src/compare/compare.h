/* The steps of one comparison. Each pixel gets a state, and all else is worked out from those. */
#ifndef COMPARE_COMPARE_H
#define COMPARE_COMPARE_H

#include "compare/picture.h"

typedef enum { PIXEL_SAME, PIXEL_IGNORED, PIXEL_TOLERATED, PIXEL_DIFFERENT } pixel_state;

/* Two pictures, laid on each other at their top left corners. */
typedef struct {
    const compared_picture *a, *b;
    int32_t width, height; /* that hold both */
    uint8_t *states;       /* a pixel_state for each pixel */
} picture_pair;

static inline uint8_t *pair_state(const picture_pair *pair, int32_t x, int32_t y)
{
    return pair->states + (size_t)y * (size_t)pair->width + (size_t)x;
}

/* Refuses tolerances that are out of range. */
bool compare_check_options(const enf_compare_options *options, enf_error *error);

/* True if it came to a verdict, whichever. One of the pictures may be missing, and `difference` may
 * be NULL. */
bool compare_pictures(const compared_picture *a, const compared_picture *b,
                      const enf_compare_options *options, enf_comparison *result,
                      enf_image *difference, enf_error *error);

/* Sets the PSNR and the SSIM of two pictures of one size. False if memory ran out. */
bool similarity_measure(const picture_pair *pair, enf_comparison *result);

/* Makes the picture of the states. */
bool difference_draw(const picture_pair *pair, enf_image *difference, enf_error *error);

/* ---- Verdicts ---- */

static inline bool verdict_passes(enf_verdict verdict)
{
    return verdict <= ENF_VERDICT_UPDATED;
}

/* A result with no figures, whose summary is the verdict's name and then any remark. */
enf_comparison verdict_alone(enf_verdict verdict, const char *remark);

/* Writes the summary of a result from its figures. */
void verdict_summarize(enf_comparison *result, enf_buffer buffer);

/* Ends a public check: hands out its result, and fails unless that passes. `cause` is NULL if the
 * check came to a verdict. */
bool verdict_deliver(const enf_comparison *found, const enf_error *cause, enf_comparison *result,
                     enf_error *error);

#endif
