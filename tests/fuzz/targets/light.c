/* A file of baked light, with its checksum mended, beside the scene that the seeds were baked for.
 */
#include "formats/sce/light/light.h"
#include "tests/fuzz/sandbox.h"

#include <stdlib.h>

/* It has maps and vertices, one and two sides, and two instances that share a layout. */
static const char SCENE[] =
    "Scene { version = 2 light = \"scene.light\" lightDetail = 0.1\n"
    "        viewer = Camera { translation = [0 1 1.5] } }\n"
    "Cell hall { children = [\n"
    "    Room { plan = [[-1 0.1] [1 0.1] [0 2]] height = 2 openings = [\"door\"] }\n"
    "    Portal door { target = \"study\" outline = [[-0.3 0] [0.3 0] [0 1.8]] } ] }\n"
    "Cell study { children = [\n"
    "    Sheet { outline = [[-9 0] [9 0] [0 9]] translation = [0 0 -4]\n"
    "            material = Material { twoSided = yes } }\n"
    "    Repeat { count = 2 step = [0.1 0 0] children = [ Sheet { outline = [[0 1] [0.02 1] [0 "
    "1.02]] } ] } ] }\n";

bool fuzz_light(fuzz_input input)
{
    byte_buffer light = {0};
    put_bytes(&light, input.bytes, input.size);
    /* A checksum of 0 stays, so that its failure is reached too. */
    if (light.size >= LIGHT_HEADER_BYTES && load_long(light.bytes + LIGHT_CHECKSUM_AT) != 0)
        store_long(
            light.bytes + LIGHT_CHECKSUM_AT,
            bytes_checksum(light.bytes + LIGHT_HEADER_BYTES, light.size - LIGHT_HEADER_BYTES));
    sandbox_write("scene.light", (fuzz_input){light.bytes, light.size});
    free(light.bytes);
    enf_scene *scene = expect_loaded_or_refused(sandbox_write_text("scene.sce", SCENE));
    EXPECT(scene || sandbox_was_short_of_memory(), "bad light kept a scene from opening");
    const bool is_lit = scene && enf_scene_describe_bake(scene).baked_cells > 0;
    if (is_lit)
        expect_sound(scene, input);
    enf_scene_free(scene);
    return is_lit;
}
