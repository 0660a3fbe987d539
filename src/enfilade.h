/* Enfilade: walk through large buildings on any CPU.
 *
 * Load a scene, make a renderer for it, and call enf_render() for each camera. Start every struct
 * of options from its defaults function: later releases add fields. A call that can fail returns
 * false or NULL and fills an enf_error, which may be NULL. Nothing prints, exits or keeps global
 * state. Any number of renderers, on any threads, may share one scene while nobody edits it.
 *
 * Coordinates are metres, right-handed, with y up. Angles are degrees.
 */
#ifndef ENFILADE_H
#define ENFILADE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The release, as "major.minor.patch". */
const char *enf_version(void);

/* ---- Errors ---- */

/* The kind of a failure. */
typedef enum enf_status {
    ENF_OK,
    ENF_ERROR_MEMORY,      /* an allocation failed */
    ENF_ERROR_ARGUMENT,    /* an option is out of range */
    ENF_ERROR_FILE,        /* a file cannot be read or written */
    ENF_ERROR_FORMAT,      /* a file's content is wrong, or beyond a limit */
    ENF_ERROR_UNSUPPORTED, /* this build or this CPU lacks what is needed */
    ENF_ERROR_STOPPED,     /* a progress function asked to stop */
    ENF_ERROR_DIFFERENT,   /* two pictures do not match */
} enf_status;

/* A failure. The message is one line, and names the file and line where there is one. */
typedef struct enf_error {
    enf_status status;
    char message[1024];
} enf_error;

/* ---- Images ---- */

/* The most pixels along a side of an image. */
#define ENF_MAX_IMAGE_SIZE 16384

/* Rows of 0xAARRGGBB pixels, top row first. It may describe memory of your own. */
typedef struct enf_image {
    int32_t width, height;
    size_t stride; /* pixels from one row to the next */
    uint32_t *pixels;
} enf_image;

/* Allocates an image with all bytes zero. */
bool enf_image_create(enf_image *image, int32_t width, int32_t height, enf_error *error);
/* Reads a PNG or binary PPM file; with stb_image also JPEG, TGA and BMP. */
bool enf_image_load(enf_image *image, const char *path, enf_error *error);
/* Frees the pixels of an image that was created or loaded. */
void enf_image_free(enf_image *image);
/* Writes red, green and blue to a .png or .ppm file, which appears whole or not at all. */
bool enf_image_save(const enf_image *image, const char *path, enf_error *error);
/* A hash of an image's size and its red, green and blue, the same on every machine. */
uint64_t enf_image_hash(const enf_image *image);

/* ---- Cameras ---- */

/* A point or a direction. */
typedef struct enf_vec3 {
    double x, y, z;
} enf_vec3;

/* Yaw 0 looks along -z and grows to the left; pitch grows upward. */
typedef struct enf_camera {
    enf_vec3 position;
    double yaw, pitch;
} enf_camera;

/* A list of cameras, one for each frame. */
typedef struct enf_path enf_path;

/* Reads a file with `x y z yaw pitch` on each line. It holds at least one camera. */
enf_path *enf_path_load(const char *path, enf_error *error);
/* Frees a path. Like every free function here, it takes NULL. */
void enf_path_free(enf_path *path);
/* The number of cameras. */
size_t enf_path_length(const enf_path *path);
/* One camera; `frame` is below the length. */
enf_camera enf_path_camera(const enf_path *path, size_t frame);

/* ---- Scenes ---- */

/* A building: cells, the portals between them, and what they hold. */
typedef struct enf_scene enf_scene;

/* The unit of a model's coordinates. */
typedef enum enf_units {
    ENF_UNITS_AUTO, /* what the file says, or else a guess */
    ENF_UNITS_METRES,
    ENF_UNITS_CENTIMETRES,
    ENF_UNITS_MILLIMETRES,
    ENF_UNITS_INCHES,
    ENF_UNITS_FEET,
} enf_units;

/* The axis that points up in a model. */
typedef enum enf_up { ENF_UP_AUTO, ENF_UP_Y, ENF_UP_Z } enf_up;

/* Where a scene's cells and portals come from. */
typedef enum enf_rooms {
    ENF_ROOMS_AUTO,  /* NAMED for a .sce file or a model that names rooms, else FOUND */
    ENF_ROOMS_NAMED, /* from the file; one that names none is one cell */
    ENF_ROOMS_FOUND, /* from the geometry, whatever the file says */
} enf_rooms;

/* The tree in which a cell keeps what it holds. It never changes a pixel. */
typedef enum enf_tree {
    ENF_TREE_AUTO, /* the cell's own, or else an octree */
    ENF_TREE_OCTREE,
    ENF_TREE_QUADTREE,
    ENF_TREE_BSP,
} enf_tree;

/* How the texels of every texture are weighted. MIPMAP is bilinear in the nearest level. */
typedef enum enf_filter {
    ENF_FILTER_AUTO, /* as each texture says */
    ENF_FILTER_TRILINEAR,
    ENF_FILTER_MIPMAP,
    ENF_FILTER_BILINEAR,
    ENF_FILTER_NEAREST,
} enf_filter;

/* Told, on the caller's thread, how far a slow step has come: from 0 to 1, which it always reaches
 * unless it fails. `step` is a few words, such as "finding rooms". */
typedef void enf_progress(void *data, const char *step, double done);

/* Runs Assimp and stb_image in child processes, so that a crash, a hang or a runaway allocation in
 * them is only a failure to read that file. The call that loads forks them, and reaps them before
 * it returns. It forks none for files that need neither library. */
typedef struct enf_isolation {
    bool enabled;
    size_t bytes;   /* the memory that reading one file may take; 0 grows with the file */
    double seconds; /* the processor time, likewise */
} enf_isolation;

/* How to read a scene. */
typedef struct enf_load_options {
    enf_units units;
    enf_up up;
    uint32_t threads; /* 0 is one for each CPU that the process may use */
    enf_rooms rooms;
    double smallest_hole;   /* in finding rooms, a narrower hole may be taken for closed */
    enf_progress *progress; /* or NULL */
    void *progress_data;
    enf_tree tree;
    enf_filter filter;
    enf_isolation isolation;
} enf_load_options;

/* A scene in figures. */
typedef struct enf_scene_info {
    uint64_t triangles;        /* counting every instance */
    uint64_t unique_triangles; /* counting each mesh once */
    uint32_t cells, portals, instances, meshes, materials, textures, lights;
    uint32_t warnings;
    enf_vec3 min, max; /* the bounds */
    enf_units units;   /* as the model was read; never AUTO */
    enf_up up;         /* likewise */
    bool units_guessed, up_guessed;
    bool rooms_found; /* from the geometry, in this load or before the scene was saved */
    uint32_t doors;   /* portals that have a leaf */
    uint32_t gaps; /* slats and one-sided walls that can be seen through; not counted as portals */
    uint32_t mirrors, teleports, screens; /* nor are these */
} enf_scene_info;

/* A room. Its name lives as long as the scene. */
typedef struct enf_cell_info {
    const char *name;
    uint64_t triangles;
    enf_vec3 min, max;
} enf_cell_info;

/* What a portal does. The last three show another place than the one behind them. */
typedef enum enf_portal_kind {
    ENF_PORTAL_TWO_WAY,
    ENF_PORTAL_ONE_WAY,  /* open from its own cell, and a solid sheet from the other */
    ENF_PORTAL_MIRROR,   /* shows its own cell, reflected */
    ENF_PORTAL_TELEPORT, /* shows, and leads to, the place of its exit */
    ENF_PORTAL_SCREEN,   /* shows, flat, what its exit sees */
} enf_portal_kind;

/* An opening between two cells. Its pointers live as long as the scene. */
typedef struct enf_portal_info {
    const char *name;
    uint32_t from, to;       /* cell numbers */
    const enf_vec3 *outline; /* clockwise as seen from `from` */
    uint32_t outline_count;
    bool is_door;         /* it has a leaf, and is shut as modelled */
    enf_portal_kind kind; /* TWO_WAY or ONE_WAY */
    bool is_closed;       /* by the file or by an edit */
} enf_portal_info;

/* Stands for no cell. */
#define ENF_NO_CELL UINT32_MAX

/* Everything AUTO, on all CPUs, with holes of 15 cm and no isolation. */
enf_load_options enf_load_defaults(void);
/* enf_image_load() under the isolation of these options, which may be NULL. */
bool enf_image_load_with(enf_image *image, const char *path, const enf_load_options *options,
                         enf_error *error);
/* Reads a .sce file or a model; a NULL path gives the built-in house. Options may be NULL. */
enf_scene *enf_scene_load(const char *path, const enf_load_options *options, enf_error *error);
/* Writes a scene as .sce, which draws the same pixels and needs no importer, or as .glb or .gltf. A
 * .sce or .gltf file gets a binary file beside it. A failure leaves an earlier output whole. A
 * .light file takes the baked light alone, for a scene that is written by hand to name. */
bool enf_scene_save(const enf_scene *scene, const char *path, enf_error *error);
/* Frees a scene. Free its renderers first. */
void enf_scene_free(enf_scene *scene);
/* Describes a scene. */
enf_scene_info enf_scene_describe(const enf_scene *scene);
/* Describes a cell; `cell` is below the count of cells. */
enf_cell_info enf_scene_cell(const enf_scene *scene, uint32_t cell);
/* Describes a portal; `portal` is below the count of portals. */
enf_portal_info enf_scene_portal(const enf_scene *scene, uint32_t portal);
/* One line on a problem that did not stop the load; `warning` is below the count of warnings. */
const char *enf_scene_warning(const enf_scene *scene, uint32_t warning);
/* The scene's own viewer, or else a good spot indoors. */
enf_camera enf_scene_start(const enf_scene *scene);
/* One of the files that a scene was read from, or NULL past the last. */
const char *enf_scene_source(const enf_scene *scene, uint32_t source);
/* The cell that encloses a point, or ENF_NO_CELL. */
uint32_t enf_scene_cell_at(const enf_scene *scene, enf_vec3 point);

/* ---- Rendering ---- */

/* Threads and working memory for drawing one scene. One caller at a time may use a renderer. */
typedef struct enf_renderer enf_renderer;

/* The instruction set of the kernels. It never changes a pixel. */
typedef enum enf_isa {
    ENF_ISA_BEST,
    ENF_ISA_SCALAR,
    ENF_ISA_SSE2,
    ENF_ISA_AVX2,
    ENF_ISA_AVX512,
    ENF_ISA_NEON,
} enf_isa;

/* How a frame finds what to draw. On a sealed scene NONE, FRUSTUM, PVS and PORTALS give the same
 * pixels. The rest are PORTALS, with distant portals replaced by images. */
typedef enum enf_method {
    ENF_METHOD_NONE,    /* everything */
    ENF_METHOD_FRUSTUM, /* what lies in the view frustum */
    ENF_METHOD_PORTALS, /* what can be seen through portals from the viewer's cell */
    ENF_METHOD_TEXTURE, /* textures, which morph back to geometry as the viewer comes near */
    ENF_METHOD_WARP,    /* images with depth, warped to the viewpoint */
    ENF_METHOD_LDI,     /* layered depth images, likewise */
    ENF_METHOD_PVS,     /* what lies in the frustum, in the cells that the viewer's cell may see */
    ENF_METHOD_AUTO,    /* for each portal, whatever costs least and keeps within `max_error` */
} enf_method;

/* Whether a method replaces portals by images. */
bool enf_method_uses_images(enf_method method);

/* What stands in for one portal, under a method that uses images. */
typedef enum enf_replacement {
    ENF_REPLACEMENT_AUTO, /* what the method says */
    ENF_REPLACEMENT_GEOMETRY,
    ENF_REPLACEMENT_TEXTURE,
    ENF_REPLACEMENT_WARP,
    ENF_REPLACEMENT_LDI,
} enf_replacement;

/* Where on the semicircle in front of a portal its images are taken from. */
typedef enum enf_strategy {
    ENF_STRATEGY_AUTO,    /* CHOSEN if there are spans, else VISIBLE */
    ENF_STRATEGY_VISIBLE, /* evenly, over the angles from which the portal can be seen */
    ENF_STRATEGY_EVEN,    /* evenly, over all angles */
    ENF_STRATEGY_CHOSEN,  /* evenly, over the spans given */
    ENF_STRATEGY_SINGLE,  /* from straight ahead alone */
} enf_strategy;

/* The pixels that one warped sample paints. */
typedef enum enf_splat {
    ENF_SPLAT_AUTO, /* for each portal and frame, a square just large enough */
    ENF_SPLAT_2X2,
    ENF_SPLAT_3X3,
    ENF_SPLAT_FIVE,     /* a pixel and its four neighbours */
    ENF_SPLAT_COMPUTED, /* a square of each sample's own projected size */
} enf_splat;

/* What a pixel shows if no sample reaches it. */
typedef enum enf_holes {
    ENF_HOLES_AUTO, /* FILL */
    ENF_HOLES_FILL, /* the farther of the surfaces to its left and right */
    ENF_HOLES_SHOW, /* black */
    ENF_HOLES_KEEP, /* what it showed in the last frame */
} enf_holes;

/* A choice between two that may also be left open. */
typedef enum enf_switch { ENF_SWITCH_AUTO, ENF_SWITCH_ON, ENF_SWITCH_OFF } enf_switch;

/* Limits of the options below. */
#define ENF_MAX_SPANS 8
#define ENF_MAX_PORTAL_IMAGES 1800
#define ENF_MAX_PORTAL_IMAGE_SIZE 2048
#define ENF_MAX_TRANSITION_FRAMES 1000

/* A part of the semicircle. Facing the portal, 0 is on the left, 90 is head on and 180 the right.
 */
typedef struct enf_span {
    double from, to;
} enf_span;

/* How portals are replaced by images. A field that is 0 leaves the choice open: first to the
 * portal's own options, and then to a default that suits the portal. */
typedef struct enf_portal_options {
    enf_replacement replacement;
    enf_strategy strategy;
    enf_span spans[ENF_MAX_SPANS]; /* in rising order, and not overlapping */
    uint32_t span_count;
    uint32_t images;            /* textures, reference images or an LDI's views, for each side */
    double spacing;             /* the degrees between them, unless `images` is given */
    uint32_t image_size;        /* an image has about the square of this in pixels */
    double viewing_height;      /* of the semicircle above the floor */
    double sampling_distance;   /* its radius */
    double transition_distance; /* nearer than this, a portal is geometry */
    uint32_t transition_frames; /* the length of a morph; 1 is a jump */
    enf_switch cascade;  /* whether the portals beyond a morph then morph to their own textures */
    uint32_t references; /* the nearest images that WARP draws: 1 or 2 */
    enf_splat splat;
    enf_holes holes;
    enf_switch clipping;    /* whether samples that cannot be seen are left out before warping */
    double depth_threshold; /* an LDI takes samples nearer each other than this for one surface */
} enf_portal_options;

/* How surfaces are coloured. */
typedef enum enf_shading {
    ENF_SHADING_AUTO,  /* the best that the scene has */
    ENF_SHADING_UNLIT, /* material colour x texture x vertex colour */
    ENF_SHADING_LIT,   /* that, under the lights of the surface's cell */
    ENF_SHADING_BAKED, /* that, under baked light; what has none is LIT */
} enf_shading;

/* What becomes of the door leaves that are shut in the model. */
typedef enum enf_doors {
    ENF_DOORS_AS_MODELLED,
    ENF_DOORS_OPEN,
    ENF_DOORS_NEAR, /* each swings open as the camera comes near it */
} enf_doors;

/* What stays fixed for the life of a renderer. */
typedef struct enf_renderer_options {
    enf_isa isa;
    uint32_t threads;   /* 0 is one for each CPU that the process may use; at most 256 */
    size_t cache_bytes; /* the budget for portal images; it never changes a pixel */
} enf_renderer_options;

/* As a background: the scene's own, or else a sky colour. */
#define ENF_BACKGROUND_AUTO UINT32_MAX

/* The greatest `mirror_depth`. */
#define ENF_MAX_MIRROR_DEPTH 16

/* The `max_error` that 0 stands for, and the greatest, in pixels. */
#define ENF_DEFAULT_MAX_ERROR 2
#define ENF_MAX_ERROR_LIMIT 64

/* What may change from frame to frame. */
typedef struct enf_frame_options { /* NOLINT(*.Padding): a released struct grows only at its end */
    enf_method method;
    enf_shading shading;
    bool occlusion; /* hierarchical depth culling; it never changes a pixel */
    bool wireframe;
    double fov;           /* vertical */
    double near_distance; /* of the near plane */
    double far_distance;  /* of the far plane; 0 puts it beyond the scene */
    uint32_t background;  /* 0xRRGGBB, or ENF_BACKGROUND_AUTO */
    bool outline_portals; /* in the colours of their states: green, amber and blue */
    enf_portal_options portals;
    enf_doors doors;
    double lamp;         /* the strength of a light that the viewer carries; 0 is none */
    double aspect;       /* the view is this many times as wide as square pixels make it; 0 is 1 */
    enf_switch textures; /* OFF draws materials in their plain colours */
    enf_switch light_maps; /* OFF leaves out the second layer of surfaces */
    uint32_t
        mirror_depth; /* the most mirrors, teleports and screens in a line of sight; 0: their own */
    uint32_t samples; /* of coverage in each pixel: 4 smooths edges; 0 is 1 */
    /* Under ENF_METHOD_AUTO, how far an image may show a surface from its true place, in pixels.
     * 0 is the default. A change keeps the walk's images, as far as they are within the new bound.
     */
    double max_error;
} enf_frame_options;

/* What the last frame took. */
typedef struct enf_frame_statistics {
    uint64_t triangles; /* sent to the rasterizer, before back-face tests */
    uint32_t cells;     /* reached by the search */
    uint32_t portals_tested, portals_entered;
    uint32_t viewer_cell;      /* ENF_NO_CELL if outside, or if the method did not look for it */
    uint32_t portals_replaced; /* by an image or a morph */
    uint32_t portals_morphing; /* while this is not 0, the same camera gives a new picture */
    uint32_t images_made;
    uint64_t samples_stored, samples_warped; /* in the images warped, and left after clipping */
    uint64_t portal_pixels, hole_pixels; /* of warped portals, and those that no sample reached */
    /* Under ENF_METHOD_AUTO: of the portals replaced, those that are one texture and those with
     * layers behind them; and the frame's own bound on the error, which is at most `max_error`. */
    uint32_t portals_textured, portals_layered;
    double estimated_error;
} enf_frame_statistics;

/* Whether this build and this CPU have an instruction set. */
bool enf_isa_available(enf_isa isa);
/* The best instruction set, on all CPUs, with a cache of 256 MB. */
enf_renderer_options enf_renderer_defaults(void);
/* Makes a renderer. The scene must outlive it. Options may be NULL. */
enf_renderer *enf_renderer_create(const enf_scene *scene, const enf_renderer_options *options,
                                  enf_error *error);
/* Frees a renderer. */
void enf_renderer_free(enf_renderer *renderer);
/* The instruction set and the thread count in use; never BEST or 0. */
enf_renderer_options enf_renderer_describe(const enf_renderer *renderer);

/* Portals with occlusion culling, 60 degrees, near plane at 5 cm. */
enf_frame_options enf_frame_defaults(void);
/* Draws one frame into every pixel of `target`. Options may be NULL. With images at portals, a
 * renderer's frames are one walk: each depends on the cameras before it, and on nothing else. */
bool enf_render(enf_renderer *renderer, const enf_camera *camera, const enf_frame_options *options,
                const enf_image *target, enf_error *error);
/* The counts of the last frame. */
enf_frame_statistics enf_renderer_statistics(const enf_renderer *renderer);

/* ---- Images at portals ---- */

/* How a portal was drawn in the last frame. */
typedef enum enf_portal_state {
    ENF_PORTAL_UNSEEN,
    ENF_PORTAL_GEOMETRY,
    ENF_PORTAL_MORPHING,
    ENF_PORTAL_IMAGE,
} enf_portal_state;

/* The colour that outlines a portal in this state. */
uint32_t enf_portal_state_color(enf_portal_state state);

/* The cache of portal images. It exceeds its budget only within a frame that needs more. */
typedef struct enf_cache_statistics {
    size_t bytes, peak_bytes;
    uint32_t images;
    uint64_t made, evicted;
    uint64_t outdated; /* dropped because they showed something that has been edited */
} enf_cache_statistics;

/* The most layers of a layered depth image. */
#define ENF_MAX_LAYERS 8

/* A layered depth image in figures. */
typedef struct enf_layer_info {
    uint64_t samples[ENF_MAX_LAYERS]; /* in each layer, front first */
    size_t bytes;
    double depth_threshold;
} enf_layer_info;

/* Every choice left open. */
enf_portal_options enf_portal_defaults(void);
/* The options that a scene gives one of its portals. */
enf_portal_options enf_scene_portal_options(const enf_scene *scene, uint32_t portal);
/* Puts other options in their place, for this renderer. */
bool enf_renderer_set_portal(enf_renderer *renderer, uint32_t portal,
                             const enf_portal_options *options, enf_error *error);
/* How a portal was drawn in the last frame; UNSEEN under a method that looks at no portals. */
enf_portal_state enf_renderer_portal_state(const enf_renderer *renderer, uint32_t portal);

/* Begins a new walk: the next frame does not depend on those before. The cache stays. */
void enf_renderer_restart(enf_renderer *renderer);
/* Takes a step of the walk as enf_render() would at this size, but draws only if it has to. */
bool enf_renderer_skip(enf_renderer *renderer, const enf_camera *camera,
                       const enf_frame_options *options, int32_t width, int32_t height,
                       enf_error *error);

/* Makes the images that frames with these options could need, as many as the budget holds.
 * `complete`, which may be NULL, tells whether that was all of them. */
bool enf_renderer_precompute(enf_renderer *renderer, const enf_frame_options *options,
                             bool *complete, enf_error *error);
/* Spends about `seconds` on images that the next frames are likely to need: first those along the
 * walk's present course, then those all round. One image may take longer; later calls make up for
 * it. `more`, which may be NULL, tells whether any are left to make. It never changes a pixel. */
bool enf_renderer_prefetch(enf_renderer *renderer, double seconds, bool *more, enf_error *error);
/* Frees every portal image. */
void enf_renderer_empty_cache(enf_renderer *renderer);
/* Describes the cache. */
enf_cache_statistics enf_renderer_cache(const enf_renderer *renderer);
/* Describes the layered depth image of a portal as seen from `cell`, one of its two; it is made if
 * need be. All is 0 if these options give the portal no such image. */
bool enf_renderer_layers(enf_renderer *renderer, const enf_frame_options *options, uint32_t portal,
                         uint32_t cell, enf_layer_info *info, enf_error *error);

#ifdef __cplusplus
}
#endif

#include "enfilade_bake.h"
#include "enfilade_compare.h"
#include "enfilade_edit.h"
#include "enfilade_generate.h"
#include "enfilade_regions.h"
#include "enfilade_walk.h"

#endif
