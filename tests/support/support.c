#include "tests/support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_BYTES = 4096, PATH_SLOTS = 16, TIMEOUT_SECONDS = 300, OPEN_FOLDERS = 16 };

static char scratch_folder[PATH_BYTES];
static uint64_t random_state = 1;

Suite *suite_of(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    TCase *group = tcase_create(name);
    tcase_set_timeout(group, TIMEOUT_SECONDS);
    for (size_t i = 0; i < count; i++)
        tcase_add_test(group, tests[i]);
    suite_add_tcase(suite, group);
    return suite;
}

static char *join(const char *folder, const char *relative)
{
    static char slots[PATH_SLOTS][PATH_BYTES];
    static size_t next;
    char path[PATH_BYTES]; /* `folder` may be in a slot too */
    if (snprintf(path, PATH_BYTES, "%s/%s", folder, relative) >= PATH_BYTES)
        abort();
    return memcpy(slots[next++ % PATH_SLOTS], path, PATH_BYTES);
}

const char *source_path(const char *relative)
{
    const char *folder = getenv("TEST_SOURCE_DIR");
    return join(folder ? folder : ".", relative);
}

const char *shared_path(const char *relative)
{
    const char *path = join(source_path("../shared"), relative);
    if (access(path, R_OK) == 0)
        return path;
    printf("skipped: ../shared/%s is absent\n", relative);
    fflush(stdout);
    return NULL;
}

const char *scratch_path(const char *relative)
{
    char *path = join(scratch_folder, relative);
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    return path;
}

const char *scratch_bytes(const char *relative, const void *bytes, size_t size)
{
    const char *path = scratch_path(relative);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

const char *scratch_text(const char *relative, const char *text)
{
    return scratch_bytes(relative, text, strlen(text));
}

uint32_t random_bits(void)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    const uint32_t high = (uint32_t)(random_state >> 32);
    return high ^ high >> 16;
}

uint32_t random_below(uint32_t limit)
{
    return (uint32_t)((uint64_t)random_bits() * limit >> 32);
}

double random_between(double low, double high)
{
    return low + (high - low) * (random_bits() / 4294967296.0);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

int main(void)
{
    const char *seed = getenv("TEST_SEED");
    if (seed)
        random_state = strtoull(seed, NULL, 10);
    printf("TEST_SEED=%llu\n", (unsigned long long)random_state);
    fflush(stdout);

    const char *temporary = getenv("TMPDIR");
    snprintf(scratch_folder, PATH_BYTES, "%s/enfilade-test-XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(scratch_folder)) {
        perror(scratch_folder);
        return EXIT_FAILURE;
    }

    SRunner *runner = srunner_create(NULL);
    add_suites(runner);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    nftw(scratch_folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
