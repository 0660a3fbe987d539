/* Reading baked light. The checksum finds accidents; every count and index is still checked. The
 * samples are first only noted, and then unpacked on all threads. */
#include "formats/sce/light/light.h"

#include "formats/sce/light/codes.h"
#include "scene/kept/kept.h"

#include <stdlib.h>

typedef struct {
    cursor in;
    const light_layout *layout;
    light_sample *samples;
    bool is_sound;
} sample_stream;

typedef struct {
    kept_layout *kept; /* its users are the instances */
} known_layout;

typedef struct {
    enf_scene *scene;
    cursor in;
    ARRAY(known_layout) layouts;
    ARRAY(sample_stream) streams;
    bool out_of_memory;
} light_reader;

/* Passes on the result of an allocation. */
static bool found_memory(light_reader *reader, bool found)
{
    reader->out_of_memory |= !found;
    return found;
}

static cursor take_stream(cursor *in)
{
    const uint32_t size = take_word(in);
    const uint8_t *bytes = take_bytes(in, size);
    return (cursor){.at = bytes, .left = bytes ? size : 0};
}

static kept_layout *read_new_layout(light_reader *reader)
{
    const uint32_t triangles = take_word(&reader->in), width = take_word(&reader->in);
    const uint32_t height = take_word(&reader->in), vertices = take_word(&reader->in);
    const cursor stream = take_stream(&reader->in);
    if (triangles > (uint64_t)stream.left * TRIANGLES_PER_BYTE || width > RAS_MAX_LIGHT_SIZE ||
        height > RAS_MAX_LIGHT_SIZE || vertices > INT32_MAX / sizeof(light_sample))
        return NULL;
    light_layout layout = {.triangle_count = triangles,
                           .width = (int32_t)width,
                           .height = (int32_t)height,
                           .vertex_count = vertices};
    if (!found_memory(reader, light_layout_allocate(&layout)) || !corners_unpack(stream, &layout)) {
        light_layout_free(&layout);
        return NULL;
    }
    kept_layout *kept = kept_layout_create(&layout);
    if (found_memory(reader, kept && ARRAY_PUSH(&reader->layouts, (known_layout){kept})))
        return kept;
    kept_layout_release(kept);
    return NULL;
}

static kept_layout *read_layout(light_reader *reader)
{
    const uint32_t number = take_word(&reader->in);
    if (number >= reader->layouts.count)
        return number == reader->layouts.count ? read_new_layout(reader) : NULL;
    reader->layouts.items[number].kept->users++;
    return reader->layouts.items[number].kept;
}

static bool read_instance(light_reader *reader, kept_instance *instance)
{
    instance->key = take_long(&reader->in);
    instance->layout = read_layout(reader);
    if (!instance->layout)
        return false;
    const light_layout *layout = &instance->layout->layout;
    const size_t count = light_layout_samples(layout);
    for (uint32_t side = 0; side < SURFACE_SIDES; side++) {
        const cursor stream = take_stream(&reader->in);
        if (stream.left == 0)
            continue;
        if (count > (uint64_t)stream.left * SAMPLES_PER_BYTE)
            return false;
        light_sample *samples = instance->light.sides[side] = calloc(count + 1, sizeof *samples);
        if (!found_memory(reader,
                          samples && ARRAY_PUSH(&reader->streams,
                                                (sample_stream){stream, layout, samples, false})))
            return false;
    }
    return light_sides(&instance->light) > 0;
}

static bool read_keys(light_reader *reader, key_list *keys)
{
    const uint32_t count = take_word(&reader->in);
    for (uint32_t i = 0; i < count && !reader->in.overran; i++)
        if (!found_memory(reader, ARRAY_PUSH(keys, take_long(&reader->in))))
            return false;
    return true;
}

static bool read_batch(light_reader *reader, kept_batch *batch)
{
    batch->signature = take_long(&reader->in);
    const uint32_t quality = take_word(&reader->in), doors = take_word(&reader->in);
    if (quality < ENF_QUALITY_DRAFT || quality > ENF_QUALITY_HIGH || doors > ENF_DOORS_OPEN)
        return false;
    batch->quality = (enf_quality)quality;
    batch->doors = (enf_doors)doors;
    batch->is_spoilt = take_word(&reader->in) != 0;
    if (!read_keys(reader, &batch->sources) || !read_keys(reader, &batch->lamps))
        return false;
    const uint32_t count = take_word(&reader->in);
    for (uint32_t i = 0; i < count; i++)
        if (!found_memory(reader, ARRAY_PUSH(&batch->instances, (kept_instance){0})) ||
            !read_instance(reader, &batch->instances.items[i]))
            return false;
    return !reader->in.overran;
}

static void unpack_stream(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    sample_stream *stream = (sample_stream *)data + index;
    stream->is_sound = samples_unpack(stream->in, stream->layout, stream->samples);
}

static bool read_batches(light_reader *reader, ras_pool *pool)
{
    while (reader->in.left > 0) {
        kept_batch batch = {0};
        const bool read =
            read_batch(reader, &batch) && found_memory(reader, kept_add(reader->scene, &batch));
        kept_batch_free(&batch);
        if (!read)
            return false;
    }
    ras_pool_run(pool, reader->streams.count, unpack_stream, reader->streams.items);
    for (uint32_t i = 0; i < reader->streams.count; i++)
        if (!reader->streams.items[i].is_sound)
            return false;
    return true;
}

static bool read_body(light_reader *reader, ras_pool *pool)
{
    const double automatic = take_double(&reader->in);
    const bool is_set = take_word(&reader->in) != 0;
    const double chosen = take_double(&reader->in);
    if (reader->in.overran || !(fabs(automatic) <= ENF_MAX_EXPOSURE) ||
        !(fabs(chosen) <= ENF_MAX_EXPOSURE) || !found_memory(reader, kept_begin(reader->scene)) ||
        !read_batches(reader, pool))
        return false;
    reader->scene->kept->automatic_exposure = automatic;
    light_setting *exposure = &reader->scene->graph.settings[SETTING_EXPOSURE];
    if (!exposure->is_set)
        *exposure = (light_setting){is_set, chosen};
    return true;
}

/* NULL if there is none. A later version keeps only the signature and its number in place. */
static const char *find_header_fault(cursor *in)
{
    const uint8_t *signature = take_bytes(in, LIGHT_VERSION_AT);
    if (!signature || memcmp(signature, LIGHT_SIGNATURE, LIGHT_VERSION_AT) != 0)
        return "is in no format of Enfilade's";
    const uint32_t version = take_word(in);
    if (version > LIGHT_VERSION)
        return "needs a newer Enfilade";
    const uint64_t checksum = take_long(in);
    return in->overran || version == 0 || checksum != bytes_checksum(in->at, in->left)
               ? "is damaged"
               : NULL;
}

static void warn_of_misfits(enf_scene *scene)
{
    uint32_t count = 0;
    for (uint32_t number = 0; number < scene->kept->batches.count; number++) {
        const kept_batch *batch = &scene->kept->batches.items[number];
        for (uint32_t i = 0; i < batch->instances.count; i++)
            count += !batch->instances.items[i].is_used;
    }
    if (count > 0)
        graph_warn(&scene->graph,
                   "the scene has changed since it was baked, and the light of %u %s no longer "
                   "fits; bake it again",
                   count, count == 1 ? "surface" : "surfaces");
}

bool light_read(enf_scene *scene, ras_pool *pool, enf_error *error)
{
    scene_graph *graph = &scene->graph;
    if (!graph->light_bytes)
        return true;
    light_reader reader = {.scene = scene, .in = {graph->light_bytes, graph->light_size, false}};
    const char *fault = find_header_fault(&reader.in);
    if (!fault && !read_body(&reader, pool))
        fault = "is damaged";
    free(reader.layouts.items);
    free(reader.streams.items);
    free(graph->light_bytes);
    graph->light_bytes = NULL;
    if (reader.out_of_memory || (!fault && !kept_follow(scene, pool)))
        return fail_memory(error);
    if (fault) {
        enf_scene_unbake(scene);
        graph_warn(graph, "the baked light %s, and is left out; bake the scene again", fault);
    } else {
        warn_of_misfits(scene);
    }
    return true;
}
