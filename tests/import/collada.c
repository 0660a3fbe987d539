/* Collada files that are laid out with white space, or saved as UTF-16. */
#include "tests/import/import.h"

#include "formats/assimp/collada.h"

#include <stdlib.h>

static const char SPACIOUS[] =
    "<?xml version='1.0'?>\n<COLLADA version='1.4.1'><asset><up_axis>\n Z_UP\n</up_axis></asset>"
    "<library_effects><effect id='e'><profile_COMMON><technique sid='t'><blinn><diffuse>"
    "<color> 1 0 1 1 </color></diffuse></blinn></technique></profile_COMMON></effect>"
    "</library_effects><library_materials><material id='m'><instance_effect url='#e'/></material>"
    "</library_materials><library_geometries><geometry id='g'><mesh><source id='s'>"
    "<float_array id='a' count='9'>\n0 0 0\n1 0 0\n0 0 2\n</float_array><technique_common>"
    "<accessor source='#a' count='3' stride='3'><param name='X'/><param name='Y'/>"
    "<param name='Z'/></accessor></technique_common></source><vertices id='v'>"
    "<input semantic='POSITION' source='#s'/></vertices><triangles count='1' material='m'>"
    "<input semantic='VERTEX' source='#v' offset='0'/><p> 0 1 2 </p></triangles></mesh>"
    "</geometry></library_geometries><library_visual_scenes><visual_scene id='w'><node id='n'>"
    "<instance_geometry url='#g'><bind_material><technique_common>"
    "<instance_material symbol='m' target='#m'/></technique_common></bind_material>"
    "</instance_geometry></node></visual_scene></library_visual_scenes>"
    "<scene><instance_visual_scene url='#w'/></scene></COLLADA>";

START_TEST(white_space_and_encoding_change_nothing)
{
    const char *paths[] = {scratch_text("plain.dae", SPACIOUS), scratch_wide("wide.dae", SPACIOUS)};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const import_result result = imported(paths[i], NULL);
        ck_assert_uint_eq(result.color, 0xffff00ff);
        assert_near(result.totals.box.max, (vec3){1, 2, 0});
    }
}
END_TEST

START_TEST(markup_is_left_as_it_is)
{
    byte_buffer xml = {0};
    put_text(&xml, "<a b='x > y'> 1  2 <!-- it's > <c> 3 --><![CDATA[ > 4 ]]>\n</a> <d e=\" ");
    collada_trim(&xml);
    ck_assert_str_eq((const char *)xml.bytes,
                     "<a b='x > y'>1  2<!-- it's > <c> 3 --><![CDATA[ > 4 ]]></a><d e=\"");
    free(xml.bytes);
}
END_TEST

START_TEST(the_hospitals_own_floor_is_read)
{
    const char *path =
        shared_path("models/hospital/original/aws_robomaker_hospital_floor_01_floor_visual.dae");
    if (path)
        ck_assert_uint_eq(imported(path, "floor.png' not found").totals.triangles, 20);
}
END_TEST

Suite *collada_suite(void)
{
    return SUITE_OF("collada", white_space_and_encoding_change_nothing, markup_is_left_as_it_is,
                    the_hospitals_own_floor_is_read);
}
