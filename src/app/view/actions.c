/* The viewer's actions. One that fails says so and lets the walk go on. */
#include "app/view/actions.h"

#include "app/console.h"
#include "app/words.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_SCREENSHOTS = 9999, NEW_FILE_MODE = 0666 };

PRINTF_LIKE(2, 3)
static void notify(viewer *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_line(view->notice, sizeof view->notice, format, arguments);
    va_end(arguments);
}

void action_restart(viewer *view)
{
    const size_t first = view->walk->frames.first;
    view->camera = walkthrough_camera(view->walk, first);
    view->tour_frame = first + 1;
    enf_renderer_restart(view->walk->renderer);
}

void action_next_method(viewer *view)
{
    view->frame.method = (enf_method)word_after(METHOD_WORDS, (int)view->frame.method);
    notify(view, "method %s", word_for(METHOD_WORDS, (int)view->frame.method));
}

void action_next_shading(viewer *view)
{
    view->frame.shading = (enf_shading)word_after(SHADING_WORDS, (int)view->frame.shading);
    notify(view, "shading %s", word_for(SHADING_WORDS, (int)view->frame.shading));
}

void action_next_doors(viewer *view)
{
    view->frame.doors = (enf_doors)word_after(DOORS_WORDS, (int)view->frame.doors);
    notify(view, "doors %s", word_for(DOORS_WORDS, (int)view->frame.doors));
}

void action_toggle_occlusion(viewer *view)
{
    view->frame.occlusion = !view->frame.occlusion;
    notify(view, "occlusion %s", word_for(ON_OFF_WORDS, view->frame.occlusion));
}

void action_toggle_wireframe(viewer *view)
{
    view->frame.wireframe = !view->frame.wireframe;
}

void action_toggle_outlines(viewer *view)
{
    view->frame.outline_portals = !view->frame.outline_portals;
}

void action_toggle_statistics(viewer *view)
{
    view->statistics_shown = !view->statistics_shown;
}

void action_toggle_help(viewer *view)
{
    view->help_shown = !view->help_shown;
}

/* Creates an empty file, so that no other viewer in this folder can pick the same name. */
static bool claim_screenshot_name(char *name, size_t size, enf_error *error)
{
    for (uint32_t number = 1; number <= MOST_SCREENSHOTS; number++) {
        snprintf(name, size, "enfilade-%04u.png", number);
        const int file = open(name, O_WRONLY | O_CREAT | O_EXCL, NEW_FILE_MODE);
        if (file >= 0) {
            close(file);
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return FAIL(error, ENF_ERROR_FILE, "%s: %s", name, strerror(errno));
}

static bool save_under_new_name(const enf_image *image, char *name, size_t size, enf_error *error)
{
    if (!claim_screenshot_name(name, size, error))
        return false;
    const bool saved = enf_image_save(image, name, error);
    if (!saved)
        unlink(name);
    return saved;
}

void action_screenshot(viewer *view)
{
    char name[32];
    enf_error error;
    enf_image image = {0};
    if (enf_image_create(&image, view->size.width, view->size.height, &error) &&
        enf_render(view->walk->renderer, &view->camera, &view->frame, &image, &error) &&
        save_under_new_name(&image, name, sizeof name, &error))
        notify(view, "saved %s", name);
    else
        notify(view, "no screenshot: %s", error.message);
    console_note("%s", view->notice);
    enf_image_free(&image);
}

static double to_four_decimals(double value)
{
    return round(value * 1e4) / 1e4;
}

void action_print_camera(viewer *view)
{
    /* The camera moves to the printed numbers, so that they give exactly the picture shown. */
    const enf_camera was = view->camera;
    const enf_vec3 at = {to_four_decimals(was.position.x), to_four_decimals(was.position.y),
                         to_four_decimals(was.position.z)};
    view->camera = (enf_camera){at, to_four_decimals(was.yaw), to_four_decimals(was.pitch)};
    notify(view, "%.4f %.4f %.4f %.4f %.4f", at.x, at.y, at.z, view->camera.yaw,
           view->camera.pitch);
    console_line("%s", view->notice);
    enf_error error;
    if (!console_flush(&error))
        notify(view, "%s", error.message);
}

void action_quit(viewer *view)
{
    view->quit = true;
}
