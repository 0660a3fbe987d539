/* Options as rows of tables. The parser and the help both read the tables, so a new option is a
 * field in the settings and one row. */
#ifndef APP_OPTIONS_H
#define APP_OPTIONS_H

#include "app/settings.h"
#include "app/values.h"

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name;
    const value_kind *kind; /* NULL for a switch, which sets a bool */
    size_t field;           /* from SETTING() */
    const char *help;
    const char *short_name; /* or NULL */
    size_t given;           /* the SETTING() of a bool that tells that it was given, or 0 */
} option;

#define SETTING(member) offsetof(settings, member)

static inline void option_note_given(const option *known, settings *asked)
{
    if (known->given)
        *(bool *)((char *)asked + known->given) = true;
}

/* A list of these ends with a NULL title. */
typedef struct {
    const char *title;
    const option *options;
    bool is_about_scenes;
} option_group;

/* The options that the commands share. */
extern const option_group COMMON_OPTIONS[];

/* The kinds of value that other tables use too. */
extern const value_kind ANGLE_VALUE, DISTANCE_VALUE, ASPECT_VALUE, SPEED_VALUE, NODE_VALUE,
    NEW_FILE_VALUE, QUALITY_VALUE, CAMERA_VALUE, VIEWS_VALUE, SLOWING_VALUE, LAYER_VALUE;

/* Rows for the commands that can show the inside of a frame. */
/* clang-format off */
#define INSPECT_OPTIONS                                                                           \
    {"--show", &VIEWS_VALUE, SETTING(views.shown), .help = "views of the inside of a frame"},     \
    {"--freeze", &CAMERA_VALUE, SETTING(freeze), .help = "cull for this camera instead"},         \
    {"--slow-morph", &SLOWING_VALUE, SETTING(views.slow_morph),                                   \
     .help = "morphs take N times as long (1)"},                                                  \
    {"--layer", &LAYER_VALUE, SETTING(views.layer), .help = "only this layer of each LDI (all)"}, \
    {"--legend", NULL, SETTING(legend), .help = "explain those views (on; or --no-legend)"}
/* clang-format on */

/* A paragraph for the help of those commands. */
#define INSPECT_DETAILS                                                                \
    "--show takes any of wireframe, cells, boxes, portals, depth, overdraw and top;\n" \
    "and, with images at portals, holes, sheets and error.\n"

#endif
