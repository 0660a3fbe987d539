/* Seeing through the windows of IFC models. */
#include "config.h"

#include "tests/formats/formats.h"

#include "formats/assimp/assimp.h"
#include "formats/plate.h"

#include <stdio.h>

#ifdef HAVE_ASSIMP

enum { IFC_BYTES = 4096 };

/* One element, whose class and attributes, list of solids and further lines are the caller's.
 * #22 is a pane of 1 m by 1 m, and #25 a frame of 1.2 m by 1.2 m that lacks its hole. */
static const char IFC[] =
    "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n"
    "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCAXIS2PLACEMENT3D(#1,$,$);\n"
    "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#2,$);\n"
    "#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n#5=IFCUNITASSIGNMENT((#4));\n"
    "#6=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);\n"
    "#7=IFCPROJECT('p',#6,$,$,$,$,$,(#3),#5);\n"
    "#8=IFCSITE('s',#6,$,$,$,$,$,$,.ELEMENT.,$,$,$,$,$);\n"
    "#9=IFCRELAGGREGATES('a',#6,$,$,#7,(#8));\n"
    "#10=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',#6,$,$,(#30),#8);\n"
    "#11=IFCDIRECTION((0.,0.,1.));\n"
    "#12=IFCCARTESIANPOINT((0.,0.));\n#13=IFCAXIS2PLACEMENT2D(#12,$);\n"
    "#14=IFCCARTESIANPOINT((-0.6,-0.6));\n#15=IFCCARTESIANPOINT((0.6,-0.6));\n"
    "#16=IFCCARTESIANPOINT((0.6,0.6));\n#17=IFCCARTESIANPOINT((-0.6,0.6));\n"
    "#21=IFCRECTANGLEPROFILEDEF(.AREA.,$,#13,1.,1.);\n"
    "#22=IFCEXTRUDEDAREASOLID(#21,#2,#11,0.01);\n"
    "#23=IFCPOLYLINE((#14,#15,#16,#17,#14));\n"
    "#24=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#23);\n"
    "#25=IFCEXTRUDEDAREASOLID(#24,#2,#11,0.08);\n"
    "#26=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(%s));\n"
    "#27=IFCPRODUCTDEFINITIONSHAPE($,$,(#26));\n"
    "#30=%s;\n%sENDSEC;\nEND-ISO-10303-21;\n";

static const char WINDOW[] = "IFCWINDOW('e',#6,$,$,$,$,#27,$,$,$)";
static const char DOOR[] = "IFCDOOR('e',#6,$,$,$,$,#27,$,$,$)";
static const char PLATE[] = "IFCPLATE('e',#6,$,$,$,$,#27,$)";

/* An opaque material for the pane. */
#define STYLE_NAMED(name)                                                  \
    "#40=IFCCOLOURRGB($,0.5,0.5,0.5);\n#41=IFCSURFACESTYLESHADING(#40);\n" \
    "#42=IFCSURFACESTYLE('" name "',.BOTH.,(#41));\n"                      \
    "#43=IFCPRESENTATIONSTYLEASSIGNMENT((#42));\n#44=IFCSTYLEDITEM(#22,(#43),$);\n"

typedef struct {
    uint32_t clear, opaque; /* models */
    bool is_blocked;        /* by an opaque one, in the middle */
} glazing_counts;

static glazing_counts glazing_of(const char *solids, const char *element, const char *more)
{
    static const plate MIDDLE = {
        {0, 0, 1}, {{-0.4, -0.4, 0}, {0.4, -0.4, 0}, {0.4, 0.4, 0}, {-0.4, 0.4, 0}}, 4, 0.64, 0};
    char text[IFC_BYTES];
    snprintf(text, sizeof text, IFC, solids, element, more);
    scene_graph graph =
        graph_of(assimp_read, scratch_text("model.ifc", text), ENF_UNITS_AUTO, ENF_UP_AUTO);
    glazing_counts counts = {0};
    for (uint32_t i = 0; i < totals_of(&graph).nodes[NODE_MODEL]; i++) {
        const graph_model model = node_of_kind(&graph, NODE_MODEL, i)->model;
        const bool is_clear = graph.materials.items[model.material].alpha == RAS_ALPHA_BLEND;
        counts.clear += is_clear;
        counts.opaque += !is_clear;
        counts.is_blocked |=
            !is_clear && plate_is_covered(&MIDDLE, &graph.meshes.items[model.mesh]);
    }
    graph_free(&graph);
    return counts;
}

START_TEST(the_thin_part_of_a_window_is_glass_and_is_cut_out_of_the_frame)
{
    const glazing_counts counts = glazing_of("#22,#25", WINDOW, "");
    ck_assert(counts.clear == 1 && counts.opaque == 1 && !counts.is_blocked);
}
END_TEST

START_TEST(a_window_of_one_piece_is_all_glass)
{
    const glazing_counts counts = glazing_of("#25", WINDOW, "");
    ck_assert(counts.clear == 1 && counts.opaque == 0);
}
END_TEST

START_TEST(a_door_has_glass_only_if_its_material_says_so)
{
    const glazing_counts glazed = glazing_of("#22,#25", DOOR, STYLE_NAMED("Clear glazing"));
    ck_assert(glazed.clear == 1 && !glazed.is_blocked);
    const glazing_counts solid = glazing_of("#22,#25", DOOR, STYLE_NAMED("Fibreglass"));
    ck_assert(solid.clear == 0 && solid.is_blocked);
}
END_TEST

START_TEST(a_plate_is_glass_only_in_a_curtain_wall)
{
    ck_assert_uint_eq(glazing_of("#22", PLATE, "").clear, 0);
    const glazing_counts wall = glazing_of("#22", "IFCCURTAINWALL('w',#6,$,$,$,$,$,$)",
                                           "#31=IFCPLATE('e',#6,$,$,$,$,#27,$);\n"
                                           "#32=IFCMEMBER('m',#6,$,$,$,$,#27,$);\n"
                                           "#33=IFCRELAGGREGATES('b',#6,$,$,#30,(#31,#32));\n");
    ck_assert(wall.clear == 1 && wall.opaque == 1);
}
END_TEST

Suite *glazing_suite(void)
{
    return SUITE_OF("glazing", the_thin_part_of_a_window_is_glass_and_is_cut_out_of_the_frame,
                    a_window_of_one_piece_is_all_glass,
                    a_door_has_glass_only_if_its_material_says_so,
                    a_plate_is_glass_only_in_a_curtain_wall);
}

#else

Suite *glazing_suite(void)
{
    return suite_create("glazing");
}

#endif
