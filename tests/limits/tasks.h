/* Things that users do, each of which is tried with too little memory. */
#ifndef TESTS_LIMITS_TASKS_H
#define TESTS_LIMITS_TASKS_H

#include "tests/limits/suites.h"

typedef struct {
    const struct task *task;
    enf_scene *scene;
    enf_renderer *renderer; /* that has drawn the scene before, or NULL */
    uint64_t digest;        /* of what the task made, other than the scene */
} workbench;

typedef bool task_step(workbench *bench, enf_error *error);

typedef struct task {
    const char *name;
    const char *file;   /* a scene of tests/limits/scenes; NULL for BAKED_SCENE */
    task_step *prepare; /* with memory enough; or NULL */
    task_step *act;     /* after a failure, it is taken again */
    enf_method method;
    bool is_edit; /* a failure must leave the picture as it was */
} task;

/* A scratch file, which is written before each task that needs it. */
#define BAKED_SCENE "baked.sce"

extern const task TASKS[];
extern const uint32_t TASK_COUNT;

/* Mixes the scene's figures and its picture into `digest`. */
bool digest_scene(workbench *bench, uint64_t *digest, enf_error *error);

#endif
