/* What every part of the viewer needs: a way to tell the user, and to see what the user sees. */
#include "app/view/viewer.h"

#include "app/console.h"

PRINTF_LIKE(2, 0)
static void set_notice(viewer *view, const char *format, va_list arguments)
{
    format_line(view->notice, sizeof view->notice, format, arguments);
    view->stale = true;
}

void viewer_notify(viewer *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_notice(view, format, arguments);
    va_end(arguments);
}

void viewer_announce(viewer *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_notice(view, format, arguments);
    va_end(arguments);
    console_note("%s", view->notice);
}

enf_vec3 viewer_ray(const viewer *view, double x, double y)
{
    return enf_camera_ray(&view->camera, &view->frame, view->size.width, view->size.height, x, y);
}

enf_pick viewer_look(const viewer *view, enf_vec3 direction)
{
    return enf_scene_pick(view->walk->scene, view->camera.position, direction, view->frame.doors);
}
