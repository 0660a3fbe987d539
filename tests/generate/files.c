/* The text of a building, and the requests that are refused. */
#include "tests/generate/suites.h"

#include "formats/bytes.h"
#include "formats/file.h"

#include <stdlib.h>
#include <string.h>

static char *text_of(const char *path)
{
    size_t size;
    char *text = (char *)file_read(path, &size, NULL);
    ck_assert_ptr_nonnull(text);
    return text;
}

/* Of the rooms alone: the definitions after them follow the built-in house. */
static uint64_t checksum_of_rooms(enf_generate_options options)
{
    char *text = text_of(generate_file(options));
    const char *start = strstr(text, "\nCell "), *end = strstr(text, "\n# ====");
    ck_assert(start && end && start < end);
    const uint64_t checksum = bytes_checksum((const uint8_t *)start, (size_t)(end - start));
    free(text);
    return checksum;
}

START_TEST(a_seed_gives_the_same_rooms_on_every_machine)
{
    ck_assert_uint_eq(checksum_of_rooms((enf_generate_options){300, 3, 1}), 1905639657551397392U);
}
END_TEST

START_TEST(each_seed_gives_another_building)
{
    static const uint32_t SEEDS[] = {0, 1, 2, 3, 1U << 31, UINT32_MAX};
    uint64_t checksums[COUNT_OF(SEEDS)];
    for (uint32_t i = 0; i < COUNT_OF(SEEDS); i++) {
        checksums[i] = checksum_of_rooms((enf_generate_options){10, 1, SEEDS[i]});
        for (uint32_t earlier = 0; earlier < i; earlier++)
            ck_assert_uint_ne(checksums[i], checksums[earlier]);
    }
}
END_TEST

START_TEST(no_options_are_the_defaults)
{
    ck_assert(enf_generate(scratch_path("default.sce"), NULL, NULL));
    char *implied = text_of(scratch_path("default.sce"));
    char *stated = text_of(generate_file(enf_generate_defaults()));
    ck_assert(strcmp(implied, stated) == 0);
    free(implied);
    free(stated);
}
END_TEST

START_TEST(a_bad_request_is_explained_and_spares_the_old_file)
{
    static const struct {
        const char *file;
        enf_generate_options options;
        const char *words;
    } CASES[] = {
        {"old.sce", {0, 1, 1}, "from 1 to 20000 rooms"},
        {"old.sce", {ENF_MOST_GENERATED_ROOMS + 1, 1, 1}, "rooms, not 20001"},
        {"old.sce", {5, 0, 1}, "from 1 to 100 floors"},
        {"old.sce", {500, ENF_MOST_GENERATED_FLOORS + 1, 1}, "floors, not 101"},
        {"old.sce", {2, 3, 1}, "3 floors need at least as many rooms"},
        {"old.obj", {5, 1, 1}, "is written as .sce"},
    };
    for (uint32_t i = 0; i < COUNT_OF(CASES); i++) {
        enf_error error = {0};
        const char *path = scratch_text(CASES[i].file, "precious");
        ck_assert(!enf_generate(path, &CASES[i].options, &error));
        ck_assert_msg(strstr(error.message, CASES[i].words), "%s", error.message);
        char *text = text_of(path);
        ck_assert_str_eq(text, "precious");
        free(text);
    }
    ck_assert(!enf_generate(NULL, NULL, NULL));
}
END_TEST

Suite *file_suite(void)
{
    return SUITE_OF("files", a_seed_gives_the_same_rooms_on_every_machine,
                    each_seed_gives_another_building, no_options_are_the_defaults,
                    a_bad_request_is_explained_and_spares_the_old_file);
}
