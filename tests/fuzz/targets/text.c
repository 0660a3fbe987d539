/* The two scene formats that are text. Either may name the small files that lie beside it. */
#include "tests/fuzz/sandbox.h"

static void write_cloth(void)
{
    sandbox_write_text("cloth.ppm", "P6 2 2 255 \xff\x10\x10\x10\xff\x10\x10\x10\xff\xee\xee\xee");
}

/* The input is scene.sce, and then part.sce. */
bool fuzz_sce(fuzz_input input)
{
    fuzz_input rest = input;
    const char *path = sandbox_write("scene.sce", take_part(&rest));
    if (rest.size > 0)
        sandbox_write("part.sce", rest);
    write_cloth();
    sandbox_write_text("chair.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\n");
    return expect_scene(path, input);
}

/* The input is model.obj, and then model.mtl. */
bool fuzz_obj(fuzz_input input)
{
    fuzz_input rest = input;
    const char *path = sandbox_write("model.obj", take_part(&rest));
    if (rest.size > 0)
        sandbox_write("model.mtl", rest);
    write_cloth();
    return expect_scene(path, input);
}
