/* A layout's triangles. Neighbours share corners, so most are a repeat of one just before. The rest
 * are a step from the last new corner of their kind. */
#include "formats/sce/light/codes.h"

#include "formats/sce/light/rice.h"

enum { FARTHEST_REPEAT = 96, PLACE_BITS = 16 };

typedef struct {
    rice_model repeat[3]; /* for each corner of a triangle */
    rice_model vertex, x, y;
    uint32_t last_vertex, last_place;
} corner_models;

/* How many corners ago this one came, or 0. */
static uint32_t find_repeat(const uint32_t *corners, size_t index)
{
    for (uint32_t back = 1; back <= FARTHEST_REPEAT && back <= index; back++)
        if (corners[index - back] == corners[index])
            return back;
    return 0;
}

static void put_new_corner(bit_writer *writer, corner_models *models, bool mapped, uint32_t corner)
{
    if (mapped) {
        const uint32_t last = models->last_place;
        put_rice(writer, &models->x, fold_sign((corner & UINT16_MAX) - (last & UINT16_MAX)));
        put_rice(writer, &models->y, fold_sign((corner >> PLACE_BITS) - (last >> PLACE_BITS)));
        models->last_place = corner;
    } else {
        put_rice(writer, &models->vertex, fold_sign(corner - (models->last_vertex + 1)));
        models->last_vertex = corner;
    }
}

static uint32_t take_new_corner(bit_reader *reader, corner_models *models, bool mapped)
{
    if (!mapped)
        return models->last_vertex += 1 + unfold_sign(take_rice(reader, &models->vertex));
    const uint32_t across = unfold_sign(take_rice(reader, &models->x));
    const uint32_t down = unfold_sign(take_rice(reader, &models->y));
    return models->last_place += across + (down << PLACE_BITS);
}

void corners_pack(byte_buffer *out, const light_layout *layout)
{
    bit_writer writer = {.out = out};
    corner_models models = {0};
    for (size_t i = 0; i < 3 * (size_t)layout->triangle_count; i++) {
        const bool mapped = layout->mapped[i / 3];
        if (i % 3 == 0)
            put_bits(&writer, mapped, 1);
        const uint32_t back = find_repeat(layout->corners, i);
        put_bits(&writer, back > 0, 1);
        if (back > 0)
            put_rice(&writer, &models.repeat[i % 3], back - 1);
        else
            put_new_corner(&writer, &models, mapped, layout->corners[i]);
    }
    end_bits(&writer);
}

static bool lies_within(const light_layout *layout, bool mapped, uint32_t corner)
{
    return mapped ? (int32_t)(corner & UINT16_MAX) < (layout->width - 1) * RAS_LIGHT_STEPS &&
                        (int32_t)(corner >> PLACE_BITS) < (layout->height - 1) * RAS_LIGHT_STEPS
                  : corner < layout->vertex_count;
}

bool corners_unpack(cursor in, const light_layout *layout)
{
    bit_reader reader = {.in = in};
    corner_models models = {0};
    for (size_t i = 0; i < 3 * (size_t)layout->triangle_count; i++) {
        if (i % 3 == 0)
            layout->mapped[i / 3] = (uint8_t)take_bits(&reader, 1);
        const bool mapped = layout->mapped[i / 3];
        if (take_bits(&reader, 1)) {
            const uint32_t skipped = take_rice(&reader, &models.repeat[i % 3]);
            if (skipped >= i)
                return false;
            layout->corners[i] = layout->corners[i - 1 - skipped];
        } else {
            layout->corners[i] = take_new_corner(&reader, &models, mapped);
        }
        if (!lies_within(layout, mapped, layout->corners[i]))
            return false;
    }
    return !bits_overran(&reader);
}
