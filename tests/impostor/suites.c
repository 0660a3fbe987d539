#include "tests/impostor/suites.h"

#include <stdlib.h>
#include <string.h>

building *raise_enfilade(void)
{
    static building plan;
    plan = (building){.columns = 3, .rows = 1, .east = {{MIDDLE_BAY}, {MIDDLE_BAY}}};
    raise_walls(&plan);
    add_box(&plan.graph, plan.cells[1][0], (box3){{7.5, 0.01, 2}, {8.2, 1.3, 2.6}}, RED);
    add_box(&plan.graph, plan.cells[2][0], (box3){{15, 0.01, 2.8}, {16, 1.8, 3.9}}, GREEN);
    return &plan;
}

studio open_enfilade(building *plan)
{
    studio place = open_studio(finish(&plan->graph), WIDTH, HEIGHT);
    place.options.shading = ENF_SHADING_LIT;
    place.options.portals.transition_distance = 2;
    return place;
}

enf_camera before_door(double metres)
{
    return (enf_camera){{ROOM - metres, 1.6, 3}, EAST, -10};
}

enf_image copy_image(const enf_image *image)
{
    enf_image copy;
    ck_assert(enf_image_create(&copy, image->width, image->height, NULL));
    memcpy(copy.pixels, image->pixels, (size_t)image->height * image->stride * sizeof(uint32_t));
    return copy;
}

double share_different(const enf_image *a, const enf_image *b)
{
    int different = 0;
    for (int i = 0; i < a->width * a->height; i++) {
        bool far = false;
        for (int shift = 0; shift < 24; shift += 8)
            far = far || abs((int)(a->pixels[i] >> shift & 0xff) -
                             (int)(b->pixels[i] >> shift & 0xff)) > 24;
        different += far;
    }
    return (double)different / (a->width * a->height);
}

double share_wrong(studio *place, enf_camera camera, enf_method method)
{
    studio exact = *place;
    exact.renderer = enf_renderer_create(place->scene, NULL, NULL);
    exact.image = copy_image(&place->image);
    shoot(&exact, camera, ENF_METHOD_PORTALS);
    shoot(place, camera, method);
    const double share = share_different(&place->image, &exact.image);
    enf_image_free(&exact.image);
    enf_renderer_free(exact.renderer);
    return share;
}

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner, warp_suite());
    srunner_add_suite(runner, texture_suite());
    srunner_add_suite(runner, frame_suite());
    srunner_add_suite(runner, automatic_suite());
}
