/* A recording is kept in memory and written once, so that its file is whole or absent. */
#include "app/view/recorder.h"

#include "app/view/fresh.h"

void recorder_start(viewer *view, const char *file)
{
    enf_error error;
    view->recorder = (recorder_state){.path = enf_path_create(&error), .file = file};
    if (!view->recorder.path)
        viewer_announce(view, "cannot record: %s", error.message);
    recorder_add(view);
}

static bool is_same_camera(enf_camera a, enf_camera b)
{
    return a.position.x == b.position.x && a.position.y == b.position.y &&
           a.position.z == b.position.z && a.yaw == b.yaw && a.pitch == b.pitch;
}

void recorder_add(viewer *view)
{
    enf_path *path = view->recorder.path;
    if (!path)
        return;
    const size_t length = enf_path_length(path);
    if (length > 0 && is_same_camera(enf_path_camera(path, length - 1), view->camera))
        return;
    enf_error error;
    if (!enf_path_append(path, &view->camera, &error))
        viewer_notify(view, "cannot record: %s", error.message);
}

static bool save_path(const void *content, const char *file, enf_error *error)
{
    return enf_path_save(content, file, error);
}

bool recorder_finish(viewer *view)
{
    recorder_state *recorder = &view->recorder;
    if (!recorder->path)
        return true;
    recorder_add(view);
    enf_error error;
    const bool is_where_asked =
        recorder->file && enf_path_save(recorder->path, recorder->file, &error);
    if (recorder->file && !is_where_asked)
        viewer_announce(view, "%s", error.message);
    file_name name;
    const fresh_file fresh = {.extension = ".path", .save = save_path, .content = recorder->path};
    if (!is_where_asked && !fresh_rescue(&fresh, &name, &error)) {
        viewer_announce(view, "the recording is not saved: %s", error.message);
        return false;
    }
    const size_t frames = enf_path_length(recorder->path);
    viewer_announce(view, "recorded %zu frame%s in %s", frames, frames == 1 ? "" : "s",
                    is_where_asked ? recorder->file : name.text);
    enf_path_free(recorder->path);
    recorder->path = NULL;
    return is_where_asked || !recorder->file;
}

void recorder_toggle(viewer *view)
{
    if (view->recorder.path)
        recorder_finish(view);
    else
        recorder_start(view, NULL);
}
