/* Fuzz targets: each hands any bytes to one of our readers, and checks what comes of them.
 * libFuzzer calls them through fuzzer.c, and the ordinary suite through replay.c. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "base/array.h"
#include "formats/bytes.h"

typedef struct {
    const uint8_t *bytes;
    size_t size;
} fuzz_input;

/* True if the input was accepted; false if it met a clean error or a warning. All else aborts. */
typedef bool fuzz_function(fuzz_input input);

typedef struct {
    const char *name; /* also that of its folder under inputs/ */
    fuzz_function *run;
    bool reads_text;
} fuzz_target;

fuzz_function fuzz_sce, fuzz_pack, fuzz_light, fuzz_obj, fuzz_path, fuzz_settings, fuzz_image,
    fuzz_import, fuzz_raster;

/* A build without Assimp lacks the last. */
extern const fuzz_target FUZZ_TARGETS[];
extern const int FUZZ_TARGET_COUNT;

/* Puts a notable number in the place of one in a text, if that fits in `room`. `chance` picks both.
 * Returns the new size. */
size_t replace_number(uint8_t *text, size_t size, size_t room, uint32_t chance);

/* ---- What targets expect ---- */

_Noreturn void fuzz_fail(const char *format, ...) PRINTF_LIKE(1, 2);

#define EXPECT(condition, ...) ((condition) ? (void)0 : fuzz_fail(__VA_ARGS__))

/* A message is not empty, and has no control character. */
void expect_one_line(const char *message);
/* An error is one line, which names a file and then a cause. Returns false. */
bool expect_refusal(const enf_error *error);
/* Passes on the result of a step that only the sandbox's lack of memory may fail. */
bool expect_success(bool succeeded, const enf_error *error, const char *step);

/* A scene, whose warnings are single lines; or NULL after a clean error. */
enf_scene *expect_loaded_or_refused(const char *path);
/* A scene draws, saves, and loads again alike. The input picks how it is drawn. */
void expect_sound(const enf_scene *scene, fuzz_input input);
/* Both of those. True if it loaded with no warning. */
bool expect_scene(const char *path, fuzz_input input);

/* An input may hold several files, with a line of five equals signs between them. This takes the
 * first of those that are left. */
fuzz_input take_part(fuzz_input *rest);

#endif
