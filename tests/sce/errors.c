/* Each mistake gets its place and its cause. */
#include "tests/sce/sce_tests.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *text, *message;
} mistake;

#define ASSERT_ALL_REFUSED(mistakes)                  \
    for (uint32_t i = 0; i < COUNT_OF(mistakes); i++) \
    assert_refused((mistakes)[i].text, (mistakes)[i].message)

START_TEST(mistakes_of_syntax)
{
    static const mistake MISTAKES[] = {
        {"Cell a", "1:7: expected '{', but the file ends"},
        {"}", "1:1: expected a class such as Cell, not '}'"},
        {"Cell {\n children = [\n}", "3:1: the '[' at line 2, column 13 has no ']'"},
        {"Cell {", "the Cell at line 1, column 1 has no '}'"},
        {"Cell { Box {} }", "1:8: expected '=' after 'Box'"},
        {"Cell { label = \"a }\n", "1:16: this string has no closing quote"},
        {"Cell living_room {}", "1:6: 'living_room' is not a name"},
        {"Box { size = [1, 2, 3] }", "1:16: expected a value, not ','; only spaces"},
        {"Box { size = 2m }", "expected a value, not '2m'"},
        {"Box { size = 1e999 }", "expected a value, not '1e999'"},
        {"Box { material = oak size = 1 }", "1:18: 'oak' is not a value"},
        {"\033[0m", "not the control character 27"},
        {"// note", "a comment starts with #"},
        {"Cell { label = 'a' }", "straight double quotes"}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

START_TEST(misspellings_get_a_suggestion)
{
    static const mistake MISTAKES[] = {
        {"Protal {}", "test.sce:1:1: there is no class 'Protal'; did you mean 'Portal'?"},
        {"cell {}", "did you mean 'Cell'?"},
        {"Material { colour = 1 }",
         "1:12: Material has no property 'colour'; did you mean 'color'?"},
        {"Material walnut {} Group { material = \"wallnut\" }",
         "1:39: nothing is named 'wallnut'; did you mean 'walnut'?"},
        {"Light { kind = \"sun\" }", "\"ambient\", \"directional\", \"point\" or \"spot\""}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

START_TEST(mistakes_of_type_and_range)
{
    static const mistake MISTAKES[] = {
        {"Sphere {}", "Sphere needs the property 'radius'"},
        {"Sphere { radius = -1 }", "1:19: 'radius' must be from"},
        {"Sphere { radius = 1 sides = 4.5 }", "whole number"},
        {"Sphere { radius = 1 radius = 2 }", "1:21: 'radius' is given twice"},
        {"Group { translation = [1 2] }", "needs 3 numbers"},
        {"Group { children = Group {} }", "needs an array"},
        {"Group { material = Texture {} }", "needs a Material here, not the Texture at line 1"},
        {"Material { color = \"red\" }", "#rrggbb"},
        {"Material { emissive = 1 }", "needs yes or no"},
        {"Cell a {}\nGroup a {}", "2:1: the name 'a' is taken by the Cell at line 1"},
        {"Cell { children = [Attach {}] }", "Attach belongs at the top level"},
        {"Scene {} Scene {}", "already a Scene"},
        {"Cell a {} Scene { viewer = \"a\" }", "any node but a Cell"},
        {"Group { scale = [1 0 1] }", "'scale' may not be 0"}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

#define ROOM_WITH(portals) \
    "Room { plan = Rectangle { size = 4 } height = 3 openings = [" portals "] }"

START_TEST(mistakes_of_shape)
{
    static const mistake MISTAKES[] = {
        {"Box {}", "either 'size', or 'min' and 'max'"},
        {"Box { min = [0 1 0] max = [1 0 1] }", "less than 'max' in y"},
        {"Sheet { outline = [[0 0] [2 2] [2 0] [0 1]] }", "crosses itself"},
        {"Sheet { outline = [[0 0] [1 1]] }", "needs from 3"},
        {"Sheet { outline = Ellipse { size = 1 } holes = [Ellipse { size = 2 }] }",
         "within its edges"},
        {"Lathe { profile = [[-1 0] [1 1]] }", "may not be negative"},
        {"Lathe { profile = [[0 0] [0 1]] }", "has no surface"},
        {"Portal {}", "either 'outline' or 'points'"},
        {"Portal { points = [] }", "needs from 3"},
        {"Portal { points = [[0 0 0] [1 0 0] [1 1 1] [0 1 0]] }", "one plane"},
        {"Mesh { positions = [0 0 0] triangles = [0 0 1] }", "1:45: there is no vertex 1"},
        {"Mesh { positions = [0 0 0 1] triangles = [0 0 0] }", "three numbers for each vertex"},
        {"Mesh { positions = [0 0 0] triangles = [0 0 0] uvs = [0] }", "needs 2 values"},
        {"Model { geometry = Box { size = 1 rotation = 5 } }", "place it with a Reference"},
        {ROOM_WITH("Portal { outline = Ellipse { size = 1 } translation = [0 1 0] }"),
         "fits no wall"},
        {ROOM_WITH("Portal p { outline = Ellipse { size = 1 } translation = [0 1 2] } \"p\""),
         "not touch each other"}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

START_TEST(a_newer_version_explains_everything_else)
{
    static const mistake MISTAKES[] = {
        {"Scene { version = 3 }", "1:19: this scene needs a newer Enfilade"},
        {"Hologram {} Scene { version = 3 }", "needs a newer Enfilade"},
        {"Scene { version = 3 } Cell { x = (1 + 2) }", "version 3"}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

START_TEST(endless_scenes_are_refused)
{
    static const mistake MISTAKES[] = {
        {"Reference a { target = \"b\" } Reference b { target = \"a\" }", "in a circle"},
        {"Repeat { count = 9999 children = [Repeat { count = 9999 }] }", "counting every instance"},
        {"Repeat { count = 9999 growth = 2 }", "'growth'"},
        {"Box { size = 1 material = Material { texture = Texture { resolution = 2048 layers = ["
         "Fill { outline = Ellipse { size = 1 } color = \"#000000\" count = 256 }] } } }",
         "paints too much"}};
    ASSERT_ALL_REFUSED(MISTAKES);
}
END_TEST

START_TEST(a_long_chain_of_names_is_refused)
{
    enum { LINKS = 1000, LINK_BYTES = 48 };
    char text[LINKS * LINK_BYTES] = "Group { children = [\"g0\"] }";
    size_t used = strlen(text);
    for (uint32_t i = 0; i < LINKS; i++)
        used += (size_t)snprintf(text + used, sizeof text - used,
                                 "Group g%u { children = [\"g%u\"] }", i, i + 1);
    snprintf(text + used, sizeof text - used, "Group g%d {}", LINKS);
    assert_refused(text, "nodes may nest at most");
}
END_TEST

Suite *errors_suite(void)
{
    return SUITE_OF("errors", mistakes_of_syntax, misspellings_get_a_suggestion,
                    mistakes_of_type_and_range, mistakes_of_shape,
                    a_newer_version_explains_everything_else, endless_scenes_are_refused,
                    a_long_chain_of_names_is_refused);
}
