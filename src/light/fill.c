/* Filling buried samples, a ring at a time. A filter reads them beside a wall, so they must carry
 * on the light of the surface that can be seen. */
#include "light/fill.h"

#include <stdlib.h>

/* Beyond these, samples are not seen unless something moves, and are left to the caller. */
enum { MOST_RINGS = 8 };
/* Keeps the weight of a black sample finite. */
static const float DARKEST = 0.01f;

/* What a void offers counts this little beside what a room does. */
static const float VOID_WEIGHT = 1e-4f;

/* How many times brighter a texel may be than the next, if a wall parts them. */
static const float GREATEST_LEAK = 1.3f;
/* A texel is a speck if the four beside it are this many times more open. */
static const float SPECK_RATIO = 2;

typedef struct {
    triple sum;
    float weight;
} offer;

/* The darker counts for far more. Under a wall between two rooms, a shade at the foot of the
 * brighter one's side looks natural, and a glow on the darker one's side does not. */
static void make_offer(offer *to, triple light, float nearness)
{
    const float brightness = luminance(light) + DARKEST;
    const float weight = nearness / (brightness * brightness);
    to->sum = triple_step(to->sum, light, weight);
    to->weight += weight;
}

/* One of the nine texels round a texel, itself the fifth. Negative if it is not of its chart. */
static int32_t texel_beside(const lit_side *side, int32_t texel, int32_t which)
{
    const light_layout *layout = side->layout;
    const int32_t x = texel % layout->width + which % 3 - 1,
                  y = texel / layout->width + which / 3 - 1, other = y * layout->width + x;
    return x >= 0 && x < layout->width && y >= 0 && y < layout->height &&
                   side->sites[other].chart == side->sites[texel].chart
               ? other
               : -1;
}

static bool are_parted(const ray_tracer *tracer, const gathered *a, const gathered *b)
{
    return !samples_are_in_sight(tracer, a, b, triple_length(triple_sub(a->position, b->position)));
}

/* One that happens to lie under a knob or a rail would spread a shadow far wider than that. */
static bool is_speck(const lit_side *side, int32_t texel)
{
    for (int32_t i = 1; i < 9; i += 2) {
        const int32_t other = texel_beside(side, texel, i);
        if (other < 0 ||
            side->samples[other].openness <= SPECK_RATIO * side->samples[texel].openness)
            return false;
    }
    return true;
}

/* Its darkness would show on the room's side of what parts them. */
static bool is_void_beside_room(const ray_tracer *tracer, const lit_side *side, int32_t texel)
{
    const gathered *samples = side->samples;
    for (int32_t i = 0; samples[texel].is_in_void && i < 9; i++) {
        const int32_t other = texel_beside(side, texel, i);
        if (other >= 0 && samples[other].weight > 0 && !samples[other].is_in_void &&
            are_parted(tracer, &samples[texel], &samples[other]))
            return true;
    }
    return false;
}

/* A wall that is thinner than a texel may stand between two of them, and the brighter would show on
 * its far side. */
static void dim_leak(const ray_tracer *tracer, const lit_side *side, int32_t texel)
{
    const gathered *here = &side->samples[texel];
    for (int32_t i = 0; i < 9; i++) {
        const int32_t other = texel_beside(side, texel, i);
        if (other < 0 || !side->known[other] || side->samples[other].room == here->room)
            continue;
        const triple most = triple_scale(side->light[other], GREATEST_LEAK);
        if (luminance(side->light[texel]) > luminance(most) &&
            are_parted(tracer, here, &side->samples[other]))
            side->light[texel] = most;
    }
}

static void offer_in_map(const lit_side *side, offer *offers)
{
    for (int32_t texel = 0; texel < side->layout->width * side->layout->height; texel++)
        for (int32_t i = 0; !side->known[texel] && side->sites[texel].triangle != NO_INDEX && i < 9;
             i++) {
            const int32_t other = texel_beside(side, texel, i);
            if (other >= 0 && side->known[other])
                make_offer(&offers[texel], side->light[other],
                           (i % 2 ? 1 : 0.25f) *
                               (side->samples[other].is_in_void ? VOID_WEIGHT : 1));
        }
}

static void offer_along_edges(const lit_side *side, offer *offers)
{
    const light_layout *layout = side->layout;
    const uint32_t first = (uint32_t)(layout->width * layout->height);
    for (size_t triangle = 0; triangle < layout->triangle_count; triangle++) {
        const uint32_t *corners = &layout->corners[3 * triangle];
        for (uint32_t i = 0; !layout->mapped[triangle] && i < 9; i++) {
            const uint32_t from = first + corners[i % 3], to = first + corners[i / 3];
            if (side->known[from] && !side->known[to])
                make_offer(&offers[to], side->light[from], 1);
        }
    }
}

/* False if no sample was left that it could reach. */
static bool fill_ring(const lit_side *side, offer *offers)
{
    offer_in_map(side, offers);
    offer_along_edges(side, offers);
    bool has_grown = false;
    for (size_t i = 0; i < light_layout_samples(side->layout); i++)
        if (!side->known[i] && offers[i].weight > 0) {
            side->light[i] = triple_scale(offers[i].sum, 1 / offers[i].weight);
            side->known[i] = has_grown = true;
        }
    return has_grown;
}

/* The first ring is read by what can be seen, and so comes before light from other faces. */
bool fill_side(const ray_tracer *tracer, const lit_side *side)
{
    const int32_t texels = side->layout->width * side->layout->height;
    for (int32_t texel = 0; texel < texels; texel++)
        side->known[texel] = side->known[texel] && !is_speck(side, texel) &&
                             !is_void_beside_room(tracer, side, texel);
    for (int32_t texel = 0; texel < texels; texel++)
        if (side->known[texel])
            dim_leak(tracer, side, texel);
    offer *offers = calloc(light_layout_samples(side->layout) + 1, sizeof *offers);
    if (!offers)
        return false;
    fill_ring(side, offers);
    const bool filled = fill_joints(side);
    for (uint32_t ring = 1; filled && ring < MOST_RINGS; ring++)
        if (!fill_ring(side, offers))
            break;
    free(offers);
    return filled;
}
