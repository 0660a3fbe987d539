/* Enfilade: walk through large buildings on any CPU.
 *
 * Load a scene, make a renderer for it, and call enf_render() for each camera. Start every struct
 * of options from its defaults function: later releases add fields. A call that can fail returns
 * false or NULL and fills an enf_error, which may be NULL. Nothing prints, exits or keeps global
 * state. Any number of renderers, on any threads, may share one scene.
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

/* How to read a scene. */
typedef struct enf_load_options {
    enf_units units;
    enf_up up;
    uint32_t threads; /* 0 is one for each CPU that the process may use */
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
} enf_scene_info;

/* A room. Its name lives as long as the scene. */
typedef struct enf_cell_info {
    const char *name;
    uint64_t triangles;
    enf_vec3 min, max;
} enf_cell_info;

/* An opening between two cells. Its pointers live as long as the scene. */
typedef struct enf_portal_info {
    const char *name;
    uint32_t from, to;       /* cell numbers; it is seen through both ways */
    const enf_vec3 *outline; /* clockwise as seen from `from` */
    uint32_t outline_count;
} enf_portal_info;

/* Stands for no cell. */
#define ENF_NO_CELL UINT32_MAX

/* Everything AUTO, on all CPUs. */
enf_load_options enf_load_defaults(void);
/* Reads a .sce file or a model; a NULL path gives the built-in house. Options may be NULL. */
enf_scene *enf_scene_load(const char *path, const enf_load_options *options, enf_error *error);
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

/* How a frame finds what to draw. On a sealed scene these give the same pixels. */
typedef enum enf_method {
    ENF_METHOD_NONE,    /* everything */
    ENF_METHOD_FRUSTUM, /* what lies in the view frustum */
    ENF_METHOD_PORTALS, /* what can be seen through portals from the viewer's cell */
} enf_method;

/* How surfaces are coloured. */
typedef enum enf_shading {
    ENF_SHADING_AUTO,  /* the best that the scene has */
    ENF_SHADING_UNLIT, /* material colour x texture x vertex colour */
    ENF_SHADING_LIT,   /* that, under the lights of the surface's cell */
} enf_shading;

/* What stays fixed for the life of a renderer. */
typedef struct enf_renderer_options {
    enf_isa isa;
    uint32_t threads; /* 0 is one for each CPU that the process may use; at most 256 */
} enf_renderer_options;

/* As a background: the scene's own, or else a sky colour. */
#define ENF_BACKGROUND_AUTO UINT32_MAX

/* What may change from frame to frame. */
typedef struct enf_frame_options {
    enf_method method;
    enf_shading shading;
    bool occlusion; /* hierarchical depth culling; it never changes a pixel */
    bool wireframe;
    double fov;           /* vertical */
    double near_distance; /* of the near plane */
    double far_distance;  /* of the far plane; 0 puts it beyond the scene */
    uint32_t background;  /* 0xRRGGBB, or ENF_BACKGROUND_AUTO */
} enf_frame_options;

/* What the last frame took. */
typedef struct enf_frame_statistics {
    uint64_t triangles; /* sent to the rasterizer, before back-face tests */
    uint32_t cells;     /* reached by the search */
    uint32_t portals_tested, portals_entered;
    uint32_t viewer_cell; /* ENF_NO_CELL if outside, or if the method did not look for it */
} enf_frame_statistics;

/* Whether this build and this CPU have an instruction set. */
bool enf_isa_available(enf_isa isa);
/* The best instruction set, on all CPUs. */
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
/* Draws one frame into every pixel of `target`. Options may be NULL. */
bool enf_render(enf_renderer *renderer, const enf_camera *camera, const enf_frame_options *options,
                const enf_image *target, enf_error *error);
/* The counts of the last frame. */
enf_frame_statistics enf_renderer_statistics(const enf_renderer *renderer);

#ifdef __cplusplus
}
#endif

#endif
