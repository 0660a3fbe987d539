/* A path file. What loads has only finite cameras, and comes back alike when it is saved. */
#include "tests/fuzz/sandbox.h"

static bool is_same_camera(enf_camera a, enf_camera b)
{
    return a.position.x == b.position.x && a.position.y == b.position.y &&
           a.position.z == b.position.z && a.yaw == b.yaw && a.pitch == b.pitch;
}

static void expect_same(const enf_path *path, const enf_path *again)
{
    EXPECT(enf_path_length(path) == enf_path_length(again), "saving changed the length");
    /* What is not finite is saved as 0, and so fails here too. */
    for (size_t frame = 0; frame < enf_path_length(path); frame++)
        EXPECT(is_same_camera(enf_path_camera(path, frame), enf_path_camera(again, frame)),
               "saving changed camera %zu", frame);
}

bool fuzz_path(fuzz_input input)
{
    enf_error error = {0};
    enf_path *path = enf_path_load(sandbox_write("walk.path", input), &error);
    if (!path)
        return expect_refusal(&error);
    const char *saved = sandbox_path("saved.path");
    enf_path *again = enf_path_save(path, saved, &error) ? enf_path_load(saved, &error) : NULL;
    if (expect_success(again != NULL, &error, "saving and loading"))
        expect_same(path, again);
    enf_path_free(again);
    enf_path_free(path);
    return true;
}
