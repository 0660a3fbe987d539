/* Reading, replacing and finding files. */
#include "tests/formats/formats.h"

#include "formats/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static bool write_text(FILE *stream, const void *text)
{
    return fputs(text, stream) >= 0;
}

static bool run_out_of_space(FILE *stream, const void *text)
{
    fputs(text, stream);
    errno = ENOSPC;
    return false;
}

static void assert_content(const char *path, const char *expected)
{
    size_t size;
    char *content = (char *)file_read(path, &size, NULL);
    ck_assert_pstr_eq(content, expected);
    ck_assert_uint_eq(size, strlen(expected));
    free(content);
}

static uint32_t count_entries(const char *path)
{
    DIR *folder = opendir(path);
    ck_assert_ptr_nonnull(folder);
    uint32_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));)
        count += entry->d_name[0] != '.';
    closedir(folder);
    return count;
}

START_TEST(a_failed_write_leaves_the_old_file_and_nothing_else)
{
    const char *path = scratch_path("atomic/file");
    ck_assert(file_write(path, write_text, "old", NULL));
    enf_error error;
    ck_assert(!file_write(path, run_out_of_space, "new", &error));
    assert_holds(error.message, strerror(ENOSPC));
    assert_content(path, "old");
    ck_assert_uint_eq(count_entries(scratch_path("atomic")), 1);
}
END_TEST

START_TEST(writing_goes_through_a_symbolic_link)
{
    const char *target = scratch_text("linked/target", "old"), *link = scratch_path("linked/link");
    ck_assert_int_eq(symlink(target, link), 0);
    ck_assert(file_write(link, write_text, "new", NULL));
    assert_content(target, "new");
}
END_TEST

START_TEST(reading_names_the_cause)
{
    size_t size;
    enf_error error;
    ck_assert_ptr_null(file_read(scratch_path("causes/absent"), &size, &error));
    assert_holds(error.message, strerror(ENOENT));
    ck_assert_ptr_null(file_read(scratch_path("causes"), &size, &error));
    assert_holds(error.message, "is a folder");
}
END_TEST

START_TEST(names_from_other_machines_are_found)
{
    static const char *const CASES[][2] = {
        {"Maps/Oak.png", "oak"},
        {".\\Maps\\Oak.png", "oak"},
        {"MAPS/oak.PNG", "oak"},
        {"C:\\Users\\someone\\Maps\\Oak.png", "oak"},
        {"/home/someone/Oak.png", "other oak"},
        {"D:/brick wall.png", "brick"},
        {"../shared.png", "shared"},
    };
    scratch_text("find/model/Maps/Oak.png", "oak");
    scratch_text("find/model/Oak.png", "other oak");
    scratch_text("find/model/Textures/brick wall.png", "brick");
    scratch_text("find/shared.png", "shared");
    const char *referrer = scratch_path("find/model/a.mtl");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *path = file_resolve(referrer, CASES[i][0]);
        ck_assert_msg(path, "%s", CASES[i][0]);
        assert_content(path, CASES[i][1]);
        free(path);
    }
    ck_assert_ptr_null(file_resolve(referrer, "elm.png"));
    ck_assert_ptr_null(file_resolve(referrer, "Maps"));
    ck_assert_ptr_null(file_resolve(referrer, ""));
}
END_TEST

Suite *file_suite(void)
{
    return SUITE_OF("file", a_failed_write_leaves_the_old_file_and_nothing_else,
                    writing_goes_through_a_symbolic_link, reading_names_the_cause,
                    names_from_other_machines_are_found);
}
