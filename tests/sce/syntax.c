/* The parser, and what the reader makes of damaged text. */
#include "tests/sce/sce_tests.h"

#include "formats/sce/parser.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

static sce_tree tree_from(const char *text)
{
    sce_tree tree = {0};
    ck_assert(sce_parse(text, 0, &tree, &tree.objects));
    return tree;
}

START_TEST(every_kind_of_value_is_read)
{
    sce_tree tree = tree_from("Thing one{n=-2.5e1 s=\"a \\\"#\\\" c:\\d\"#note }\n"
                              "a=[1[2]Inner{}]o=Inner two{}}Other{}");
    ck_assert_uint_eq(tree.objects.items.count, 2);
    ck_assert_uint_eq(tree.object_count, 4);
    const sce_value *thing = &tree.objects.items.items[0];
    ck_assert_str_eq(thing->text, "Thing");
    ck_assert_str_eq(thing->name, "one");
    ck_assert_double_eq(sce_number(thing, "n", 0), -25);
    ck_assert_str_eq(sce_string(thing, "s", ""), "a \"#\" c:\\d");
    const sce_list list = sce_list_of(thing, "a");
    ck_assert_uint_eq(list.count, 3);
    ck_assert_int_eq(list.items[0].kind, SCE_NUMBER);
    ck_assert_int_eq(list.items[1].kind, SCE_ARRAY);
    ck_assert_int_eq(list.items[2].kind, SCE_OBJECT);
    ck_assert_str_eq(sce_find(thing, "o")->name, "two");
    ck_assert_ptr_null(tree.objects.items.items[1].name);
    sce_tree_free(&tree);
}
END_TEST

START_TEST(there_are_six_booleans)
{
    sce_tree tree = tree_from("A { b = [no yes off on false true] c = once {} }");
    const sce_list list = sce_list_of(&tree.objects.items.items[0], "b");
    ck_assert_uint_eq(list.count, 6);
    for (uint32_t i = 0; i < list.count; i++) {
        ck_assert_int_eq(list.items[i].kind, SCE_BOOLEAN);
        ck_assert_double_eq(list.items[i].number, i % 2);
    }
    ck_assert_int_eq(sce_find(&tree.objects.items.items[0], "c")->kind, SCE_OBJECT);
    sce_tree_free(&tree);
}
END_TEST

START_TEST(columns_count_characters)
{
    assert_refused("# caf\xc3\xa9\nGroup { label = \"\xc3\xa9\xc3\xa9\" ! }", "test.sce:2:22: ");
}
END_TEST

START_TEST(nesting_is_limited)
{
    char text[16 * SCE_DEEPEST_NESTING] = "Group { children = ";
    memset(text + strlen(text), '[', sizeof text / 2);
    assert_refused(text, "may nest at most");
}
END_TEST

/* Either outcome will do, but a refusal must be one line that names the place. */
static bool read_damaged(const char *text)
{
    scene_graph graph;
    enf_error error = {0};
    ck_assert(graph_init(&graph));
    const bool accepted = sce_read_text(text, "test.sce", &graph, &error);
    graph_free(&graph);
    const char *place = error.message + strlen("test.sce:");
    ck_assert_msg(accepted || (text_is_digit(*place) && !strchr(place, '\n')), "%s", error.message);
    return accepted;
}

static char *example_text(void)
{
    char *text = text_read(source_path("scenes/two-rooms.sce"), NULL);
    ck_assert_ptr_nonnull(text);
    return text;
}

/* Each piece has its own allocation, so that a sanitizer sees a read past its end. */
START_TEST(every_truncation_is_read_or_refused)
{
    char *text = example_text();
    const size_t length = strlen(text);
    size_t refused = 0;
    for (size_t kept = 0; kept < length; kept++) {
        char *piece = strndup(text, kept);
        ck_assert_ptr_nonnull(piece);
        refused += !read_damaged(piece);
        free(piece);
    }
    ck_assert_uint_gt(refused, length * 9 / 10);
    ck_assert(read_damaged(text));
    free(text);
}
END_TEST

START_TEST(slips_of_the_hand_are_read_or_refused)
{
    enum { TRIALS = 600 };
    static const char SLIPS[] = "{}[]=\"#-.0 9e\\\n";
    char *text = example_text();
    uint32_t refused = 0;
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        char *at = text + random_below((uint32_t)strlen(text));
        const char original = *at;
        *at = SLIPS[random_below(sizeof SLIPS - 1)];
        refused += !read_damaged(text);
        *at = original;
    }
    ck_assert_uint_gt(refused, TRIALS / 2);
    free(text);
}
END_TEST

Suite *syntax_suite(void)
{
    return SUITE_OF("syntax", every_kind_of_value_is_read, there_are_six_booleans,
                    columns_count_characters, nesting_is_limited,
                    every_truncation_is_read_or_refused, slips_of_the_hand_are_read_or_refused);
}
