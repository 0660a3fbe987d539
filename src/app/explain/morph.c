/* The page's section on the morph: a few steps toward a portal, over its transition distance. */
#include "app/explain/images.h"

#include "impostor/morph.h"

/* The morph goes in eighths, so the frames of the default one are among these. */
enum { MORPH_FRAMES = 9 };

/* Each frame comes this share of the distance nearer. */
static const double STEP_SHARE = 0.005;

/* As (x, y, z) in metres from the top left corner: rightward, downward and toward the viewer. */
static void write_place(json_writer *json, const char *key, const portal_window *window, vec3 point)
{
    const vec3 offset = vec3_sub(point, window->corner);
    json_point(json, key,
               (vec3){vec3_dot(offset, window->right), vec3_dot(offset, window->down),
                      window_clearance(window, point)});
}

static void write_points(json_writer *json, const char *key, const vec3 *points, uint32_t count)
{
    json_begin_list(json, key);
    for (uint32_t i = 0; i < count; i++)
        json_point(json, NULL, points[i]);
    json_end_list(json);
}

/* The renderer never draws this picture by itself: it multiplies the projection by the matrix. */
static bool write_projection(const portal_study *study, vec3 between, json_writer *json)
{
    const portal_window window =
        window_of_side(study->renderer->scene, study->side, STUDY_WINDOW_SIZE);
    const view onto_portal = window_view(&window, between);
    const portal_camera camera = renderer_as_camera(study->renderer);
    enf_image picture = {0};
    bool written = enf_image_create(&picture, window.columns, window.rows, study->error) &&
                   camera.shoot(camera.data, study->side, &onto_portal, picture.pixels, NULL, NULL,
                                study->error);
    if (written) {
        window_mask(&window, picture.pixels);
        written = study_write_samples(study, json, "projection", &picture);
    }
    enf_image_free(&picture);
    return written;
}

static bool write_step(portal_study *study, const enf_camera *camera, json_writer *json)
{
    const portal_window *window = &study->window;
    const stand_in *image;
    if (!study_draw(study, camera, &image))
        return false;
    const vec3 between = image ? stand_in_between(image, image->share) : camera->position;
    const morph_warp warp = morph_warp_of(window, &study->renderer->frame.seen.search.eye, between);
    json_begin_object(json, NULL);
    json_text(json, "state", !image ? "geometry" : image->is_morphing ? "morph" : "texture");
    json_number(json, "share", image ? image->share : 0);
    json_point(json, "camera", camera->position);
    write_place(json, "eye", window, camera->position);
    write_place(json, "between", window, between);
    write_points(json, "matrix", warp.matrix.rows, COUNT_OF(warp.matrix.rows));
    write_points(json, "from", warp.from, WINDOW_CORNERS);
    write_points(json, "to", warp.to, WINDOW_CORNERS);
    const bool written =
        study_write_frame(study, json, "frame") && write_projection(study, between, json);
    json_end_object(json);
    return written;
}

bool explain_morph(portal_study *study, json_writer *json)
{
    if (!study_replace(study, ENF_REPLACEMENT_TEXTURE, MORPH_FRAMES))
        return false;
    const portal_window *window = &study->window;
    json_number(json, "portalWidth", window->width);
    json_begin_list(json, "steps");
    for (uint32_t frame = 0; frame <= MORPH_FRAMES; frame++) {
        enf_camera camera = study->camera;
        camera.position =
            vec3_step(camera.position, vec3_sub(window_point(window, 0.5, 0.5), camera.position),
                      frame * STEP_SHARE);
        if (!write_step(study, &camera, json))
            return false;
    }
    json_end_list(json);
    return true;
}
