/* Filling buried samples, a ring at a time. A filter reads them beside a wall, so they must carry
 * on the light of the surface that can be seen. */
#include "light/gather.h"

#include <stdlib.h>

/* Beyond these, samples are not seen unless something moves, and are left to the caller. */
enum { MOST_RINGS = 8 };
/* Keeps the weight of a black sample finite. */
static const float DARKEST = 0.01f;

/* How many times brighter a texel may be than the next, if a wall parts them. */
static const float GREATEST_LEAK = 1.3f;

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
static int32_t texel_beside(const light_layout *layout, const light_site *sites, int32_t texel,
                            int32_t which)
{
    const int32_t x = texel % layout->width + which % 3 - 1,
                  y = texel / layout->width + which / 3 - 1, other = y * layout->width + x;
    return x >= 0 && x < layout->width && y >= 0 && y < layout->height &&
                   sites[other].chart == sites[texel].chart
               ? other
               : -1;
}

void dim_leaks(const ray_tracer *tracer, const light_layout *layout, const light_site *sites,
               const gathered *samples, triple *light)
{
    for (int32_t texel = 0; texel < layout->width * layout->height; texel++) {
        const gathered *here = &samples[texel];
        for (int32_t i = 0; here->weight > 0 && i < 9; i++) {
            const int32_t other = texel_beside(layout, sites, texel, i);
            if (other < 0 || samples[other].weight <= 0 || samples[other].room == here->room)
                continue;
            const triple most = triple_scale(light[other], GREATEST_LEAK);
            const float distance =
                triple_length(triple_sub(samples[other].position, here->position));
            if (luminance(light[texel]) > luminance(most) &&
                !samples_are_in_sight(tracer, here, &samples[other], distance))
                light[texel] = most;
        }
    }
}

static void offer_in_map(const light_layout *layout, const light_site *sites, const triple *light,
                         const bool *known, offer *offers)
{
    for (int32_t texel = 0; texel < layout->width * layout->height; texel++)
        for (int32_t i = 0; !known[texel] && sites[texel].triangle != NO_INDEX && i < 9; i++) {
            const int32_t other = texel_beside(layout, sites, texel, i);
            if (other >= 0 && known[other])
                make_offer(&offers[texel], light[other], i % 2 ? 1 : 0.25f);
        }
}

static void offer_along_edges(const light_layout *layout, const triple *light, const bool *known,
                              offer *offers)
{
    const uint32_t first = (uint32_t)(layout->width * layout->height);
    for (size_t triangle = 0; triangle < layout->triangle_count; triangle++) {
        const uint32_t *corners = &layout->corners[3 * triangle];
        for (uint32_t i = 0; !layout->mapped[triangle] && i < 9; i++) {
            const uint32_t from = first + corners[i % 3], to = first + corners[i / 3];
            if (known[from] && !known[to])
                make_offer(&offers[to], light[from], 1);
        }
    }
}

bool fill_buried(const light_layout *layout, const light_site *sites, triple *light, bool *known)
{
    const size_t count = light_layout_samples(layout);
    offer *offers = calloc(count + 1, sizeof *offers);
    if (!offers)
        return false;
    bool has_grown = true;
    for (uint32_t ring = 0; has_grown && ring < MOST_RINGS; ring++) {
        offer_in_map(layout, sites, light, known, offers);
        offer_along_edges(layout, light, known, offers);
        has_grown = false;
        for (size_t i = 0; i < count; i++)
            if (!known[i] && offers[i].weight > 0) {
                light[i] = triple_scale(offers[i].sum, 1 / offers[i].weight);
                known[i] = has_grown = true;
            }
    }
    free(offers);
    return true;
}
