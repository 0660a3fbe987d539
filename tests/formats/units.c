/* Guessing a model's unit and up axis. */
#include "tests/formats/formats.h"

#include "formats/obj/obj.h"
#include "formats/units.h"

#include <stdio.h>

typedef struct {
    vec3 size;     /* in metres, with y up */
    uint32_t cuts; /* each side is this many quads each way */
    bool open_top;
    uint32_t doors;
} test_room;

static void write_point(FILE *file, const double share[3], vec3 size, enf_units units, enf_up up)
{
    const vec3 point = vec3_scale((vec3){share[0] * size.x, share[1] * size.y, share[2] * size.z},
                                  1 / units_to_metres(1, units));
    fprintf(file, "v %.9g %.9g %.9g\n", point.x, up == ENF_UP_Z ? -point.z : point.y,
            up == ENF_UP_Z ? point.y : point.z);
}

/* They stand one behind another, inside the room. */
static void write_doors(FILE *file, test_room room, enf_units units, enf_up up)
{
    for (uint32_t door = 0; door < room.doors; door++) {
        const double corners[4][3] = {
            {0, 0, door}, {0.9, 0, door}, {0.9, 2.05, door}, {0, 2.05, door}};
        for (uint32_t corner = 0; corner < 4; corner++)
            write_point(file, corners[corner], (vec3){1, 1, 1}, units, up);
        fputs("f -4 -3 -2 -1\n", file);
    }
}

static const char *write_room(test_room room, enf_units units, enf_up up)
{
    enum { CEILING = 3 };
    static const double STEPS[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const char *path = scratch_path("room.obj");
    FILE *file = fopen(path, "w");
    for (uint32_t side = 0; side < 6; side++) {
        const uint32_t quads = side == CEILING && room.open_top ? 0 : room.cuts * room.cuts;
        for (uint32_t quad = 0; quad < quads; quad++) {
            const uint32_t axis = side / 2, row = quad / room.cuts, column = quad % room.cuts;
            for (uint32_t corner = 0; corner < 4; corner++) {
                double share[3];
                share[axis] = side % 2;
                share[(axis + 1) % 3] = (row + STEPS[corner][0]) / room.cuts;
                share[(axis + 2) % 3] = (column + STEPS[corner][1]) / room.cuts;
                write_point(file, share, room.size, units, up);
            }
            fputs("f -4 -3 -2 -1\n", file);
        }
    }
    write_doors(file, room, units, up);
    fclose(file);
    return path;
}

static void assert_guessed(test_room room, enf_units units, enf_up up)
{
    scene_graph graph =
        graph_of(obj_read, write_room(room, units, up), ENF_UNITS_AUTO, ENF_UP_AUTO);
    ck_assert(graph.units_guessed && graph.up_guessed);
    ck_assert_int_eq(graph.units, units);
    ck_assert_int_eq(graph.up, up);
    assert_near(totals_of(&graph).box.max, room.size);
    graph_free(&graph);
}

START_TEST(a_room_gives_away_its_unit_and_axis)
{
    for (enf_units units = ENF_UNITS_METRES; units <= ENF_UNITS_INCHES; units++) {
        for (enf_up up = ENF_UP_Y; up <= ENF_UP_Z; up++) {
            assert_guessed((test_room){{5, 2.5, 4}, 1, false, 0}, units, up);
            assert_guessed((test_room){{9, 3.2, 12}, 20, false, 0}, units, up);
        }
    }
}
END_TEST

START_TEST(odd_shapes_do_not_mislead)
{
    const test_room roofless = {{8, 2.5, 7}, 1, true, 0}, hall = {{60, 12, 40}, 1, false, 0};
    const test_room corridor = {{20, 2.6, 1.5}, 1, false, 0},
                    cupboard = {{1.2, 1, 0.4}, 1, false, 0};
    assert_guessed(roofless, ENF_UNITS_MILLIMETRES, ENF_UP_Y);
    assert_guessed(roofless, ENF_UNITS_CENTIMETRES, ENF_UP_Z);
    assert_guessed(hall, ENF_UNITS_METRES, ENF_UP_Y);
    assert_guessed(corridor, ENF_UNITS_METRES, ENF_UP_Y);
    assert_guessed(cupboard, ENF_UNITS_CENTIMETRES, ENF_UP_Y);
}
END_TEST

START_TEST(doors_settle_a_doubt)
{
    const test_room room = {{7, 2.7, 6}, 1, false, 4}, roofless = {{7, 2.5, 6}, 1, true, 4};
    const test_room hall = {{23, 8.9, 20}, 1, false, 4}, tall = {{8, 7, 10}, 1, false, 4};
    assert_guessed(room, ENF_UNITS_FEET, ENF_UP_Y);
    assert_guessed(room, ENF_UNITS_FEET, ENF_UP_Z);
    assert_guessed(hall, ENF_UNITS_METRES, ENF_UP_Y);
    assert_guessed(roofless, ENF_UNITS_INCHES, ENF_UP_Y);
    assert_guessed(tall, ENF_UNITS_METRES, ENF_UP_Z);
    assert_guessed(tall, ENF_UNITS_METRES, ENF_UP_Y);
}
END_TEST

START_TEST(the_user_has_the_last_word)
{
    const test_room room = {{5, 2.5, 4}, 1, false, 0};
    scene_graph graph =
        graph_of(obj_read, write_room(room, ENF_UNITS_FEET, ENF_UP_Z), ENF_UNITS_FEET, ENF_UP_Z);
    ck_assert(!graph.units_guessed && !graph.up_guessed);
    assert_near(totals_of(&graph).box.max, room.size);
    graph_free(&graph);
}
END_TEST

START_TEST(real_homes_are_in_centimetres)
{
    static const char *const HOMES[] = {"studio", "flat-2bed", "flat-3bed", "house-basement",
                                        "house-mezzanine"};
    for (size_t i = 0; i < COUNT_OF(HOMES); i++) {
        char name[FILENAME_MAX];
        snprintf(name, sizeof name, "models/homes/%s/%s.obj", HOMES[i], HOMES[i]);
        const char *path = shared_path(name);
        if (!path)
            return;
        scene_graph graph = graph_of(obj_read, path, ENF_UNITS_AUTO, ENF_UP_AUTO);
        ck_assert_msg(graph.units == ENF_UNITS_CENTIMETRES && graph.up == ENF_UP_Y, "%s", name);
        ck_assert_uint_eq(graph.warnings.count, 0);
        graph_free(&graph);
    }
}
END_TEST

Suite *units_suite(void)
{
    return SUITE_OF("units", a_room_gives_away_its_unit_and_axis, odd_shapes_do_not_mislead,
                    doors_settle_a_doubt, the_user_has_the_last_word,
                    real_homes_are_in_centimetres);
}
