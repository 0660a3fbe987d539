/* Writing baked light. Only what the scene now shows is written, and each layout once. */
#include "formats/sce/light/light.h"

#include "formats/sce/light/codes.h"
#include "scene/kept/kept.h"

#include <stdlib.h>

typedef struct {
    byte_buffer *out;
    uint32_t *twins;   /* for each instance in turn, the last with an equal layout */
    uint32_t *numbers; /* for that one, the number of its layout once it is written, plus 1 */
    uint32_t instance_count, layout_count; /* so far */
} light_writer;

/* A stream follows its size. Returns where it starts. */
static size_t begin_stream(byte_buffer *out)
{
    put_word(out, 0);
    return out->size;
}

static void end_stream(const byte_buffer *out, size_t start)
{
    if (!out->failed)
        store_word(out->bytes + start - sizeof(uint32_t), (uint32_t)(out->size - start));
}

static void write_layout(light_writer *writer, const light_layout *layout)
{
    uint32_t *number = &writer->numbers[writer->twins[writer->instance_count++]];
    const bool is_new = *number == 0;
    *number = is_new ? ++writer->layout_count : *number;
    put_word(writer->out, *number - 1);
    if (!is_new)
        return;
    const uint32_t counts[] = {layout->triangle_count, (uint32_t)layout->width,
                               (uint32_t)layout->height, layout->vertex_count};
    put_words(writer->out, counts, COUNT_OF(counts));
    const size_t start = begin_stream(writer->out);
    corners_pack(writer->out, layout);
    end_stream(writer->out, start);
}

static void write_instance(light_writer *writer, const kept_instance *instance)
{
    const light_layout *layout = &instance->layout->layout;
    put_long(writer->out, instance->key);
    write_layout(writer, layout);
    for (uint32_t side = 0; side < SURFACE_SIDES; side++) {
        const size_t start = begin_stream(writer->out);
        if (instance->light.sides[side])
            samples_pack(writer->out, layout, instance->light.sides[side]);
        end_stream(writer->out, start);
    }
}

static void write_keys(byte_buffer *out, const key_list *keys)
{
    put_word(out, keys->count);
    for (uint32_t i = 0; i < keys->count; i++)
        put_long(out, keys->items[i]);
}

/* With no samples it could not be told from one with no sides. */
static bool is_written(const kept_instance *instance)
{
    return instance->is_used && light_layout_samples(&instance->layout->layout) > 0;
}

static void write_batch(light_writer *writer, const kept_light *kept, const kept_batch *batch)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < batch->instances.count; i++)
        count += is_written(&batch->instances.items[i]);
    /* If what was taken away comes back, its light will be missing. */
    const bool is_partial =
        count < batch->instances.count && !has_key(&kept->signatures, batch->signature);
    put_long(writer->out, batch->signature);
    put_word(writer->out, batch->quality);
    put_word(writer->out, batch->doors);
    put_word(writer->out, batch->is_spoilt || is_partial);
    write_keys(writer->out, &batch->sources);
    write_keys(writer->out, &batch->lamps);
    put_word(writer->out, count);
    for (uint32_t i = 0; i < batch->instances.count; i++)
        if (is_written(&batch->instances.items[i]))
            write_instance(writer, &batch->instances.items[i]);
}

static bool find_twins(light_writer *writer, const kept_light *kept)
{
    key_list hashes = {0};
    bool listed = true;
    for (uint32_t number = 0; number < kept->batches.count; number++) {
        const kept_batch *batch = &kept->batches.items[number];
        for (uint32_t i = 0; listed && i < batch->instances.count; i++)
            if (is_written(&batch->instances.items[i]))
                listed = ARRAY_PUSH(&hashes, batch->instances.items[i].layout->hash);
    }
    writer->twins = listed ? match_keys(&hashes, &hashes) : NULL;
    writer->numbers = calloc((size_t)hashes.count + 1, sizeof *writer->numbers);
    free(hashes.items);
    return writer->twins && writer->numbers;
}

static void write_batches(byte_buffer *out, const enf_scene *scene)
{
    const kept_light *kept = scene->kept;
    light_writer writer = {.out = out};
    /* Light that could not be fitted for lack of memory must not be saved as none. */
    if (kept->cells.count == scene->cells.count && find_twins(&writer, kept)) {
        for (uint32_t i = 0; i < kept->batches.count; i++)
            if (kept->batches.items[i].is_used)
                write_batch(&writer, kept, &kept->batches.items[i]);
    } else {
        out->failed = true;
    }
    free(writer.twins);
    free(writer.numbers);
}

void light_write(byte_buffer *out, const enf_scene *scene, bool with_exposure)
{
    const size_t start = out->size, body = start + LIGHT_HEADER_BYTES;
    const light_setting exposure = scene->graph.settings[SETTING_EXPOSURE];
    const bool has_exposure = with_exposure && exposure.is_set;
    put_bytes(out, LIGHT_SIGNATURE, LIGHT_VERSION_AT);
    put_word(out, LIGHT_VERSION);
    put_long(out, 0);
    put_double(out, scene->kept->automatic_exposure);
    put_word(out, has_exposure);
    put_double(out, has_exposure ? exposure.value : 0);
    write_batches(out, scene);
    if (!out->failed)
        store_long(out->bytes + start + LIGHT_CHECKSUM_AT,
                   bytes_checksum(out->bytes + body, out->size - body));
}
