/* The state of the viewer, which the controls change and the overlay shows. */
#ifndef APP_VIEW_VIEWER_H
#define APP_VIEW_VIEWER_H

#include "app/pattern.h"
#include "app/view/governor.h"
#include "app/view/watch.h"
#include "app/walkthrough.h"
#include "base/error.h"
#include "enfilade_walk.h"

enum { MESSAGE_BYTES = 1200, COLOR_TEXT_DIGITS = 6 };

/* What moves the camera: a path while one plays, and else the walker. */
typedef struct {
    enf_walker *walker;
    enf_walk_mode mode;
    bool walker_is_behind; /* the camera has been put somewhere without it */
    const enf_path *playing;
    frame_range to_play;
    enf_path *tour;  /* that a key asked for */
    uint32_t waited; /* frames at the path's present camera, in slow motion */
} motion_state;

typedef struct {
    enf_path *path;   /* NULL while nothing is being recorded */
    const char *file; /* or NULL for a fresh name */
} recorder_state;

/* A drag that moves the selection. */
typedef struct {
    bool is_held;
    bool is_edge_on; /* the level plane is seen too flat for the pointer to choose a point of it */
    enf_vec3 point;  /* where the pointer holds it */
} grip;

typedef struct {
    bool enabled;
    enf_node selected;
    bool continues; /* the next edit is part of the last, as in a drag or under a held key */
    grip drag;
    ARRAY(enf_node) marked; /* the nodes below `scanned` that may be lights */
    uint32_t scanned;
} editor_state;

/* Where a scene is read from, and how. */
typedef struct {
    file_name path; /* empty for the built-in house */
    enf_load_options load;
} scene_origin;

typedef struct {
    scene_origin origin;
    file_name target; /* of the next save, if it may be overwritten then; or empty */
    file_stamp target_stamp;
    bool target_is_output; /* -o names it, and nothing has been saved yet */
    uint64_t saved_state;
    bool has_new_light; /* worth a save, but no loss to ask about */
    file_watch watch;
    bool is_outdated;           /* a file has changed, but there are edits in the way */
    char broken[MESSAGE_BYTES]; /* why the files cannot be read now */
} document_state;

/* The refining of a picture that stands still. */
typedef struct {
    bool is_enabled;
    enf_camera camera;    /* of the last frame */
    uint64_t scene_state; /* likewise */
    double rest_at_ms;    /* by clock_milliseconds(), if nothing changes until then */
    bool is_at_rest;
    enf_renderer *renderer; /* for it alone, under a method with images; or NULL */
} still_state;

/* The views of the inside of a frame. */
typedef struct {
    inspect_options views;
    enf_walk_mode mode_before; /* the camera was frozen */
    uint32_t replayed;         /* frames of a replay of morphs so far */
    bool has_help;             /* the help is on their page */
} insight_state;

/* The picture on show. */
typedef struct {
    uint8_t asked[sizeof(enf_frame_options)]; /* the viewer's options then, to compare with */
    uint8_t views[sizeof(inspect_options)];   /* likewise */
    enf_frame_options options;                /* that it was drawn with */
    uint64_t revision;                        /* of the scene */
    double scale;
    pixel_size size;
    bool is_drawn_apart; /* by the still picture's renderer */
    double drawing_ms;
    enf_frame_statistics counts;
} picture_state;

/* Times are by clock_milliseconds(). */
typedef struct {
    governor governor;
    double due_ms, ended_ms; /* when the last frame in motion should have ended, and when it did */
    double step_ms;          /* how long it lasted, and so how far the next one steps */
    double prefetch_share;   /* of each frame's time */
    bool prefetching;        /* images that may soon be needed are left to make */
} pace_state;

typedef struct {
    double end_ms;
    frame_times times;
    double scale;
} played_frame;

typedef struct {
    bool is_enabled;
    bool is_at_any_cost; /* the user has asked for it */
    bool is_held_back;   /* from the quality wanted, by the cost */
    bool is_planned;     /* the cost has been weighed for the scene as it is */
    enf_bake_options plan;
    enf_baker *baker; /* or NULL */
    enf_baker_status status;
    uint64_t scene_state;       /* when it was last looked at */
    double settled_at_ms;       /* by clock_milliseconds(), unless another edit comes */
    optional_exposure exposure; /* that keys chose */
} lighting_state;

typedef enum { ASK_NOTHING, ASK_BEFORE_QUIT, ASK_BEFORE_RELOAD, ASK_COLOR, ASK_PLACE } question;

typedef struct minimap_picture minimap_picture;

typedef struct {
    bool is_shown;
    enf_vec3 cursor;          /* while a place is asked for */
    minimap_picture *picture; /* or NULL */
} minimap_state;

typedef struct {
    uint32_t held_keys;    /* a bit for each row of the table of movement keys */
    uint32_t pressed_keys; /* since the last frame, so that a tap between two frames counts */
    uint32_t released_key; /* the bit of the last, if it was held */
    bool is_shifted;
    bool is_on_minimap; /* the left button went down there */
    bool is_clicking;   /* the left button is down, and has hardly moved */
    int32_t travel;     /* pixels, since it went down */
    bool was_asked_to_close;
} input_state;

typedef struct {
    walkthrough *walk;
    struct screen *screen;
    enf_camera camera;
    enf_frame_options frame;
    motion_state motion;
    recorder_state recorder;
    editor_state editor;
    document_state document;
    input_state input;
    minimap_state minimap;
    insight_state insight;
    still_state still;
    picture_state picture;
    pace_state pace;
    ARRAY(played_frame) played; /* for --measure */
    lighting_state lighting;

    question asking;
    char typed[COLOR_TEXT_DIGITS + 1];

    pixel_size size; /* of the window, at the last frame */
    bool help_shown, statistics_shown;
    char notice[MESSAGE_BYTES]; /* what the last key did */

    bool stale; /* the window may not show this state yet */
    bool quit;
    bool is_settled; /* the user has said what is to become of the edits */
} viewer;

static inline bool viewer_is_inspecting(const viewer *view)
{
    return inspect_views_on(&view->insight.views) != 0;
}

/* Shows a line in the window. */
void viewer_notify(viewer *view, const char *format, ...) PRINTF_LIKE(2, 3);

/* Likewise, and on standard error, where it outlasts the window. */
void viewer_announce(viewer *view, const char *format, ...) PRINTF_LIKE(2, 3);

/* The direction in which a point of the window is seen, in pixels from its top left corner. */
enf_vec3 viewer_ray(const viewer *view, double x, double y);

/* The first surface in a direction from the eye. */
enf_pick viewer_look(const viewer *view, enf_vec3 direction);

#endif
