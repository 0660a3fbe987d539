/* A save keeps the scene but not the text that it came from: comments, solids and includes are
 * gone. So the one file that may be overwritten is a .sce that is just as we saved it. */
#include "app/view/document.h"

#include "app/console.h"
#include "app/view/editor.h"
#include "app/view/fresh.h"
#include "app/view/lighting.h"
#include "app/view/loading.h"
#include "app/view/minimap.h"
#include "app/view/motion.h"
#include "formats/file.h"
#include "formats/save/save.h"

#include <string.h>
#include <unistd.h>

static const char BUILT_IN_STEM[] = "house";
static const char EDITED[] = "-edited", RECOVERED[] = "-recovered";

static void aim_at(document_state *document, const char *path)
{
    if (!file_has_extension(path, ".sce") || !file_name_format(&document->target, "%s", path))
        document->target.text[0] = '\0';
    document->target_stamp = file_stamp_of(path);
}

void document_open(document_state *document, const settings *asked)
{
    *document = (document_state){.origin.load = asked->load,
                                 .target_is_output = asked->output != NULL,
                                 .watch = watch_open()};
    /* A name that is too long will not load either. */
    if (asked->scene && file_name_format(&document->origin.path, "%s", asked->scene))
        watch_add(&document->watch, asked->scene);
    aim_at(document, asked->output ? asked->output : document->origin.path.text);
}

void document_close(document_state *document)
{
    watch_close(&document->watch);
}

static bool is_built_in(const scene_origin *origin)
{
    return origin->path.text[0] == '\0';
}

const char *document_name(const viewer *view)
{
    const scene_origin *origin = &view->document.origin;
    return is_built_in(origin) ? "built-in house" : origin->path.text;
}

bool document_has_edits(const viewer *view)
{
    return enf_scene_state(view->walk->scene) != view->document.saved_state;
}

/* The scene now is what the watched files hold. */
static void mark_in_step(viewer *view)
{
    document_state *document = &view->document;
    watch_drop_others(&document->watch);
    document->saved_state = enf_scene_state(view->walk->scene);
    document->is_outdated = document->has_new_light = false;
    document->broken[0] = '\0';
}

void document_follow(viewer *view)
{
    document_state *document = &view->document;
    watch_drop_others(&document->watch); /* ends the round of a load that failed */
    if (!is_built_in(&document->origin)) {
        watch_add(&document->watch, document->origin.path.text);
        const char *source;
        for (uint32_t index = 0; (source = enf_scene_source(view->walk->scene, index)); index++)
            watch_add(&document->watch, source);
    }
    mark_in_step(view);
}

/* ---- Saving ---- */

/* The length of a path without its extension, and without the ending of an earlier save. */
static int stem_length(const char *path)
{
    const char *name = file_name_of(path), *dot = strrchr(name, '.');
    const char *end = dot && dot != name ? dot : name + strlen(name);
    const char *ending = strstr(name, EDITED), *rest = ending ? ending + strlen(EDITED) : NULL;
    if (rest && *rest == '-')
        rest += 1 + strspn(rest + 1, "0123456789");
    return (int)((rest == end ? ending : end) - path);
}

static bool save_scene(const void *content, const char *path, enf_error *error)
{
    return enf_scene_save(content, path, error);
}

/* A new file beside the target or the scene. It points into `stem`. */
static fresh_file file_beside(const viewer *view, const char *ending, file_name *stem)
{
    const document_state *document = &view->document;
    const char *path = document->target.text[0]         ? document->target.text
                       : is_built_in(&document->origin) ? BUILT_IN_STEM
                                                        : document->origin.path.text;
    const bool fits = file_name_format(stem, "%.*s%s", stem_length(path), path, ending);
    return (fresh_file){fits ? stem->text : NULL, ".sce", save_scene, view->walk->scene};
}

/* Such as a scene that was installed with the program. -o is tried, and its failure shown. */
static bool is_out_of_reach(const document_state *document, const char *path)
{
    return !document->target_is_output && access(file_name_folder(path).text, W_OK) != 0;
}

static bool may_overwrite_target(const document_state *document)
{
    const char *path = document->target.text;
    if (!*path || is_out_of_reach(document, path))
        return false;
    const file_stamp now = file_stamp_of(path);
    return !now.exists || (file_stamps_agree(&now, &document->target_stamp) &&
                           access(path, W_OK) == 0 && sce_is_as_saved(path));
}

static bool write_scene(const viewer *view, file_name *name, enf_error *error)
{
    const document_state *document = &view->document;
    if (may_overwrite_target(document)) {
        *name = document->target;
        return enf_scene_save(view->walk->scene, name->text, error);
    }
    file_name stem;
    fresh_file fresh = file_beside(view, EDITED, &stem);
    if (fresh.stem && is_out_of_reach(document, fresh.stem))
        fresh.stem = file_name_of(fresh.stem);
    return fresh_save(&fresh, name, error);
}

/* A saved scene is in metres and has its rooms. */
static enf_load_options options_for_saved(enf_load_options before)
{
    enf_load_options options = enf_load_defaults();
    options.tree = before.tree;
    options.filter = before.filter;
    options.isolation = before.isolation;
    return options;
}

bool document_save(viewer *view)
{
    document_state *document = &view->document;
    file_name name;
    enf_error error;
    if (!write_scene(view, &name, &error)) {
        viewer_announce(view, "not saved: %s", error.message);
        return false;
    }
    const char *spared = document->target.text[0] ? document->target.text : document_name(view);
    if (strcmp(spared, name.text) == 0)
        viewer_announce(view, "saved %s", name.text);
    else
        viewer_announce(view, "saved %s, and left %s as it is", name.text, spared);
    document->origin = (scene_origin){name, options_for_saved(document->origin.load)};
    document->target_is_output = false;
    aim_at(document, name.text);
    watch_drop_others(&document->watch);
    watch_add(&document->watch, name.text);
    (void)watch_take_changes(&document->watch); /* which are our own */
    mark_in_step(view);
    return true;
}

void document_rescue(viewer *view)
{
    if (!document_has_edits(view))
        return;
    file_name stem, name;
    enf_error error;
    const fresh_file fresh = file_beside(view, RECOVERED, &stem);
    if (fresh_rescue(&fresh, &name, &error))
        console_note("the unsaved edits are in %s", name.text);
    else
        console_note("the unsaved edits are lost: %s", error.message);
}

/* ---- Reloading ---- */

/* The fault may lie in a file that the good scene did not use, or in one that is yet to be made. A
 * message begins with the name of its file. */
static void watch_for_mending(document_state *document, const char *message)
{
    file_name faulty;
    watch_add(&document->watch, document->origin.path.text);
    watch_add(&document->watch, file_name_folder(document->origin.path.text).text);
    if (file_name_format(&faulty, "%.*s", (int)strcspn(message, ":"), message))
        watch_add(&document->watch, faulty.text);
}

static void keep_last_good(viewer *view, const enf_error *error)
{
    document_state *document = &view->document;
    if (strcmp(document->broken, error->message) != 0)
        console_note("%s", error->message);
    snprintf(document->broken, sizeof document->broken, "%s", error->message);
    watch_for_mending(document, error->message);
}

void document_load(viewer *view, scene_origin origin)
{
    document_state *document = &view->document;
    const char *path = is_built_in(&origin) ? NULL : origin.path.text;
    const file_stamp stamp = file_stamp_of(origin.path.text);
    if (stamp.exists && S_ISFIFO(stamp.status.st_mode)) {
        viewer_notify(view, "a pipe cannot be read again");
        return;
    }
    document->origin = origin;
    view->notice[0] = '\0';
    view->stale = true;
    enf_error error;
    (void)watch_take_changes(&document->watch);
    motion_drop_walker(view);
    lighting_stop(view);
    if (!loading_again(view, document_name(view), path, origin.load, &error)) {
        keep_last_good(view, &error);
        return;
    }
    if (!document->target_is_output) {
        aim_at(document, origin.path.text);
        document->target_stamp = stamp;
    }
    editor_forget_scene(view);
    minimap_forget_scene(view);
    lighting_follow_scene(view);
    document_follow(view);
    const uint32_t warnings = walkthrough_warn(view->walk);
    viewer_announce(view, "reloaded %s%s%s", document_name(view), warnings ? "; warning: " : "",
                    warnings ? enf_scene_warning(view->walk->scene, 0) : "");
}

void document_check(viewer *view)
{
    document_state *document = &view->document;
    if (!watch_take_changes(&document->watch))
        return;
    if (!document_has_edits(view)) {
        document_load(view, document->origin);
        return;
    }
    if (!document->is_outdated)
        console_note("%s has changed on disk, but is not reloaded over unsaved edits",
                     document_name(view));
    document->is_outdated = view->stale = true;
    document->broken[0] = '\0'; /* which may have been mended */
}
