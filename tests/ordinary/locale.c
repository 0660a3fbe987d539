/* A caller that has set a Turkish locale, where a half is 0,5 and I is not the capital of i. */
#include "tests/ordinary/ordinary.h"

#include "base/array.h"
#include "enfilade_edit.h"
#include "enfilade_walk.h"
#include "formats/bytes.h"
#include "formats/file.h"

#include <locale.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Compiles just the two parts that matter, which is quick. False where the system cannot. */
static bool set_turkish_locale(void)
{
    char source[FILENAME_MAX], compiled[FILENAME_MAX];
    snprintf(source, sizeof source, "%s",
             scratch_text("turkish", "LC_CTYPE\ncopy \"tr_TR\"\nEND LC_CTYPE\n"
                                     "LC_NUMERIC\ncopy \"tr_TR\"\nEND LC_NUMERIC\n"));
    snprintf(compiled, sizeof compiled, "%s", scratch_path("locales/tr"));
    char *const words[] = {(char[]){"localedef"},
                           (char[]){"--quiet"},
                           (char[]){"-cfISO-8859-9"},
                           (char[]){"-i"},
                           source,
                           compiled,
                           NULL};
    pid_t child;
    return posix_spawnp(&child, words[0], NULL, NULL, words, environ) == 0 &&
           waitpid(child, NULL, 0) == child && setenv("LOCPATH", scratch_path("locales"), 1) == 0 &&
           setlocale(LC_CTYPE, "tr") && setlocale(LC_NUMERIC, "tr");
}

static uint64_t checksum_of(const char *path)
{
    size_t size;
    uint8_t *bytes = file_read(path, &size, NULL);
    ck_assert_ptr_nonnull(bytes);
    const uint64_t sum = bytes_checksum(bytes, size);
    free(bytes);
    return sum;
}

static const char *const SAVED_SCENES[] = {"saved.sce", "saved.glb"};

/* Checksums of what was written, after all was read. */
typedef struct {
    uint64_t path, scenes[2][COUNT_OF(SAVED_SCENES)];
} outcome;

static void convert(const char *model, uint64_t sums[COUNT_OF(SAVED_SCENES)])
{
    enf_load_options options = enf_load_defaults();
    options.rooms = ENF_ROOMS_NAMED;
    enf_error error = {0};
    enf_scene *scene = enf_scene_load(model, &options, &error);
    ck_assert_msg(scene, "%s", error.message);
    ck_assert_uint_eq(enf_scene_describe(scene).warnings, 0);
    for (size_t i = 0; i < COUNT_OF(SAVED_SCENES); i++) {
        const char *path = scratch_path(SAVED_SCENES[i]);
        const bool saved = enf_scene_save(scene, path, &error);
        ck_assert_msg(saved, "%s", error.message);
        sums[i] = checksum_of(path);
        ck_assert_int_eq(remove(path), 0);
    }
    enf_scene_free(scene);
}

static outcome read_and_write(void)
{
    outcome sums;
    scratch_text("tiles.ppm", "P6 1 1 255 abc");
    scratch_text("finish.mtl", "newmtl tiling\nKd 0.25 0.5 0.123456789012345678\n"
                               "map_Kd -IMFCHAN r -s 1.5 2.5 TILES.PPM\n");
    convert(scratch_text("floor.obj", "MTLLIB FINISH.MTL\nv 0.5 0 0\nv 2.25 0 0\nv 0 1.5e-30 1.75\n"
                                      "vt 0.5 0.5\nusemtl TILING\nf 1/1 2/1 3/1\n"),
            sums.scenes[0]);
    convert(source_path("scenes/two-rooms.sce"), sums.scenes[1]);
    enf_path *path =
        enf_path_load(scratch_text("walk.csv", "PITCH,YAW,X,Y,Z\n-8.5,1e-30,1234.5,2,3\n"), NULL);
    ck_assert(path && enf_path_save(path, scratch_path("saved.path"), NULL));
    enf_path_free(path);
    sums.path = checksum_of(scratch_path("saved.path"));
    return sums;
}

START_TEST(files_are_read_and_written_as_in_the_c_locale)
{
    const outcome plain = read_and_write();
    if (!set_turkish_locale()) {
        fputs("skipped: localedef cannot make a Turkish locale\n", stderr);
        return;
    }
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    const outcome turkish = read_and_write();
    setlocale(LC_ALL, "C");
    ck_assert_mem_eq(&plain, &turkish, sizeof plain);
}
END_TEST

Suite *locale_suite(void)
{
    return SUITE_OF("locale", files_are_read_and_written_as_in_the_c_locale);
}
