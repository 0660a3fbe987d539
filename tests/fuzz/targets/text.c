/* The two scene formats that are text. Either may name the small files that lie beside it. */
#include "tests/fuzz/sandbox.h"

static void write_cloth(void)
{
    sandbox_write_text("cloth.ppm", "P6 2 2 255 \xff\x10\x10\x10\xff\x10\x10\x10\xff\xee\xee\xee");
}

/* Writes the input's first part, any more of it as a second file, and a texture. Returns the path
 * of the first. */
static const char *write_files(fuzz_input input, const char *first, const char *second)
{
    const char *path = sandbox_write(first, take_part(&input));
    if (input.size > 0)
        sandbox_write(second, input);
    write_cloth();
    return path;
}

bool fuzz_sce(fuzz_input input)
{
    const char *path = write_files(input, "scene.sce", "part.sce");
    sandbox_write_text("chair.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\n");
    return expect_scene(path, input);
}

bool fuzz_obj(fuzz_input input)
{
    return expect_scene(write_files(input, "model.obj", "model.mtl"), input);
}
