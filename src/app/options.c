/* The options that all commands share. Those of one command stand in that command's file. */
#include "app/options.h"

#include "raster/raster.h"

#include <math.h>

static const value_kind FILE_NAME = {read_text, .form = "FILE", .rule = "a file name",
                                     .file = FILE_READ};
const value_kind NEW_FILE_VALUE = {read_text, .form = "FILE", .rule = "a file name",
                                   .file = FILE_WRITTEN};
const value_kind NODE_VALUE = {read_text, .form = "NODE", .rule = "the name of a node"};
const value_kind SPEED_VALUE = {
    read_number,   .form = "M/S", .rule = "metres a second, from 0.01 to 250",
    .above = 0.01, .below = 250,  .ends_allowed = true};
static const value_kind RATE = {
    read_number, .form = "FPS", .rule = "frames a second, from 1 to 1000",
    .above = 1,  .below = 1000, .ends_allowed = true};
static const value_kind COLOR = {read_color, .form = "RRGGBB",
                                 .rule = "six hexadecimal digits, such as 87ceeb"};
const value_kind CAMERA_VALUE = {read_camera, .form = "x,y,z,yaw,pitch",
                                 .rule = "five numbers, x,y,z,yaw,pitch"};
static const value_kind FRAMES = {read_frames, .form = "A:B",
                                  .rule = "A:B, whole numbers with A below B"};
static const value_kind SIZE = {read_size, .form = "WxH",
                                .rule = "WxH, each from 1 to " TEXT_OF(ENF_MAX_IMAGE_SIZE),
                                .below = ENF_MAX_IMAGE_SIZE + 1};
static const value_kind THREADS = COUNT_UP_TO(RAS_MAX_THREADS);
const value_kind ANGLE_VALUE = {read_number, .form = "DEGREES",
                                .rule = "an angle above 0 and below 180", .below = 180};
const value_kind DISTANCE_VALUE = {read_number, .form = "METRES", .rule = "a distance above 0",
                                   .below = INFINITY};
static const value_kind METHOD = {read_enum, .words = METHOD_WORDS};
static const value_kind SHADING = {read_enum, .words = SHADING_WORDS};
static const value_kind SAMPLES = {read_enum, .words = SAMPLES_WORDS};
const value_kind QUALITY_VALUE = {read_enum, .words = QUALITY_WORDS};
static const value_kind EXPOSURE = {
    read_exposure,
    .form = "STOPS|auto",
    .rule = "auto, or stops from -" TEXT_OF(ENF_MAX_EXPOSURE) " to " TEXT_OF(ENF_MAX_EXPOSURE),
    .above = -ENF_MAX_EXPOSURE,
    .below = ENF_MAX_EXPOSURE,
    .ends_allowed = true};
static const value_kind ISA = {read_enum, .words = ISA_WORDS};
static const value_kind UNITS = {read_enum, .words = UNITS_WORDS};
static const value_kind UP = {read_enum, .words = UP_WORDS};
static const value_kind ROOMS = {read_enum, .words = ROOMS_WORDS};
static const value_kind DOORS = {read_doors, .words = DOORS_WORDS};
static const value_kind ON_OFF = {read_bool, .words = ON_OFF_WORDS};
static const value_kind TREE = {read_enum, .words = TREE_WORDS};
static const value_kind FILTER = {read_enum, .words = FILTER_WORDS};
static const value_kind MIRROR_DEPTH = COUNT_UP_TO(ENF_MAX_MIRROR_DEPTH);
static const value_kind STRENGTH = {read_number, .form = "STRENGTH",
                                    .rule = "a strength from 0 to 1000", .below = 1000,
                                    .ends_allowed = true};
const value_kind ASPECT_VALUE = {read_number,  .form = "FACTOR", .rule = "a factor from 0.1 to 10",
                                 .above = 0.1, .below = 10,      .ends_allowed = true};

static const value_kind ERROR_PIXELS = {read_number,
                                        .form = "PX",
                                        .rule =
                                            "pixels, from 0.01 to " TEXT_OF(ENF_MAX_ERROR_LIMIT),
                                        .above = 0.01,
                                        .below = ENF_MAX_ERROR_LIMIT,
                                        .ends_allowed = true};
static const value_kind IMAGES = COUNT_UP_TO(ENF_MAX_PORTAL_IMAGES);
static const value_kind IMAGE_SIZE = COUNT_UP_TO(ENF_MAX_PORTAL_IMAGE_SIZE);
static const value_kind TRANSITION_FRAMES = COUNT_UP_TO(ENF_MAX_TRANSITION_FRAMES);
static const value_kind REFERENCES = {read_count, .form = "1|2", .rule = "1 or 2",
                                      .above = 1, .below = 2,    .ends_allowed = true};
static const value_kind LENGTH = {read_number, .form = "METRES",
                                  .rule = "a distance above 0 and below 1000000", .below = 1e6};
static const value_kind SPACING = {read_number,
                                   .form = "DEGREES",
                                   .rule = "an angle from 0.1 to 180",
                                   .above = 180.0 / ENF_MAX_PORTAL_IMAGES,
                                   .below = 180,
                                   .ends_allowed = true};
static const value_kind SPANS = {
    read_spans, .form = "FROM:TO,...",
    .rule =
        "up to " TEXT_OF(ENF_MAX_SPANS) " spans rising from 0 to 180, such as 30:60,90,120:150"};
static const value_kind MEGABYTES = {read_megabytes, .form = "MB",
                                     .rule = "a number of megabytes, 0 or more", .below = INFINITY,
                                     .ends_allowed = true};
static const value_kind SECONDS = {read_number, .form = "SECONDS", .rule = "seconds, 0 or more",
                                   .below = INFINITY, .ends_allowed = true};
static const value_kind SHARE = {read_share, .form = "SHARE",
                                 .rule = "a share from 0 to below 1, such as 0.25"};
static const value_kind STRATEGY = {read_enum, .words = STRATEGY_WORDS};
static const value_kind SPLAT = {read_enum, .words = SPLAT_WORDS};
static const value_kind HOLES = {read_enum, .words = HOLES_WORDS};
static const value_kind SWITCH = {read_enum, .words = SWITCH_WORDS};

const value_kind VIEWS_VALUE = {
    read_bits, .form = "NAME,...", .hints = SHOW_WORDS,
    .rule = "any of wireframe, cells, boxes, portals, depth, overdraw, top, holes, sheets and "
            "error, with commas between"};
const value_kind SLOWING_VALUE = COUNT_UP_TO(MOST_MORPH_SLOWING);
const value_kind LAYER_VALUE = COUNT_UP_TO(MOST_LAYERS_SHOWN);

static const option MODEL_OPTIONS[] = {
    {"--units", &UNITS, SETTING(load.units), .help = "the model's unit (guessed)"},
    {"--up", &UP, SETTING(load.up), .help = "the model's upward axis (guessed)"},
    {"--rooms", &ROOMS, SETTING(load.rooms),
     .help = "the file's own, or from its geometry (named if any)"},
    {"--smallest-hole", &DISTANCE_VALUE, SETTING(load.smallest_hole),
     .help = "a narrower one may be taken for closed (0.15)"},
    {"--doors", &DOORS, SETTING(doors), .help = "their leaves (as-modelled; view, tour: near)"},
    {0},
};

static const option CAMERA_OPTIONS[] = {
    {"--camera", &CAMERA_VALUE, SETTING(camera),
     .help = "one view (the scene's own, or a spot indoors)"},
    {"--viewer", &NODE_VALUE, SETTING(viewer), .help = "the view from any node but a cell"},
    {"--path", &FILE_NAME, SETTING(path), .help = "one frame a line: x y z yaw pitch"},
    {"--tour", NULL, SETTING(tour), .help = "find a path through every room"},
    {"--tour-rate", &RATE, SETTING(tour_rate), .help = "its frames a second (30; view: its --fps)"},
    {"--speed", &SPEED_VALUE, SETTING(speed), .help = "of a tour (1.2), and of walking (2)"},
    {"--write-path", &NEW_FILE_VALUE, SETTING(path_output), .help = "save the tour as a path file"},
    {"--frames", &FRAMES, SETTING(frames), .help = "only frames A to B-1 of the path (all)"},
    {"--fov", &ANGLE_VALUE, SETTING(frame.fov), .help = "the vertical field of view (60)"},
    {"--aspect", &ASPECT_VALUE, SETTING(frame.aspect),
     .help = "widens the view, and not its height (1)"},
    {"--near", &DISTANCE_VALUE, SETTING(frame.near_distance), .help = "the near plane (0.05)"},
    {"--far", &DISTANCE_VALUE, SETTING(frame.far_distance),
     .help = "the far plane (beyond the scene)"},
    {0},
};

static const option PICTURE_OPTIONS[] = {
    {"--size", &SIZE, SETTING(size), .help = "in pixels (1280x720)"},
    {"--shading", &SHADING, SETTING(frame.shading),
     .help = "of surfaces (baked if the scene has it, else lit)"},
    {"--exposure", &EXPOSURE, SETTING(exposure),
     .help = "of baked light; 1 doubles it (the scene's, or auto)"},
    {"--samples", &SAMPLES, SETTING(frame.samples),
     .help = "4 smooths edges (1; view: 4 while still)"},
    {"--lamp", &STRENGTH, SETTING(frame.lamp), .help = "a light that the viewer carries (0)"},
    {"--textures", &SWITCH, SETTING(frame.textures), .help = "off leaves plain colours (on)"},
    {"--light-maps", &SWITCH, SETTING(frame.light_maps), .help = "surfaces' second layer (on)"},
    {"--filter", &FILTER, SETTING(load.filter), .help = "for every texture (each one's own)"},
    {"--mirror-depth", &MIRROR_DEPTH, SETTING(frame.mirror_depth),
     .help = "mirrors in one line of sight (their own)"},
    {"--background", &COLOR, SETTING(frame.background),
     .help = "where nothing is drawn (the scene's, or sky)"},
    {"--wireframe", NULL, SETTING(frame.wireframe), .help = "draw the edges of triangles"},
    {"--outline-portals", NULL, SETTING(frame.outline_portals),
     .help = "green: geometry, amber: morphing, blue: image"},
    {0},
};

static const option SPEED_OPTIONS[] = {
    {"--method", &METHOD, SETTING(frame.method),
     .help = "how to find what is seen (portals; view: auto)"},
    {"--max-error", &ERROR_PIXELS, SETTING(frame.max_error),
     .help = "how far auto may misplace a surface (" TEXT_OF(ENF_DEFAULT_MAX_ERROR) ")"},
    {"--tree", &TREE, SETTING(load.tree), .help = "for every cell (its own, or an octree)"},
    {"--occlusion", &ON_OFF, SETTING(frame.occlusion), .help = "hierarchical depth culling (on)"},
    {"--isa", &ISA, SETTING(renderer.isa), .help = "the instruction set (the CPU's best)"},
    {"--threads", &THREADS, SETTING(renderer.threads), .help = "worker threads (one for each CPU)"},
    {0},
};

static const option PORTAL_OPTIONS[] = {
    {"--transition-distance", &LENGTH, SETTING(frame.portals.transition_distance),
     .help = "nearer, a portal is geometry (by its size)"},
    {"--transition-frames", &TRANSITION_FRAMES, SETTING(frame.portals.transition_frames),
     .help = "the length of a texture's morph (5)"},
    {"--images", &IMAGES, SETTING(frame.portals.images),
     .help = "for each side of a portal (by method)"},
    {"--image-spacing", &SPACING, SETTING(frame.portals.spacing),
     .help = "the angle between them (by method)"},
    {"--image-size", &IMAGE_SIZE, SETTING(frame.portals.image_size),
     .help = "their nominal side in pixels (256)"},
    {"--strategy", &STRATEGY, SETTING(frame.portals.strategy),
     .help = "the angles that they are taken from (visible)"},
    {"--angles", &SPANS, SETTING(frame.portals), .help = "the chosen angles; 90 is head on"},
    {"--viewing-height", &LENGTH, SETTING(frame.portals.viewing_height),
     .help = "of their viewpoints above the floor (1.6)"},
    {"--sampling-distance", &LENGTH, SETTING(frame.portals.sampling_distance),
     .help = "of those from the portal (by the room)"},
    {"--cascade", &SWITCH, SETTING(frame.portals.cascade),
     .help = "after a morph, the portals beyond morph too (off)"},
    {"--references", &REFERENCES, SETTING(frame.portals.references),
     .help = "the nearest images that warp draws (2)"},
    {"--splat", &SPLAT, SETTING(frame.portals.splat),
     .help = "what a sample paints (a square that fits)"},
    {"--holes", &HOLES, SETTING(frame.portals.holes), .help = "where no sample lands (fill)"},
    {"--clipping", &SWITCH, SETTING(frame.portals.clipping),
     .help = "leave out samples that cannot be seen (on)"},
    {"--depth-threshold", &LENGTH, SETTING(frame.portals.depth_threshold),
     .help = "an LDI merges nearer samples (by the room)"},
    {0},
};

static const option CACHE_OPTIONS[] = {
    {"--cache-size", &MEGABYTES, SETTING(renderer.cache_bytes),
     .help = "the budget for images (256; view under auto: 24)"},
    {"--precompute", NULL, SETTING(precompute), .help = "make them all before the first frame"},
    {"--prefetch", &SHARE, SETTING(prefetch_share),
     .help = "of each frame, to work ahead (0; view: 0.25)"},
    {0},
};

static const option IMPORT_OPTIONS[] = {
    {"--import-memory", &MEGABYTES, SETTING(load.isolation.bytes),
     .help = "the most for one file (1024, and more by its size)"},
    {"--import-time", &SECONDS, SETTING(load.isolation.seconds),
     .help = "of the processor, likewise (20, and more)"},
    {"--isolation", &ON_OFF, SETTING(load.isolation.enabled),
     .help = "off reads in this process, with no limits (on)"},
    {0},
};

static const option FILE_OPTIONS[] = {
    {"--settings", &FILE_NAME, SETTING(settings_file),
     .help = "read options from it (view: project.ini)"},
    {"--no-settings", NULL, SETTING(no_settings), .help = "read no such file"},
    {0},
};

static const option HELP_OPTIONS[] = {
    {"--help", NULL, SETTING(help), .help = "show this text", .short_name = "-h"},
    {0},
};

const option_group COMMON_OPTIONS[] = {
    {"Model", MODEL_OPTIONS, true},
    {"Camera (metres and degrees; y is up; yaw 0 looks along -z and grows to the left)",
     CAMERA_OPTIONS, true},
    {"Picture", PICTURE_OPTIONS, true},
    {"Speed", SPEED_OPTIONS, true},
    {"Images at portals (--method texture, warp or ldi; these overrule the scene's)",
     PORTAL_OPTIONS, true},
    {"Their cache (it never changes a pixel)", CACHE_OPTIONS, true},
    {"Assimp and stb_image (they read files in a child process)", IMPORT_OPTIONS, false},
    {"Settings file (flags override it; --no-NAME turns a switch off)", FILE_OPTIONS, false},
    {"Help", HELP_OPTIONS, false},
    {0},
};
