/* Links within portal images, and the fingerprints of those. */
#include "tests/mirrors/stage.h"

#include "impostor/window.h"

/* From the hall, through the arch, to the mirror. */
static const enf_camera FROM_AFAR = {{-1.7, 1.6, 5.9}, -19, 0};

START_TEST(images_show_what_is_in_a_mirror)
{
    static const enf_method METHODS[] = {ENF_METHOD_TEXTURE, ENF_METHOD_WARP, ENF_METHOD_LDI};
    stage set = stage_of_file(source_path("scenes/mirror.sce"));
    const uint32_t reflected = stage_middle_color(&set, FROM_AFAR);
    set.options.portals.transition_distance = 1;
    set.options.portals.image_size = 64;
    for (uint32_t i = 0; i < COUNT_OF(METHODS); i++) {
        set.options.method = METHODS[i];
        ck_assert_uint_eq(stage_middle_color(&set, FROM_AFAR), reflected);
        ck_assert_uint_eq(enf_renderer_statistics(set.renderer).portals_replaced, 1);
    }
    set.options.method = ENF_METHOD_PORTALS;
    set.scene->links.items[0].face.open = ENF_SWITCH_OFF;
    ck_assert_uint_ne(stage_middle_color(&set, FROM_AFAR), reflected);
    stage_close(&set);
}
END_TEST

static uint64_t fingerprint(const stage *set)
{
    const uint32_t side = 1; /* of the arch, from the hall */
    const portal_window window = window_of_side(set->scene, side, 64);
    const view eye = window_view(&window, FROM_AFAR.position);
    stage_draw(set, FROM_AFAR);
    uint64_t hash = 0;
    const portal_camera camera = renderer_as_camera(set->renderer);
    ck_assert(camera.shoot(camera.data, side, &eye, NULL, NULL, &hash, NULL));
    return hash;
}

START_TEST(a_fingerprint_covers_the_views_in_mirrors_but_not_the_lamp)
{
    stage set = stage_of_file(source_path("scenes/mirror.sce"));
    const uint64_t first = fingerprint(&set);
    set.options.lamp = 2;
    ck_assert_uint_eq(fingerprint(&set), first);

    graph_portal *mirror =
        &set.scene->graph.nodes.items[set.scene->links.items[0].face.node].portal;
    mirror->color = 0x40ff0000;
    ck_assert_uint_ne(fingerprint(&set), first);
    mirror->color = 0;
    ck_assert(scene_rebuild(set.scene, NULL, NULL));
    ck_assert_uint_eq(fingerprint(&set), first);

    /* This changes nothing but the view in the mirror. */
    set.scene->links.items[0].beyond.m[0][3] += 0.01;
    ck_assert_uint_ne(fingerprint(&set), first);
    stage_close(&set);
}
END_TEST

Suite *images_suite(void)
{
    return SUITE_OF("images", images_show_what_is_in_a_mirror,
                    a_fingerprint_covers_the_views_in_mirrors_but_not_the_lamp);
}
