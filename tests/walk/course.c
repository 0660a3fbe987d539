#include "tests/walk/course.h"

#include "scene/query.h"

#include <stdio.h>
#include <stdlib.h>

enum { TEXT_BYTES = 4096 };

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, collision_suite());
    srunner_add_suite(runner, stair_suite());
    srunner_add_suite(runner, portal_suite());
    srunner_add_suite(runner, tour_suite());
    srunner_add_suite(runner, building_suite());
    if (getenv("WALK_STEPS"))
        srunner_add_suite(runner, larger_building_suite());
}

enf_scene *scene_from_file(const char *path)
{
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(path, NULL, &error);
    ck_assert_msg(scene || error.status == ENF_ERROR_UNSUPPORTED, "%s", error.message);
    return scene;
}

enf_scene *scene_from_text(const char *text)
{
    return scene_from_file(scratch_text("course.sce", text));
}

enf_scene *yard(const char *format, ...)
{
    char nodes[TEXT_BYTES], text[2 * TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    format_line(nodes, sizeof nodes, format, arguments);
    va_end(arguments);
    snprintf(text, sizeof text, "Cell yard { children = [ %s ] }", nodes);
    return scene_from_text(text);
}

course open_course(enf_scene *scene, vec3 eye, double yaw)
{
    const course run = {scene, enf_walker_create(scene, &(enf_camera){eye, yaw, 0}, NULL, NULL)};
    ck_assert_ptr_nonnull(run.walker);
    return run;
}

void close_course(const course *run)
{
    enf_walker_free(run->walker);
    enf_scene_free(run->scene);
}

void set_mode(const course *run, enf_walk_mode mode)
{
    enf_walk_options options = enf_walker_options(run->walker);
    options.mode = mode;
    ck_assert(enf_walker_set_options(run->walker, &options, NULL));
}

vec3 eye_of(const course *run)
{
    return enf_walker_camera(run->walker).position;
}

void assert_nothing_between(const enf_scene *scene, vec3 from, vec3 to)
{
    const box3 swept = box_with_point((box3){from, from}, to);
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[i];
        const affine *place = &instance->world_from_model;
        if (box_overlaps(swept, instance->box) && instance->leaf == NO_INDEX &&
            (instance_cast_ray(scene, instance, place, from, vec3_sub(to, from), 1) < 1 ||
             instance_cast_ray(scene, instance, place, to, vec3_sub(from, to), 1) < 1))
            ck_abort_msg("a surface lies between %g, %g, %g and %g, %g, %g", from.x, from.y, from.z,
                         to.x, to.y, to.z);
    }
}

void hold(const course *run, enf_walk_input input, double seconds)
{
    for (uint32_t step = 0; step < seconds * ENF_WALK_STEPS_PER_SECOND; step++) {
        const vec3 before = eye_of(run);
        const uint64_t teleports = enf_walker_teleports(run->walker);
        if (!enf_walker_advance(run->walker, &input, 1.0 / ENF_WALK_STEPS_PER_SECOND, NULL))
            ck_abort_msg("a step failed");
        if (enf_walker_teleports(run->walker) == teleports)
            assert_nothing_between(run->scene, before, eye_of(run));
    }
}

void go_forward(const course *run, double seconds)
{
    hold(run, (enf_walk_input){.forward = 1}, seconds);
}

void come_to_rest(const course *run)
{
    hold(run, enf_walk_input_defaults(), 4);
    ck_assert(enf_walker_is_at_rest(run->walker));
}
