/* Decoding images. PNG and PPM are decoded here, and the others wait for a decoder: a child that
 * takes one image after another until the load ends, or until one of them kills it. */
#include "formats/apart/family.h"

#include "formats/image.h"
#include "formats/image_stb.h"

#include <stdlib.h>

/* Where a PNG file states its size, most significant byte first. */
enum { PNG_WIDTH_AT = 16, PNG_HEIGHT_AT = 20, PNG_SIZE_END = 24 };

typedef struct {
    image_job job;
    uint8_t *file; /* the job's bytes, if we read them */
    bool is_waiting;
} image_work;

typedef struct {
    apart *children;
    image_work *images;
    uint32_t count;
    atomic_uint next;
} image_batch;

/* An image with a side beyond the limit is refused before it takes any room. */
static uint64_t pixels_to_allow(int64_t width, int64_t height)
{
    const bool fits =
        width > 0 && width <= ENF_MAX_IMAGE_SIZE && height > 0 && height <= ENF_MAX_IMAGE_SIZE;
    return fits ? (uint64_t)(width * height) : 0;
}

static void finish(image_work *work)
{
    free(work->file);
    work->file = NULL;
    work->is_waiting = false;
}

/* ---- With a decoder ---- */

static void decode_in_child(channel *line, workload *work, void *data)
{
    const apart *children = data;
    uint64_t size = 0;
    CARRY(line, size);
    char *name = receive_text(line);
    uint8_t *bytes = receive_array(line, size, 1);
    enf_image image = {0};
    if (channel_is_open(line)) {
        enf_error error;
        stated_size stated;
        if (image_measure_other(bytes, (size_t)size, &stated))
            workload_add(work, 0, pixels_to_allow(stated.width, stated.height));
        const bool decoded = children->decode(&image, bytes, (size_t)size, name, &error);
        child_answer(line);
        send_outcome(line, decoded, &error);
        if (decoded) {
            CARRY(line, image);
            send_array(line, image.pixels, pixels_to_allow(image.width, image.height),
                       sizeof *image.pixels);
        }
    }
    enf_image_free(&image);
    free(bytes);
    free(name);
}

static void receive_image(channel *line, workload *own, enf_image *image)
{
    enf_image sent = {0};
    CARRY(line, sent);
    const uint64_t count = pixels_to_allow(sent.width, sent.height);
    if (count == 0)
        channel_fail(line, CHANNEL_GARBLED);
    workload_add(own, 0, count);
    uint32_t *pixels = receive_array(line, count, sizeof *pixels);
    if (pixels)
        *image = (enf_image){sent.width, sent.height, (size_t)sent.width, pixels};
    else
        channel_fail(line, CHANNEL_GARBLED);
}

/* False if that was the end of the decoder. */
static bool ask_decoder(child_process *decoder, workload *own, const image_job *job)
{
    uint64_t size = job->size;
    channel *line = child_ask(decoder, size);
    CARRY(line, size);
    send_text(line, job->name);
    send_array(line, job->bytes, size, 1);
    child_await(decoder);
    if (receive_outcome(line, job->error))
        receive_image(line, own, job->image);
    if (!channel_is_open(line))
        child_explain(decoder, job->name, "stb_image", job->error);
    return channel_is_open(line);
}

static void keep_decoder_busy(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    image_batch *batch = data;
    child_process **decoder = &batch->children->decoders[index];
    for (uint32_t next; *decoder && (next = atomic_fetch_add(&batch->next, 1)) < batch->count;) {
        image_work *work = &batch->images[next];
        if (!work->is_waiting)
            continue;
        if (!ask_decoder(*decoder, batch->children->own, &work->job)) {
            child_end(*decoder);
            *decoder = NULL;
        }
        finish(work);
    }
}

/* Sees that a decoder runs for each image that waits, up to `most`, and returns how many do. If the
 * system refuses one, fewer will do, but with none the images fail. */
static uint32_t start_decoders(const image_batch *batch, uint32_t most)
{
    apart *children = batch->children;
    uint32_t running = 0;
    for (uint32_t i = 0; i < batch->count && running < most; i++) {
        image_work *work = &batch->images[i];
        if (!work->is_waiting)
            continue;
        child_process **decoder = &children->decoders[running];
        enf_error refusal;
        if (!*decoder)
            *decoder = child_start(decode_in_child, children, &children->isolation, work->job.name,
                                   &refusal);
        if (*decoder) {
            running++;
        } else if (running == 0) {
            children->refusal = *work->job.error = refusal;
            finish(work);
        }
    }
    return running;
}

/* ---- Without ---- */

static int64_t load_png_word(const uint8_t *bytes)
{
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* A PNG file can be a thousand times smaller than its pixels. */
static void allow_image(workload *own, const uint8_t *bytes, size_t size)
{
    const bool is_png = size >= PNG_SIZE_END && image_is_png(bytes, size);
    workload_add(own, size,
                 is_png ? pixels_to_allow(load_png_word(bytes + PNG_WIDTH_AT),
                                          load_png_word(bytes + PNG_HEIGHT_AT))
                        : 0);
}

static void decode_or_put_off(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const image_batch *batch = data;
    image_work *work = &batch->images[index];
    image_job *job = &work->job;
    *job->image = (enf_image){0};
    if (!job->bytes)
        job->bytes = work->file = file_read(job->name, &job->size, job->error);
    if (!job->bytes)
        return;
    if (batch->children) {
        allow_image(batch->children->own, job->bytes, job->size);
        work->is_waiting = image_needs_stb(job->bytes, job->size);
    }
    if (!work->is_waiting) {
        image_decode(job->image, job->bytes, job->size, job->name, job->error);
        finish(work);
    }
}

/* ---- Both ---- */

bool apart_decode_images(apart *children, ras_pool *pool, const image_job *jobs, uint32_t count)
{
    image_batch batch = {children, calloc((size_t)count + 1, sizeof *batch.images), count, 0};
    if (!batch.images)
        return false;
    for (uint32_t i = 0; i < count; i++)
        batch.images[i].job = jobs[i];
    ras_pool_run(pool, count, decode_or_put_off, &batch);
    /* There is a further round only if every decoder has died. */
    for (uint32_t running; (running = start_decoders(&batch, ras_pool_threads(pool))) > 0;)
        ras_pool_run(pool, running, keep_decoder_busy, &batch);
    free(batch.images);
    return true;
}

bool apart_load_image(apart *children, enf_image *image, const char *path, enf_error *error)
{
    enf_error cause;
    *image = (enf_image){0};
    const image_job job = {.name = path, .image = image, .error = error ? error : &cause};
    return apart_decode_images(children, NULL, &job, 1) ? image->pixels != NULL
                                                        : fail_memory(error);
}

bool enf_image_load_with(enf_image *image, const char *path, const enf_load_options *options,
                         enf_error *error)
{
    apart *children = NULL;
    *image = (enf_image){0};
    const bool loaded = (!options || apart_create(&options->isolation, &children, error)) &&
                        apart_load_image(children, image, path, error);
    apart_destroy(children);
    return loaded;
}
