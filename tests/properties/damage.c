/* Files of every format, cut short or changed at random. The fuzz targets judge the outcome: a
 * clean error, or else something that draws, saves and loads again alike. */
#include "tests/fuzz/inputs.h"
#include "tests/properties/properties.h"

#include <stdlib.h>

enum { MUTANTS = 40, MOST_CHANGES = 3, LONGEST_PIECE = 24 };

static uint32_t accepted, refused;

static void judge(const fuzz_target *target, fuzz_input input)
{
    (*(run_target(target->run, input) ? &accepted : &refused))++;
}

static void cut_everywhere(const fuzz_target *target, const char *path, fuzz_input seed)
{
    (void)path;
    for (size_t size = 0; size < seed.size; size++)
        judge(target, (fuzz_input){seed.bytes, size});
}

START_TEST(a_file_cut_anywhere_loads_or_fails_cleanly)
{
    for (const fuzz_target *target = FUZZ_TARGETS; target < FUZZ_TARGETS + FUZZ_TARGET_COUNT;
         target++) {
        if (target->run == fuzz_raster) /* it reads no file */
            continue;
        refused = 0;
        visit_inputs(target, "seed-*", cut_everywhere);
        ck_assert_msg(refused > 0, "%s refused nothing", target->name);
    }
}
END_TEST

/* It flips a bit, changes a number or a byte, or drops or repeats a piece. `bytes` has room to
 * grow.
 */
static size_t change(uint8_t *bytes, size_t size)
{
    static const uint8_t NOTABLE[] = {0, 1, 0x7f, 0x80, 0xff, '-', '9', 'e', ' ', '\n', '"'};
    const size_t at = random_below((uint32_t)size), left = size - at - 1;
    const size_t piece = random_below(left < LONGEST_PIECE ? (uint32_t)left : LONGEST_PIECE);
    switch (random_below(5)) {
    case 0:
        bytes[at] ^= (uint8_t)(1U << random_below(8));
        return size;
    case 1:
        bytes[at] = RANDOM_ITEM(NOTABLE);
        return size;
    case 2:
        memmove(bytes + at, bytes + at + piece, size - at - piece);
        return size - piece;
    case 3:
        memmove(bytes + at + piece, bytes + at, size - at);
        return size + piece;
    default:
        return replace_number(bytes, size, size + LONGEST_PIECE, random_bits());
    }
}

static void mutate(const fuzz_target *target, const char *path, fuzz_input seed)
{
    (void)path;
    uint8_t *bytes = malloc(seed.size + (size_t)MOST_CHANGES * LONGEST_PIECE);
    ck_assert_ptr_nonnull(bytes);
    for (uint32_t mutant = 0; mutant < MUTANTS; mutant++) {
        fuzz_input input = {memcpy(bytes, seed.bytes, seed.size), seed.size};
        for (uint32_t changes = 1 + random_below(MOST_CHANGES); changes > 0; changes--)
            input.size = change(bytes, input.size);
        judge(target, input);
    }
    free(bytes);
}

START_TEST(a_changed_file_loads_or_fails_cleanly)
{
    for (const fuzz_target *target = FUZZ_TARGETS; target < FUZZ_TARGETS + FUZZ_TARGET_COUNT;
         target++)
        visit_inputs(target, "seed-*", mutate);
    ck_assert(accepted > MUTANTS && refused > MUTANTS);
}
END_TEST

Suite *damage_suite(void)
{
    return SUITE_OF("damage", a_file_cut_anywhere_loads_or_fails_cleanly,
                    a_changed_file_loads_or_fails_cleanly);
}
