/* Baked light in files. */
#include "tests/baked/baked.h"

#include "formats/sce/light/codes.h"
#include "formats/sce/light/light.h"

#include <stdlib.h>
#include <string.h>

static const char NAMES_LIGHT[] = "light = \"flat.light\"";

static enf_scene *saved_and_opened(const enf_scene *scene, const char *name)
{
    MUST(enf_scene_save(scene, scratch_path(name), &error));
    enf_scene *copy = open_scene(scratch_path(name));
    ck_assert_msg(enf_scene_describe(copy).warnings == 0, "%s", enf_scene_warning(copy, 0));
    return copy;
}

static void assert_warned(const enf_scene *scene, const char *words)
{
    ck_assert_uint_eq(enf_scene_describe(scene).warnings, 1);
    ck_assert_msg(strstr(enf_scene_warning(scene, 0), words), "%s", enf_scene_warning(scene, 0));
}

START_TEST(light_exposure_and_staleness_come_back)
{
    enf_scene *scene = open_scene(write_flat("sun = 0.5", "Light { dynamic = yes }"));
    bake_draft(scene);
    for (uint32_t round = 0; round < 2; round++) {
        enf_scene *copy = saved_and_opened(scene, "first.sce");
        enf_scene *again = saved_and_opened(copy, "second.sce");
        assert_states(again, round ? "dds" : "ddd");
        assert_same_light(scene, again);
        ck_assert_int_eq(enf_scene_describe_bake(again).exposure_is_set, round == 1);
        ck_assert_uint_eq(bake_draft(again), round);
        enf_scene_free(copy);
        enf_scene_free(again);
        MUST(enf_scene_set_exposure(scene, &(double){-1.25}, &error));
        MUST(enf_node_move(scene, enf_scene_find(scene, "chest"), (vec3){-0.1, 0, 0}, &error));
    }
    enf_scene_free(scene);
}
END_TEST

START_TEST(a_text_names_its_light_and_keeps_what_still_fits)
{
    enf_scene *scene =
        open_scene(write_flat(NAMES_LIGHT, "Box { size = 0.2 translation = [1 1 1] }"));
    assert_warned(scene, "cannot find 'flat.light'");
    ck_assert(!enf_scene_save(scene, scratch_path("flat.light"), NULL));
    bake_draft(scene);
    MUST(enf_scene_save(scene, scratch_path("flat.light"), &error));
    enf_scene *same = open_scene(scratch_path("flat.sce"));
    assert_same_light(scene, same);

    enf_scene *changed =
        open_scene(write_flat(NAMES_LIGHT, "Box { size = 0.3 translation = [1 1 1] }"));
    assert_warned(changed, "1 surface no longer fits");
    assert_states(changed, "ssd");
    ck_assert_uint_eq(hash_of_room(changed, VAULT, NULL), hash_of_room(scene, VAULT, NULL));
    enf_scene_free(scene);
    enf_scene_free(same);
    enf_scene_free(changed);
}
END_TEST

/* Gives a scene these bytes in place of its light, and draws it. Returns whether it took them. */
static bool takes_bytes(enf_scene *scene, const uint8_t *bytes, size_t size, bool mend_checksum)
{
    enf_scene_unbake(scene);
    graph_forget_warnings(&scene->graph, 0);
    uint8_t *copy = scene->graph.light_bytes = malloc(size ? size : 1);
    ck_assert_ptr_nonnull(copy);
    memcpy(copy, bytes, scene->graph.light_size = size);
    if (mend_checksum && size >= LIGHT_HEADER_BYTES)
        store_long(copy + LIGHT_CHECKSUM_AT,
                   bytes_checksum(copy + LIGHT_HEADER_BYTES, size - LIGHT_HEADER_BYTES));
    MUST(light_read(scene, NULL, &error));
    if (scene->kept)
        hash_of_room(scene, PARLOUR, NULL);
    return scene->kept != NULL;
}

START_TEST(damaged_light_is_left_out)
{
    enum { TRIES = 150, FIRST_BYTES = 200 };
    enf_scene *scene = baked_flat("");
    byte_buffer light = {0};
    light_write(&light, scene, true);
    ck_assert(takes_bytes(scene, light.bytes, light.size, false));
    for (uint32_t i = 0; i < TRIES; i++) {
        const uint32_t at = random_below(i % 2 ? (uint32_t)light.size : FIRST_BYTES);
        ck_assert(!takes_bytes(scene, light.bytes, at, false));
        assert_warned(scene, "left out");
        /* With a checksum that fits, any answer will do but a crash. */
        takes_bytes(scene, light.bytes, at, true);
        const uint8_t flipped = (uint8_t)(1 + random_below(UINT8_MAX));
        light.bytes[at] ^= flipped;
        ck_assert(!takes_bytes(scene, light.bytes, light.size, false));
        takes_bytes(scene, light.bytes, light.size, true);
        light.bytes[at] ^= flipped;
    }
    store_word(light.bytes + LIGHT_VERSION_AT, LIGHT_VERSION + 1);
    ck_assert(!takes_bytes(scene, light.bytes, light.size, false));
    assert_warned(scene, "needs a newer Enfilade");
    free(light.bytes);
    enf_scene_free(scene);
}
END_TEST

START_TEST(any_samples_come_back)
{
    enum { SIDE = 40, COUNT = SIDE * SIDE + 900 };
    const light_layout layout = {
        .width = SIDE, .height = SIDE, .vertex_count = COUNT - SIDE * SIDE};
    for (uint32_t rarity = 1; rarity <= 10000; rarity *= 10) {
        light_sample samples[COUNT], copy[COUNT];
        for (uint32_t i = 0; i < COUNT; i++)
            samples[i] = i == 0 || random_below(rarity) == 0 ? random_bits() >> 3 : samples[i - 1];
        byte_buffer packed = {0};
        samples_pack(&packed, &layout, samples);
        ck_assert_uint_le(COUNT, packed.size * SAMPLES_PER_BYTE);
        ck_assert(samples_unpack((cursor){packed.bytes, packed.size, false}, &layout, copy));
        ck_assert_mem_eq(samples, copy, sizeof samples);
        ck_assert(!samples_unpack((cursor){packed.bytes, packed.size - 4, false}, &layout, copy));
        free(packed.bytes);
    }
}
END_TEST

START_TEST(the_built_in_house_is_baked_as_it_now_stands)
{
    enf_scene *house = open_scene(NULL);
    const enf_bake_info info = enf_scene_describe_bake(house);
    ck_assert_msg(info.baked_cells == info.cells && info.stale_cells == 0,
                  "scenes/house.light is out of date: run `make house-light`");
    ck_assert_int_eq(info.quality, ENF_QUALITY_NORMAL);
    for (uint32_t i = 0; i < house->instances.count; i++)
        ck_assert_int_eq(scene_baked_light(house, i) != NULL,
                         instance_takes_light(house, &house->instances.items[i]));
    enf_scene_free(house);
}
END_TEST

Suite *saving_suite(void)
{
    return SUITE_OF("saving", the_built_in_house_is_baked_as_it_now_stands,
                    light_exposure_and_staleness_come_back,
                    a_text_names_its_light_and_keeps_what_still_fits, damaged_light_is_left_out,
                    any_samples_come_back);
}
