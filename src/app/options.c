/* The options that all commands share. Those of one command stand in that command's file. */
#include "app/options.h"

#include "raster/raster.h"

#include <math.h>

#define TEXT_OF(macro) TEXT_OF_TOKEN(macro)
#define TEXT_OF_TOKEN(token) #token

static const value_kind FILE_NAME = {read_text, .form = "FILE", .rule = "a file name"};
static const value_kind COLOR = {read_color, .form = "RRGGBB",
                                 .rule = "six hexadecimal digits, such as 87ceeb"};
static const value_kind CAMERA = {read_camera, .form = "x,y,z,yaw,pitch",
                                  .rule = "five numbers, x,y,z,yaw,pitch"};
static const value_kind FRAMES = {read_frames, .form = "A:B",
                                  .rule = "A:B, whole numbers with A below B"};
static const value_kind SIZE = {read_size, .form = "WxH",
                                .rule = "WxH, each from 1 to " TEXT_OF(ENF_MAX_IMAGE_SIZE),
                                .below = ENF_MAX_IMAGE_SIZE + 1};
static const value_kind THREADS = {read_count, .form = "N",
                                   .rule = "a whole number from 1 to " TEXT_OF(RAS_MAX_THREADS),
                                   .below = RAS_MAX_THREADS + 1};
static const value_kind ANGLE = {read_number, .form = "DEGREES",
                                 .rule = "an angle above 0 and below 180", .below = 180};
static const value_kind DISTANCE = {read_number, .form = "METRES", .rule = "a distance above 0",
                                    .below = INFINITY};
static const value_kind METHOD = {read_enum, .words = METHOD_WORDS};
static const value_kind SHADING = {read_enum, .words = SHADING_WORDS};
static const value_kind ISA = {read_enum, .words = ISA_WORDS};
static const value_kind UNITS = {read_enum, .words = UNITS_WORDS};
static const value_kind UP = {read_enum, .words = UP_WORDS};
static const value_kind ON_OFF = {read_bool, .words = ON_OFF_WORDS};

static const option MODEL_OPTIONS[] = {
    {"--units", &UNITS, SETTING(load.units), .help = "the model's unit (guessed)"},
    {"--up", &UP, SETTING(load.up), .help = "the model's upward axis (guessed)"},
    {0},
};

static const option CAMERA_OPTIONS[] = {
    {"--camera", &CAMERA, SETTING(camera), .help = "one view (the scene's own, or a spot indoors)"},
    {"--path", &FILE_NAME, SETTING(path), .help = "one frame a line: x y z yaw pitch"},
    {"--frames", &FRAMES, SETTING(frames), .help = "only frames A to B-1 of the path (all)"},
    {"--fov", &ANGLE, SETTING(frame.fov), .help = "the vertical field of view (60)"},
    {"--near", &DISTANCE, SETTING(frame.near_distance), .help = "the near plane (0.05)"},
    {"--far", &DISTANCE, SETTING(frame.far_distance), .help = "the far plane (beyond the scene)"},
    {0},
};

static const option PICTURE_OPTIONS[] = {
    {"--size", &SIZE, SETTING(size), .help = "in pixels (1280x720)"},
    {"--shading", &SHADING, SETTING(frame.shading), .help = "how surfaces are coloured (lit)"},
    {"--background", &COLOR, SETTING(frame.background),
     .help = "where nothing is drawn (the scene's, or sky)"},
    {"--wireframe", NULL, SETTING(frame.wireframe), .help = "draw the edges of triangles"},
    {0},
};

static const option SPEED_OPTIONS[] = {
    {"--method", &METHOD, SETTING(frame.method), .help = "how to find what is seen (portals)"},
    {"--occlusion", &ON_OFF, SETTING(frame.occlusion), .help = "hierarchical depth culling (on)"},
    {"--isa", &ISA, SETTING(renderer.isa), .help = "the instruction set (the CPU's best)"},
    {"--threads", &THREADS, SETTING(renderer.threads), .help = "worker threads (one for each CPU)"},
    {0},
};

static const option HELP_OPTIONS[] = {
    {"--help", NULL, SETTING(help), .help = "show this text", .short_name = "-h"},
    {0},
};

const option_group COMMON_OPTIONS[] = {
    {"Model", MODEL_OPTIONS},
    {"Camera (metres and degrees; y is up; yaw 0 looks along -z and grows to the left)",
     CAMERA_OPTIONS},
    {"Picture", PICTURE_OPTIONS},
    {"Speed", SPEED_OPTIONS},
    {"Help", HELP_OPTIONS},
    {0},
};
