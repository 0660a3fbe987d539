#include "app/object_list.h"

#include "app/console.h"
#include "app/pattern.h"
#include "app/words.h"

#include <inttypes.h>
#include <stdlib.h>

static bool begin(object_list *list, const walkthrough *walk, enf_error *error)
{
    const pixel_size size = walk->asked->size;
    list->pixels = calloc(enf_scene_node_count(walk->scene), sizeof *list->pixels);
    return list->pixels ? enf_image_create(&list->image, size.width, size.height, error)
                        : fail_memory(error);
}

bool object_list_add(object_list *list, const walkthrough *walk, size_t frame, enf_error *error)
{
    const enf_camera camera = walkthrough_camera(walk, frame);
    if ((!list->pixels && !begin(list, walk, error)) ||
        !enf_render_buffer(walk->renderer, &camera, &walk->asked->frame, ENF_BUFFER_OBJECTS,
                           &list->image, error))
        return false;
    for (int32_t y = 0; y < list->image.height; y++)
        for (int32_t x = 0; x < list->image.width; x++) {
            const enf_node node = enf_object_at(&list->image, x, y);
            if (node != ENF_NO_NODE)
                list->pixels[node]++;
        }
    return true;
}

/* For a node with no name: in brackets, that of the one which it merely places, or its kind. */
static file_name stand_in_name(const enf_scene *scene, enf_node node)
{
    file_name name = {0};
    for (enf_node_info info; enf_node_describe(scene, node, &info);
         node = enf_node_child(scene, node, 0))
        if (*info.name || info.children != 1) {
            file_name_format(&name, "(%s)",
                             *info.name ? info.name : word_for(NODE_KIND_WORDS, (int)info.kind));
            break;
        }
    return name;
}

/* After the names of those above it: "hall/table/(model)". */
static file_name full_name(const enf_scene *scene, enf_node node)
{
    file_name name = {0};
    enf_node_info info;
    if (!enf_node_describe(scene, node, &info))
        return name;
    if (*info.name)
        file_name_format(&name, "%s", info.name);
    else
        name = stand_in_name(scene, node);
    while (info.parent != ENF_ROOT_NODE && enf_node_describe(scene, info.parent, &info)) {
        const file_name below = name;
        file_name_format(&name, "%s%s%s", info.name, *info.name ? "/" : "", below.text);
    }
    return name;
}

void object_list_print(const object_list *list, const enf_scene *scene)
{
    for (enf_node node = 0; node < enf_scene_node_count(scene); node++)
        if (list->pixels[node])
            console_line("%u %06x %" PRIu64 " %s", node + 1, enf_object_color(node),
                         list->pixels[node], full_name(scene, node).text);
}

void object_list_free(object_list *list)
{
    enf_image_free(&list->image);
    free(list->pixels);
}
