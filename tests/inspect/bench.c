#include "tests/inspect/bench.h"

#include <string.h>

void close_bench(bench *desk)
{
    inspector_free(desk->memory);
    close_studio(&desk->place);
}

uint64_t look(bench *desk, enf_camera camera, inspect_options views)
{
    studio *place = &desk->place;
    views.hides_legend = true;
    const inspect_request request = {desk->memory, place->renderer, &place->options, &views};
    ck_assert(inspect_render(request, &camera, &place->image, NULL));
    return enf_image_hash(&place->image);
}

void assert_legend(const bench *desk, const char *words)
{
    const panel *legend = inspector_legend(desk->memory);
    for (int32_t row = 0; row < legend->rows; row++)
        if (strstr(legend->values[row], words))
            return;
    ck_abort_msg("the legend lacks '%s', and begins '%s'", words, legend->values[0]);
}
