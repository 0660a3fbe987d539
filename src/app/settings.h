/* What a command line asks for. */
#ifndef APP_SETTINGS_H
#define APP_SETTINGS_H

#include "enfilade.h"
#include "enfilade_generate.h"
#include "inspect/inspect.h"

typedef struct {
    int32_t width, height;
} pixel_size;

typedef struct {
    bool given;
    enf_camera camera;
} optional_camera;

typedef struct {
    bool given;
    double number;
} optional_number;

typedef struct {
    bool given;
    enf_doors doors;
} optional_doors;

typedef struct {
    bool given, is_automatic;
    double stops;
} optional_exposure;

/* The frames with first <= number < end. */
typedef struct {
    size_t first, end;
} frame_range;

#define MOST_IGNORED_RECTANGLES 64

typedef struct {
    enf_rectangle items[MOST_IGNORED_RECTANGLES];
    size_t count;
} rectangle_list;

/* The strings belong to the command line or the settings file, and are NULL if neither gave one. */
typedef struct {
    const char *scene;
    enf_load_options load;

    optional_camera camera;
    const char *viewer;        /* the name of a node */
    const char *viewer_origin; /* "file:line:column", unless a flag named it */
    const char *path;
    bool tour;
    double tour_rate; /* frames a second */
    double speed;     /* metres a second; 0 leaves it to the library */
    const char *path_output;
    frame_range frames;

    pixel_size size;
    enf_frame_options frame;
    optional_doors doors; /* settings_finish() puts them into `frame` */
    enf_renderer_options renderer;
    bool precompute, legend;
    optional_number prefetch_share; /* of each frame's time */

    inspect_options views; /* settings_finish() puts `freeze` and `legend` into it */
    optional_camera freeze;

    enf_generate_options building;

    enf_quality quality; /* NONE if it is not given */
    optional_exposure exposure;

    enf_compare_options compare; /* less what it points to */
    rectangle_list ignored;
    const char *mask, *difference, *report;
    const char *reference, *failure_folder;
    bool update, list_objects;

    const char *settings_file;
    bool no_settings;

    bool fly, ghost, editing, baking, refining, minimap;
    bool baking_given;
    const char *record;
    double frame_rate;
    bool adapting, measuring;

    bool cold;
    uint32_t passes;
    const char *output;
    const char *plan, *portal;
    bool hash, json, help;
} settings;

/* What holds when no option is given. */
settings settings_defaults(void);

/* Drops what a file has set wherever `flags` make the same choice in another way. */
void settings_give_way(settings *asked, const settings *flags);

/* Settles the defaults that depend on other options, and refuses options that are each valid but
 * contradict one another. */
bool settings_finish(settings *asked, enf_error *error);

/* Whether the method is one that replaces portals with images. */
bool uses_portal_images(const enf_frame_options *frame);

#endif
