/* Moves whatever the viewer looks at, lights it, and saves the scene: rearrange IN OUT.sce */
#include <enfilade.h>

#include <stdio.h>
#include <stdlib.h>

static bool rearrange(enf_scene *scene, enf_error *error)
{
    const enf_camera camera = enf_scene_start(scene);
    const enf_vec3 ahead = enf_camera_ray(&camera, NULL, 2, 2, 1, 1); /* the middle of the frame */
    const enf_pick pick = enf_scene_pick(scene, camera.position, ahead, ENF_DOORS_AS_MODELLED);
    if (!enf_node_move(scene, pick.node, (enf_vec3){0.5, 0, 0}, error) ||
        !enf_node_set_color(scene, pick.node, 0x3070c0, error))
        return false;
    const enf_place above = enf_place_at((enf_vec3){pick.point.x, pick.point.y + 1, pick.point.z});
    enf_light_options lamp = enf_light_defaults();
    lamp.strength = 0.5;
    return enf_scene_add_light(scene, &above, &lamp, error) != ENF_NO_NODE;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: rearrange IN OUT.sce\n");
        return EXIT_FAILURE;
    }
    enf_error error;
    enf_scene *scene = enf_scene_load(argv[1], NULL, &error);
    const bool done = scene && rearrange(scene, &error) && enf_scene_save(scene, argv[2], &error);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    enf_scene_free(scene);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
