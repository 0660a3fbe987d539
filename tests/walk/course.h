/* What the tests of walking share: small scenes to walk in, and a judge of walks. */
#ifndef TESTS_WALK_COURSE_H
#define TESTS_WALK_COURSE_H

#include "base/error.h"
#include "enfilade_walk.h"
#include "scene/scene.h"
#include "tests/support/support.h"

/* A floor at y = 0, for the text of a yard. */
#define GROUND "Box { min = [-20 -0.2 -20] max = [20 0 20] } "

typedef struct {
    enf_scene *scene;
    enf_walker *walker;
} course;

enf_scene *scene_from_file(const char *path);
enf_scene *scene_from_text(const char *text);
/* One cell that holds these nodes. */
enf_scene *yard(const char *format, ...) PRINTF_LIKE(1, 2);

/* Takes over a scene, and puts a default walker in it. */
course open_course(enf_scene *scene, vec3 eye, double yaw);
void close_course(const course *run);
void set_mode(const course *run, enf_walk_mode mode);
vec3 eye_of(const course *run);

/* Holds an input step by step, and fails if the eye ever passes through a surface. */
void hold(const course *run, enf_walk_input input, double seconds);
void go_forward(const course *run, double seconds);
/* Lets go, and fails unless the walker comes to rest. */
void come_to_rest(const course *run);

/* Casts a ray both ways at every instance but the leaves of doors. It knows nothing of cells, their
 * trees or the walker's collision. */
void assert_nothing_between(const enf_scene *scene, vec3 from, vec3 to);

typedef struct {
    uint32_t rooms, reached;
    uint32_t jumps; /* between two frames */
    double highest_eye;
} tour_report;

/* Finds a tour, and fails if it passes through a surface, jerks, or claims a room in which none of
 * its frames lies. A real walker then has to follow it. */
tour_report judge_tour(const enf_scene *scene, const enf_camera *start);

Suite *collision_suite(void);
Suite *stair_suite(void);
Suite *portal_suite(void);
Suite *tour_suite(void);
Suite *building_suite(void);
Suite *larger_building_suite(void);

#endif
