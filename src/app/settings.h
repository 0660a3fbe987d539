/* What a command line asks for. */
#ifndef APP_SETTINGS_H
#define APP_SETTINGS_H

#include "enfilade.h"
#include "enfilade_generate.h"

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

/* The frames with first <= number < end. */
typedef struct {
    size_t first, end;
} frame_range;

/* The strings are the command line's own, and NULL where it gave none. */
typedef struct {
    const char *scene;
    enf_load_options load;

    optional_camera camera;
    const char *path;
    frame_range frames;

    pixel_size size;
    enf_frame_options frame;
    enf_renderer_options renderer;
    bool precompute;
    optional_number prefetch_share; /* of each frame's time */

    enf_generate_options building;

    bool cold;
    uint32_t passes;
    const char *output;
    const char *plan;
    bool hash, json, help;
} settings;

/* What holds when no option is given. */
settings settings_defaults(void);

/* Refuses options that are each valid but contradict one another. */
bool settings_check(const settings *asked, enf_error *error);

/* Whether the method is one that replaces portals with images. */
bool uses_portal_images(const enf_frame_options *frame);

#endif
