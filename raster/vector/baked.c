#include "baked.h"

#include "color.h"

/* Two samples in each lane: for each channel, one in the low half and one in the high. */
typedef struct {
    ints channel[3];
} sample_pairs;

/* Blue, green and red of each lane's samples, times their shares. */
typedef struct {
    ints channel[3];
} light_sums;

LANE_FUNCTION sample_pairs pair_up(ints low, ints high)
{
    const wide_color blue_green = widen(pack_halves(low, high));
    const ints red = (ints)((uints)low >> 16 | ((uints)high & 0xffff0000)) & 0x00ff00ff;
    return (sample_pairs){{(ints)blue_green.even, (ints)blue_green.odd, red}};
}

/* The shares of a pair whose high sample takes `high` out of `whole`. */
LANE_FUNCTION ints split(ints whole, ints high)
{
    return (high << 16) + (whole - high);
}

LANE_FUNCTION light_sums mix(sample_pairs upper, ints upper_shares, sample_pairs lower,
                             ints lower_shares)
{
    light_sums sums;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        sums.channel[i] =
            dot_halves(upper.channel[i], upper_shares) + dot_halves(lower.channel[i], lower_shares);
    return sums;
}

/* ---- Light in a map ---- */

typedef struct {
    sample_pairs upper, lower;
} texel_quads;

#ifdef HAS_SQUARES
/* Texels are mostly far larger than pixels, so that a square of 4x4 around the middle of a stamp
 * holds all that it reads. That takes four loads, where a gather takes two for each lane. */
LANE_FUNCTION bool pick_quads(const uint32_t *map, int32_t width, int32_t height, ints texel,
                              texel_quads *quads)
{
    enum { SIDE = 4, MIDDLE_LANE = SIDE + 1 };
    const halves one = (halves)all_i(0x10001), middle = (halves)pick(texel, all_i(MIDDLE_LANE));
    const halves last = (halves)pack_halves(all_i(width - SIDE), all_i(height - SIDE));
    const halves corner = min_halves(middle - min_halves(middle, one), last);
    const halves within = (halves)texel - corner;
    if (!all_halves_below(within, width < SIDE || height < SIDE ? 0 : SIDE - 1))
        return false;
    const ints square =
        load_square(map + dot_halves((ints)corner, all_i(width << 16 | 1))[0], width);
    const sample_pairs pairs = pair_up(square, pick(square, lane_numbers() + 1));
    const ints upper = dot_halves((ints)within, all_i(SIDE << 16 | 1));
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++) {
        quads->upper.channel[i] = pick(pairs.channel[i], upper);
        quads->lower.channel[i] = pick(pairs.channel[i], upper + SIDE);
    }
    return true;
}
#endif

/* `texel` has the column in its low half and the row in its high. */
LANE_FUNCTION texel_quads read_quads(const uint32_t *map, int32_t width, int32_t height, ints texel)
{
#ifdef HAS_SQUARES
    texel_quads quads;
    if (__builtin_expect(pick_quads(map, width, height, texel, &quads), true))
        return quads;
#endif
    (void)height;
    int32_t at[LANES];
    store_i(at, dot_halves(texel, all_i(width << 16 | 1)));
    ints upper[2], lower[2];
    gather_pairs(map, at, &upper[0], &upper[1]);
    gather_pairs(map + width, at, &lower[0], &lower[1]);
    return (texel_quads){pair_up(upper[0], upper[1]), pair_up(lower[0], lower[1])};
}

LANE_FUNCTION light_sums mix_texels(const uint32_t *map, int32_t width, int32_t height, ints x,
                                    ints y)
{
    const texel_quads quads = read_quads(
        map, width, height, x >> LIGHT_PLACE_BITS | (y << (16 - LIGHT_PLACE_BITS) & ~0xffff));
    const ints right = x << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS) & (LIGHT_SHARE_ONE - 1);
    const ints down = y << (LIGHT_SHARE_BITS - LIGHT_PLACE_BITS) & (LIGHT_SHARE_ONE - 1);
    const ints lower_shares = split(down, dot_halves(right, down) >> LIGHT_SHARE_BITS);
    return mix(quads.upper, split(all_i(LIGHT_SHARE_ONE), right) - lower_shares, quads.lower,
               lower_shares);
}

/* ---- Any light ---- */

LANE_FUNCTION light_sums mix_vertices(const uint32_t *samples, const draw_item *item, ints id,
                                      ints second, ints third)
{
    uint32_t *const *corners = item->placed->baked.layout->corners;
    ints at[3];
    if (mask_bits(equal_i(id, all_i(id[0]))) == ALL_LANES) {
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            at[i] = all_i((int32_t)samples[of_triangles(corners[i], item, id, true)[0]]);
    } else {
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            at[i] = gather(samples, of_triangles(corners[i], item, id, false));
    }
    return mix(pair_up(at[0], at[1]), split(LIGHT_SHARE_ONE - third, second),
               pair_up(at[2], all_i(0)), third);
}

LANE_FUNCTION lane_mask mask_of_bits(uint32_t bits)
{
    return less_i(all_i(0), all_i(1) << lane_numbers() & (int32_t)bits);
}

/* Takes a turn for each source that the stamp has: the map or vertices, of one side or the other.
 * Lanes that wait for another turn stand in the first one's place. */
__attribute__((noinline)) static light_sums mix_any(const draw_item *item, ints id, ints x, ints y,
                                                    const light_source *source)
{
    const placed_light *light = &item->placed->baked;
    light_sums sums = {{{0}}};
    for (uint32_t left = ALL_LANES; left;) {
        const uint32_t lane = first_lane(left);
        const bool mapped = source->mapped >> lane & 1, clockwise = source->clockwise >> lane & 1;
        const uint32_t turn = left & (mapped ? source->mapped : ~source->mapped) &
                              (clockwise ? source->clockwise : ~source->clockwise);
        const lane_mask own = mask_of_bits(turn);
        const uint32_t *samples =
            light->samples[clockwise ? WINDING_CLOCKWISE : WINDING_ANTICLOCKWISE];
        const light_sums found =
            mapped ? mix_texels(samples, light->layout->width, light->layout->height,
                                select_i(own, x, all_i(x[lane])), select_i(own, y, all_i(y[lane])))
                   : mix_vertices(samples, item, select_i(own, id, all_i(id[lane])), x & 0x7fff,
                                  y & 0x7fff);
#pragma GCC unroll 3
        for (uint32_t i = 0; i < 3; i++)
            sums.channel[i] = select_i(own, found.channel[i], sums.channel[i]);
        left &= ~turn;
    }
    return sums;
}

/* What the loops over a batch read, copied to where no store can change it. */
typedef struct {
    const draw_item *item;
    const ints *ids;
    const light_places *places;
    int32_t width, height;
    float unit;
} light_reader;

LANE_FUNCTION light_reader start_reading(const draw_item *item, const ints *ids,
                                         const light_places *places)
{
    const placed_light *light = &item->placed->baked;
    return (light_reader){item,       ids, places, light->layout->width, light->layout->height,
                          light->unit};
}

LANE_FUNCTION light_sums read_light(const light_reader *reader, uint32_t stamp)
{
    const light_source *source = &reader->places->source[stamp];
    const ints x = reader->places->x[stamp], y = reader->places->y[stamp];
    return __builtin_expect(source->one_map != NULL, true)
               ? mix_texels(source->one_map, reader->width, reader->height, x, y)
               : mix_any(reader->item, reader->ids[stamp], x, y, source);
}

/* ---- Light on colours ---- */

/* A colour, with its channels times the light's unit. */
typedef struct {
    floats channel[3];
    ints alpha;
} scaled_color;

LANE_FUNCTION scaled_color scale_color(ints color, float unit)
{
    return (scaled_color){
        {channel_of(color, 0) * unit, channel_of(color, 1) * unit, channel_of(color, 2) * unit},
        color & (int32_t)OPAQUE_ALPHA};
}

/* No product is negative, so adding 2^23 rounds it, and leaves all but the top byte right. */
LANE_FUNCTION ints light_up(scaled_color color, light_sums light)
{
    const float bias = 1 << 23;
    uints lit = (uints)(color.alpha ^ float_bits(bias));
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        lit ^= (uints)(min_f(color.channel[i] * to_floats(light.channel[i]), all_f(255)) + bias)
               << 8 * i;
    return (ints)lit;
}

void FOR_ISA(raster_apply_baked)(const draw_item *item, const ints *ids, const light_places *places,
                                 uint32_t count, ints *colors)
{
    const light_reader reader = start_reading(item, ids, places);
    for (uint32_t i = 0; i < count; i++) {
        const light_sums light = read_light(&reader, i);
        colors[i] = light_up(scale_color(colors[i], reader.unit), light);
    }
}

void FOR_ISA(raster_paint_baked)(const draw_item *item, const ints *ids, const light_places *places,
                                 uint32_t count, ints *colors)
{
    const light_reader reader = start_reading(item, ids, places);
    const scaled_color color = scale_color(all_i((int32_t)item->flat_color), reader.unit);
    for (uint32_t i = 0; i < count; i++)
        colors[i] = light_up(color, read_light(&reader, i));
}

void FOR_ISA(raster_add_baked)(const draw_item *item, const ints *ids, const light_places *places,
                               uint32_t count, floats (*sums)[3])
{
    const light_reader reader = start_reading(item, ids, places);
    for (uint32_t i = 0; i < count; i++) {
        const light_sums light = read_light(&reader, i);
#pragma GCC unroll 3
        for (uint32_t channel = 0; channel < 3; channel++) {
            const floats factor = to_floats(light.channel[channel]) * reader.unit;
            sums[i][2 - channel] += factor * factor;
        }
    }
}
