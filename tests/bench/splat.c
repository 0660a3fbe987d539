/* Times splatting alone: the scalar reference against each instruction set, on one thread and on
 * two, with the samples that real frames warp. Usage: splat PATH [SCENE] */
#include "app/measure.h"
#include "app/words.h"
#include "frame/renderer.h"

#include <stdio.h>
#include <stdlib.h>

/* The papers' frame. Every eighth of the path's is timed, at its best of a few turns. */
enum { WIDTH = 640, HEIGHT = 512, FRAME_STEP = 8, TURNS = 5 };

static const struct {
    const char *name;
    footprint stamp;
} STAMPS[] = {{"2x2", {SPLAT_SQUARE, 2}},
              {"3x3", {SPLAT_SQUARE, 3}},
              {"five", {SPLAT_FIVE, 3}},
              {"computed", {SPLAT_COMPUTED, 0}}};

typedef struct {
    ras_isa isa;
    splatter painter;
    double milliseconds[COUNT_OF(STAMPS)];
} contestant;

typedef struct {
    contestant all[2 * RAS_ISA_NEON];
    uint32_t count;
    double samples;
} contest;

static bool time_picture(contest *race, const run_list *runs, const splat_picture *picture)
{
    race->samples += runs_samples(runs);
    for (contestant *one = race->all; one < race->all + race->count; one++)
        for (size_t stamp = 0; stamp < COUNT_OF(STAMPS); stamp++) {
            double best = INFINITY;
            for (uint32_t turn = 0; turn < TURNS; turn++) {
                uint64_t holes;
                const double start = clock_milliseconds();
                if (!splat(&one->painter, runs, STAMPS[stamp].stamp, picture, false, &holes))
                    return false;
                best = lesser(clock_milliseconds() - start, best);
            }
            one->milliseconds[stamp] += best;
        }
    return true;
}

/* After a frame, the renderer still holds the runs and spans of the last portal that it warped. */
static bool time_last_portal(contest *race, const enf_renderer *renderer)
{
    const portal_search *search = &renderer->frame.seen.search;
    const impostors *images = &renderer->images;
    for (uint32_t i = search->portals.count; i-- > 0;) {
        if (!search->portals.items[i].stopped)
            continue;
        const ras_backdrop *drawn = &images->sides[search->portals.items[i].side].backdrop;
        const splat_picture picture = {
            drawn->rect.x1 - drawn->rect.x0, drawn->rect.y1 - drawn->rect.y0, drawn->stride,
            images->buffers.items[images->buffers_used - 1].items, images->spans.items};
        return time_picture(race, &images->runs, &picture);
    }
    return true;
}

static bool run_contest(contest *race, const enf_scene *scene, const enf_path *path,
                        enf_error *error)
{
    enf_renderer_options alone = enf_renderer_defaults();
    alone.threads = 1;
    enf_frame_options options = enf_frame_defaults();
    options.method = ENF_METHOD_LDI;
    options.portals.replacement = ENF_REPLACEMENT_LDI;
    options.portals.transition_distance = 1;
    enf_image image = {0};
    enf_renderer *renderer = enf_renderer_create(scene, &alone, error);
    bool done = renderer && enf_image_create(&image, WIDTH, HEIGHT, error);
    for (size_t frame = 0; done && frame < enf_path_length(path); frame += FRAME_STEP) {
        const enf_camera camera = enf_path_camera(path, frame);
        done = enf_render(renderer, &camera, &options, &image, error) &&
               (time_last_portal(race, renderer) || fail_memory(error));
    }
    enf_image_free(&image);
    enf_renderer_free(renderer);
    return done;
}

static void print_table(const contest *race)
{
    printf(
        "Splatting LDIs at %dx%d. Nanoseconds a sample, and the speed-up: of one thread over the\n"
        "scalar reference, and of two threads over one.\n%-8s %-7s",
        WIDTH, HEIGHT, "isa", "threads");
    for (size_t stamp = 0; stamp < COUNT_OF(STAMPS); stamp++)
        printf(" %14s", STAMPS[stamp].name);
    for (const contestant *one = race->all; one < race->all + race->count; one++) {
        const contestant *peer = one->painter.pool ? one - 1 : race->all;
        printf("\n%-8s %-7u", word_for(ISA_WORDS, (int)one->isa),
               ras_pool_threads(one->painter.pool));
        for (size_t stamp = 0; stamp < COUNT_OF(STAMPS); stamp++)
            printf(" %7.2f %5.2fx", 1e6 * one->milliseconds[stamp] / race->samples,
                   peer->milliseconds[stamp] / one->milliseconds[stamp]);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    enf_error error = {ENF_ERROR_ARGUMENT, "usage: splat PATH [SCENE]"};
    enf_path *path = argc > 1 ? enf_path_load(argv[1], &error) : NULL;
    enf_scene *scene = path ? enf_scene_load(argv[2], NULL, &error) : NULL;
    ras_pool *pool = NULL;
    bool done = scene && raster_succeeded(ras_pool_create(2, &pool), &error);
    contest race = {.count = 0};
    for (ras_isa isa = RAS_ISA_SCALAR; isa <= RAS_ISA_NEON; isa++)
        for (uint32_t threads = 1;
             ras_isa_available(isa) && threads <= (isa == RAS_ISA_SCALAR ? 1U : 2U); threads++)
            race.all[race.count++] =
                (contestant){.isa = isa, .painter = splatter_make(threads == 2 ? pool : NULL, isa)};
    done = done && run_contest(&race, scene, path, &error) &&
           (race.samples > 0 ||
            FAIL(&error, ENF_ERROR_ARGUMENT, "no portal is an image on this path"));
    if (done)
        print_table(&race);
    else
        fprintf(stderr, "%s\n", error.message);
    for (uint32_t i = 0; i < race.count; i++)
        splatter_free(&race.all[i].painter);
    ras_pool_destroy(pool);
    enf_scene_free(scene);
    enf_path_free(path);
    return done ? EXIT_SUCCESS : 2;
}
