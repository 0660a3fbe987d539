/* The shapes, colours and units of IFC4, against areas and bounds worked out by geometry. An IFC
 * point x, y, z is our x, z, -y. */
#include "tests/import/import.h"

#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORE_LEAKS_FROM_HERE() __lsan_disable()
#define WATCH_LEAKS_AGAIN() __lsan_enable()
#else
#define IGNORE_LEAKS_FROM_HERE() (void)0
#define WATCH_LEAKS_AGAIN() (void)0
#endif

static graph_totals totals_with(const char *solid)
{
    return imported(scratch_ifc((ifc_parts){.items = "#50", .more = solid}), NULL).totals;
}

#define ASSERT_AREA(totals, expected) ck_assert_double_eq_tol((totals).area, expected, 1e-4)
/* Solid #50 is profile #51, one metre high. */
#define EXTRUDED(profile) "#50=IFCEXTRUDEDAREASOLID(#51,$,#11,1.);#51=" profile ";"

START_TEST(what_ifc4_makes_optional_may_be_left_out)
{
    const graph_totals totals = totals_with(IFC_BOX);
    ASSERT_AREA(totals, IFC_BOX_AREA);
    assert_near(totals.box.max, (vec3){1, 3, 0.5});
}
END_TEST

#define CORNERS \
    "#51=IFCCARTESIANPOINTLIST3D(((9.,9.,9.),(0.,0.,0.),(2.,0.,0.),(0.,0.,3.),(2.,0.,3.)));"

START_TEST(triangulated_face_sets_are_read)
{
    ASSERT_AREA(
        totals_with(CORNERS "#50=IFCTRIANGULATEDFACESET(#51,$,$,((2,3,4),(1,2),(4,3,5)),$);"), 6);
    const graph_totals totals =
        totals_with(CORNERS "#50=IFCTRIANGULATEDFACESET(#51,$,.F.,((1,2,3)),(5,3,2));");
    ASSERT_AREA(totals, 3);
    assert_near(totals.box.max, (vec3){2, 3, 0});
}
END_TEST

/* A wall of 10 by 4 with two square holes in a row, wound either way, and a triangular one. */
START_TEST(polygonal_faces_keep_their_holes)
{
    ASSERT_AREA(
        totals_with("#51=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(10.,0.,0.),(10.,0.,4.),(0.,0.,4.),"
                    "(1.,0.,1.),(2.,0.,1.),(2.,0.,2.),(1.,0.,2.),(4.,0.,1.),(6.,0.,1.),(6.,0.,3.),"
                    "(4.,0.,3.),(7.,0.,1.),(9.,0.,1.),(8.,0.,3.)));"
                    "#52=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((5,6,7,8),(12,11,10,9),"
                    "(13,14,15)));#53=IFCINDEXEDPOLYGONALFACE((5,6,7));"
                    "#50=IFCPOLYGONALFACESET(#51,$,(#52,#53),$);"),
        40 - 1 - 4 - 2 + 0.5);
}
END_TEST

/* Holes of random sizes in some cells of a grid, so that many corners are in line. */
START_TEST(any_holes_leave_the_rest_of_a_face)
{
    enum { CELLS = 5, CELL = 4, ROUNDS = 20 };
    for (uint32_t round = 0; round < ROUNDS; round++) {
        byte_buffer text = {0};
        uint32_t holes = 0, area = CELLS * CELL * CELLS * CELL;
        put_text(&text, "#51=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(20.,0.,0.),(20.,20.,0.),"
                        "(0.,20.,0.)");
        for (uint32_t cell = 0; cell < CELLS * CELLS; cell += 1 + random_below(3), holes++) {
            const uint32_t x = cell % CELLS * CELL + 1, y = cell / CELLS * CELL + 1,
                           right = x + 1 + random_below(2), top = y + 1 + random_below(2);
            put_text(&text, ",(%u.,%u.,0.),(%u.,%u.,0.),(%u.,%u.,0.),(%u.,%u.,0.)", x, y, right, y,
                     right, top, x, top);
            area -= (right - x) * (top - y);
        }
        put_text(&text, "));#52=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),(");
        for (uint32_t i = 1; i <= holes; i++)
            put_text(&text, "(%u,%u,%u,%u)%s", 4 * i + 1, 4 * i + 2, 4 * i + 3, 4 * i + 4,
                     i < holes ? "," : "));#50=IFCPOLYGONALFACESET(#51,$,(#52),$);");
        ASSERT_AREA(totals_with((const char *)text.bytes), area);
        free(text.bytes);
    }
}
END_TEST

/* Three quarters of a unit disc, whose arc runs clockwise. */
START_TEST(indexed_curves_have_lines_and_arcs)
{
    const graph_totals totals =
        totals_with(EXTRUDED("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#52)") //
                    "#53=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.),(-0.6,-0.8),(0.,1.)));"
                    "#52=IFCINDEXEDPOLYCURVE(#53,(IFCLINEINDEX((4,1,2)),IFCARCINDEX((2,3,4))),$);");
    ck_assert_double_eq_tol(totals.area, 2 * 0.75 * M_PI + 1.5 * M_PI + 2, 0.04);
    ck_assert_double_eq_tol(totals.box.min.x, -1, 0.005);
    ck_assert_double_eq_tol(totals.box.max.z, 1, 0.005);
}
END_TEST

/* The cut from the hole to the nearest corner adds two hidden walls. */
START_TEST(profiles_keep_their_holes)
{
    ASSERT_AREA(
        totals_with(EXTRUDED("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#52,(#54))") //
                    "#53=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(4.,4.),(0.,4.),(0.,0.)));"
                    "#55=IFCCARTESIANPOINTLIST2D(((1.,1.),(3.,1.),(3.,3.),(1.,3.),(1.,1.)));"
                    "#52=IFCINDEXEDPOLYCURVE(#53,$,$);#54=IFCINDEXEDPOLYCURVE(#55,$,$);"),
        2 * 12 + 16 + 8 + 2 * M_SQRT2);
}
END_TEST

START_TEST(steel_sections_are_centred_on_their_position)
{
    static const struct {
        const char *solid;
        double face, perimeter;
    } SECTIONS[] = {
        {EXTRUDED("IFCISHAPEPROFILEDEF(.AREA.,$,$,4.,6.,0.5,1.,$,$,$)"), 10, 27},
        {EXTRUDED("IFCTSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,0.5,1.,$,$,$,$,$)"), 6.5, 20},
        {EXTRUDED("IFCUSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,0.5,1.,$,$,$)"), 10, 27},
        {EXTRUDED("IFCCSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,0.5,1.,$)"), 7, 29},
        {EXTRUDED("IFCLSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,0.5,$,$,$)"), 4.75, 20},
    };
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        const graph_totals totals = totals_with(SECTIONS[i].solid);
        ASSERT_AREA(totals, 2 * SECTIONS[i].face + SECTIONS[i].perimeter);
        assert_near(totals.box.max, (vec3){2, 1, 3});
    }
    assert_near(totals_with(EXTRUDED("IFCLSHAPEPROFILEDEF(.AREA.,$,#52,6.,4.,0.5,$,$,$)") //
                            "#53=IFCCARTESIANPOINT((10.,0.));#54=IFCDIRECTION((0.,1.));"
                            "#52=IFCAXIS2PLACEMENT2D(#53,#54);")
                    .box.max,
                (vec3){13, 1, 2});
}
END_TEST

/* Assimp 5.2 never frees the curve that it sweeps a disk along. */
START_TEST(a_disk_is_swept_along_all_of_its_curve)
{
    IGNORE_LEAKS_FROM_HERE();
    const graph_totals totals =
        totals_with(CORNERS "#52=IFCINDEXEDPOLYCURVE(#51,(IFCLINEINDEX((2,4))),$);"
                            "#50=IFCSWEPTDISKSOLID(#52,0.5,$,$,$);");
    WATCH_LEAKS_AGAIN();
    ck_assert_double_eq_tol(totals.area, 3 * M_PI, 0.05);
}
END_TEST

/* Assimp lines the hole. An opening that is only a Reference has been cut already. */
START_TEST(openings_are_cut)
{
#define OPENING(identifier)                                                                        \
    "#60=IFCOPENINGSTANDARDCASE('o',$,$,$,$,$,#61,$,$);#62=IFCRELVOIDSELEMENT('v',$,$,$,#30,#60);" \
    "#61=IFCPRODUCTDEFINITIONSHAPE($,$,(#63));"                                                    \
    "#63=IFCSHAPEREPRESENTATION(#3,'" identifier "',$,(#64));"                                     \
    "#64=IFCEXTRUDEDAREASOLID(#65,#66,#11,1.);#65=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);"       \
    "#66=IFCAXIS2PLACEMENT3D(#67,#68,$);#67=IFCCARTESIANPOINT((0.,-0.5,1.5));"                     \
    "#68=IFCDIRECTION((0.,1.,0.));"
    ASSERT_AREA(totals_with(IFC_BOX OPENING("Body")), IFC_BOX_AREA - 2 + 4);
    ASSERT_AREA(totals_with(IFC_BOX OPENING("Reference")), IFC_BOX_AREA);
    imported(
        scratch_ifc((ifc_parts){
            .items = "#50",
            .more = CORNERS "#50=IFCTRIANGULATEDFACESET(#51,$,$,((2,3,4)),$);" OPENING("Body")}),
        "1 opening uncut");
}
END_TEST

#define STYLE                                                                   \
    IFC_BOX "#60=IFCCOLOURRGB($,1.,0.,1.);#61=IFCSURFACESTYLESHADING(#60,0.6);" \
            "#62=IFCSURFACESTYLE('s',.BOTH.,(#61));"

START_TEST(colours_come_from_the_item_or_the_material)
{
    static const char *const WAYS[] = {
        STYLE "#63=IFCSTYLEDITEM(#50,(#62),$);",
        STYLE "#63=IFCSTYLEDITEM($,(#62),$);#64=IFCSTYLEDREPRESENTATION(#3,$,$,(#63));"
              "#65=IFCMATERIAL('m',$,$);#66=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#64),#65);"
              "#67=IFCMATERIALLAYER(#65,1.,$,$,$,$,$);#68=IFCMATERIALLAYERSET((#67),$,$);"
              "#69=IFCMATERIALLAYERSETUSAGE(#68,.AXIS2.,.POSITIVE.,0.,$);"
              "#70=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#30),#69);"};
    for (size_t i = 0; i < COUNT_OF(WAYS); i++)
        ck_assert_uint_eq(
            imported(scratch_ifc((ifc_parts){.items = "#50", .more = WAYS[i]}), NULL).color,
            0x66ff00ff);
}
END_TEST

START_TEST(feet_are_not_taken_for_metres)
{
    const char *path = scratch_ifc(
        (ifc_parts){.items = "#50",
                    .unit = "IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'FOOT',#60)",
                    .more = IFC_BOX "#60=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#61);"
                                    "#61=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"});
    assert_near(imported(path, NULL).totals.box.max, (vec3){0.3048, 0.9144, 0.1524});
}
END_TEST

Suite *ifc_suite(void)
{
    return SUITE_OF("ifc", what_ifc4_makes_optional_may_be_left_out,
                    triangulated_face_sets_are_read, polygonal_faces_keep_their_holes,
                    any_holes_leave_the_rest_of_a_face, indexed_curves_have_lines_and_arcs,
                    profiles_keep_their_holes, steel_sections_are_centred_on_their_position,
                    a_disk_is_swept_along_all_of_its_curve, openings_are_cut,
                    colours_come_from_the_item_or_the_material, feet_are_not_taken_for_metres);
}
