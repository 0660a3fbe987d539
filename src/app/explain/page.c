#include "app/explain/page.h"

#include "app/explain/images.h"
#include "app/explain/search.h"
#include "app/explain/texts.h"
#include "app/words.h"
#include "formats/file.h"
#include "formats/markup.h"

#include <stdlib.h>

static const struct {
    const char *key;
    section_writer *write;
} SECTIONS[] = {
    {"search", explain_search},
    {"images", explain_images},
};

static const char LAYOUT[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'; form-action "
    "'none'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Inside a frame</title>\n<style>\n%s</style>\n</head>\n<body>\n<main>\n%s</main>\n"
    "<script type=\"application/json\" id=\"data\">\n%s</script>\n"
    "<script>\n%s</script>\n</body>\n</html>\n";

static void describe_frame(const walkthrough *walk, json_writer *json)
{
    const settings *asked = walk->asked;
    const enf_camera camera = walkthrough_camera(walk, walk->frames.first);
    /* Without its folders, which are nothing to those who are sent the page. */
    json_text(json, "scene", file_name_of(walkthrough_name(walk)));
    json_text(json, "method", word_for(METHOD_WORDS, (int)asked->frame.method));
    json_count(json, "width", (uint64_t)asked->size.width);
    json_count(json, "height", (uint64_t)asked->size.height);
    json_point(json, "eye", camera.position);
    if (walk->path)
        json_count(json, "frame", walk->frames.first);
}

static bool write_data(const walkthrough *walk, FILE *stream, enf_error *error)
{
    json_writer json = {.page = stream};
    json_begin_object(&json, NULL);
    describe_frame(walk, &json);
    for (size_t i = 0; i < sizeof SECTIONS / sizeof *SECTIONS; i++) {
        json_begin_object(&json, SECTIONS[i].key);
        if (!SECTIONS[i].write(walk, &json, error))
            return false;
        json_end_object(&json);
    }
    json_end_object(&json);
    return true;
}

static bool write_page(FILE *stream, const void *data)
{
    return fprintf(stream, LAYOUT, (const char *)PAGE_STYLES, (const char *)PAGE_MARKUP,
                   (const char *)data, (const char *)PAGE_SCRIPTS) > 0;
}

bool explain_save_page(const walkthrough *walk, const char *path, enf_error *error)
{
    char *data = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&data, &size);
    if (!memory)
        return fail_memory(error);
    const bool described = write_data(walk, memory, error);
    const bool kept = markup_close_memory(memory, true) && data;
    const bool saved =
        described && (kept ? file_write(path, write_page, data, error) : fail_memory(error));
    free(data);
    return saved;
}
