/* Drawing any frames of a walk, in any order, and timing them. */
#include "tests/bench/runner.h"

#include "app/measure.h"

bool runner_open(runner *ours, const walkthrough *shared, const settings *asked, enf_error *error)
{
    *ours = (runner){.asked = *asked, .walk = *shared};
    ours->walk.asked = &ours->asked;
    enf_renderer *renderer = enf_renderer_create(shared->scene, &asked->renderer, error);
    ours->walk.renderer = renderer;
    return renderer &&
           enf_image_create(&ours->image, asked->size.width, asked->size.height, error) &&
           (!asked->precompute || enf_renderer_precompute(renderer, &asked->frame, NULL, error));
}

void runner_close(runner *ours)
{
    enf_renderer_free(ours->walk.renderer);
    enf_image_free(&ours->image);
    *ours = (runner){0};
}

/* These steps draw nothing, so they leave no more in the CPU's caches than llvmpipe gets. */
static bool walk_up_to(runner *ours, size_t frame, enf_error *error)
{
    if (frame < ours->next_frame) {
        enf_renderer_restart(ours->walk.renderer);
        ours->next_frame = 0;
    }
    for (; ours->next_frame < frame; ours->next_frame++) {
        const enf_camera camera = walkthrough_camera(&ours->walk, ours->next_frame);
        if (!enf_renderer_skip(ours->walk.renderer, &camera, &ours->asked.frame, ours->image.width,
                               ours->image.height, error))
            return false;
    }
    return true;
}

bool runner_draw(runner *ours, size_t frame, double *ms, enf_error *error)
{
    if (uses_portal_images(&ours->asked.frame) && !walk_up_to(ours, frame, error))
        return false;
    ours->next_frame = frame + 1;
    const double start = clock_milliseconds();
    const bool drawn = walkthrough_draw(&ours->walk, frame, &ours->image, error);
    if (ms)
        *ms += clock_milliseconds() - start;
    return drawn;
}

bool runner_draw_stretch(runner *ours, stretch part, double *ms, enf_error *error)
{
    for (size_t view = part.first; view < part.end; view++) {
        const size_t frame = views_frame(part.views, view);
        if ((stretch_leads_in(part, view) && !runner_draw(ours, frame - 1, NULL, error)) ||
            !runner_draw(ours, frame, ms, error))
            return false;
    }
    return true;
}
