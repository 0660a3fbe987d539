#include "app/explain/search.h"

#include "base/error.h"

bool explain_search(const walkthrough *walk, json_writer *json, enf_error *error)
{
    enf_image image = {0};
    const bool done =
        enf_image_create(&image, walk->asked->size.width, walk->asked->size.height, error) &&
        walkthrough_rewind(walk, error) &&
        walkthrough_draw(walk, walk->frames.first, &image, error) &&
        (json_picture(json, "picture", &image) || fail_memory(error));
    enf_image_free(&image);
    return done;
}
