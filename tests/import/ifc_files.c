/* IFC files as wholes: their layout, their trees of products, and what cannot be read of them. */
#include "config.h"

#include "tests/import/import.h"

#include <stdlib.h>

static const ifc_parts BOX = {.items = "#50", .more = IFC_BOX};

static void assert_boxes(const char *path, const char *warning, uint32_t boxes)
{
    ck_assert_double_eq_tol(imported(path, warning).totals.area, boxes * IFC_BOX_AREA, 1e-4);
}

static const char *box_with(const char *more)
{
    byte_buffer text = {0};
    put_text(&text, IFC_BOX "\n%s", more);
    const char *path = scratch_ifc((ifc_parts){.items = "#50", .more = (const char *)text.bytes});
    free(text.bytes);
    return path;
}

START_TEST(layout_and_encoding_change_nothing)
{
    assert_boxes(scratch_ifc((ifc_parts){
                     .items = "\r\n #50 /* it's (#9); */",
                     .more = IFC_BOX,
                     .product = " IfcWall ('e', $, 'Bob''s (#1); /* wall', $, $, $,\n #27, $, $)"}),
                 NULL, 1);
    char *text = ifc_text(BOX);
    assert_boxes(scratch_wide("wide.ifc", text), NULL, 1);
    byte_buffer marked = {0};
    put_text(&marked, "\xef\xbb\xbf%s", text);
    assert_boxes(scratch_bytes("marked.ifc", marked.bytes, marked.size), NULL, 1);
    free(marked.bytes);
    free(text);
}
END_TEST

START_TEST(damage_is_named_with_its_line)
{
    assert_boxes(box_with("#60=IFCPROPERTYSINGLEVALUE('6' high',$,$,$);\r\n#61=IFCMATERIAL('m');"),
                 "line 22: skipping a damaged entity (1 in all)", 1);
    char *text = ifc_text(BOX);
    *strstr(text, "#27=") = '\0';
    assert_refused(scratch_text("short.ifc", text), "line 19: the file is cut short");
    free(text);
}
END_TEST

/* One is in a road that is not in the site, one in nothing, and one in two places. */
START_TEST(each_product_is_drawn_once_wherever_it_hangs)
{
    assert_boxes(box_with("#60=IFCROAD('r',$,$,$,$,$,$,$,$,$);#61=IFCKERB('k',$,$,$,$,$,#27,$,$);"
                          "#62=IFCRELAGGREGATES('g',$,$,$,#6,(#60));"
                          "#63=IFCRELCONTAINEDINSPATIALSTRUCTURE('h',$,$,$,(#61,#30,#61),#60);"
                          "#64=IFCCHIMNEY('i',$,$,$,$,$,#27,$,$);"
                          "#65=IFCSPATIALZONE('z',$,$,$,$,$,#27,$,$);"),
                 NULL, 3);
}
END_TEST

START_TEST(a_place_along_a_road_needs_its_position)
{
    ifc_parts parts = {.items = "#50",
                       .schema = "IFC4X3_ADD2",
                       .product = "IFCSIGN('e',$,$,$,$,#60,#27,$,$)",
                       .more = IFC_BOX "#60=IFCLINEARPLACEMENT($,#99,#61);"
                                       "#61=IFCAXIS2PLACEMENT3D(#62,$,$);"
                                       "#62=IFCCARTESIANPOINT((10.,0.,0.));"};
    assert_near(imported(scratch_ifc(parts), NULL).totals.box.max, (vec3){11, 3, 0.5});
    parts.more = IFC_BOX "#60=IFCLINEARPLACEMENT($,#99,$);";
    assert_refused(scratch_ifc(parts), "cannot read IFCLINEARPLACEMENT");
}
END_TEST

/* Two more products, of item #60. */
#define TWO_MORE(item)                                                           \
    "#60=" item ";#61=IFCSHAPEREPRESENTATION(#3,'Body',$,(#60));"                \
    "#62=IFCPRODUCTDEFINITIONSHAPE($,$,(#61));#63=IFCBEAM('1',$,$,$,$,$,#62,$);" \
    "#64=IFCBEAM('2',$,$,$,$,$,#62,$);"

START_TEST(products_that_are_left_out_are_counted)
{
    static const char *const CASES[][2] = {
        {TWO_MORE("IFCADVANCEDBREP(#1)"), "2 products: cannot read IFCADVANCEDBREP; export"},
        {TWO_MORE("IFCFACETEDBREP(#99)"), "2 products: cannot read a missing or damaged"},
        {TWO_MORE("IFCBOOLEANRESULT(.UNION.,#50,#50)"), "2 products: cannot read IFCBOOLEANRESULT"},
        {TWO_MORE("IFCBOOLEANRESULT(.DIFFERENCE.,#60,#50)"), "in a circle"},
        {TWO_MORE("IFCTRIANGULATEDFACESET(#65,$,$,((1,1,2)),$)") //
         "#65=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));",
         "2 products: cannot read a missing or damaged"},
        {TWO_MORE("IFCFACETEDBREP(#65)") "#65=IFCCLOSEDSHELL(());", "2 products of whose shape"},
        {TWO_MORE("IFCPOLYLINE((#1,#1))"), NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_boxes(box_with(CASES[i][0]), CASES[i][1], 1);
    assert_boxes(scratch_ifc((ifc_parts){.items = "#60,#50",
                                         .schema = "IFC2X3",
                                         .product = "IFCBEAM('e',$,$,$,$,$,#27,$)",
                                         .more = IFC_BOX "#60=IFCCSGSOLID(#1);"}),
                 "1 product: cannot read IFCCSGSOLID", 1);
}
END_TEST

#ifdef HAVE_MINIZIP

static uint32_t crc_of(const char *text)
{
    uint32_t crc = UINT32_MAX;
    for (; *text; text++) {
        crc ^= (uint8_t)*text;
        for (uint32_t bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

/* An archive of one stored member, whose name has five letters. */
static const char *scratch_zip(const char *name, const char *text, uint32_t crc)
{
    const uint32_t size = (uint32_t)strlen(text), sums[] = {crc, size, size, 5};
    byte_buffer zip = {0};
    put_bytes(&zip, "PK\3\4\12\0\0\0\0\0\0\0\0\0", 14);
    put_words(&zip, sums, COUNT_OF(sums));
    put_text(&zip, "%s%s", name, text);
    const uint32_t directory = (uint32_t)zip.size;
    put_bytes(&zip, "PK\1\2\12\0\12\0\0\0\0\0\0\0\0\0", 16);
    put_words(&zip, sums, COUNT_OF(sums));
    put_bytes(&zip, (const uint8_t[14]){0}, 14);
    put_text(&zip, "%sPK\5\6", name);
    put_words(&zip, (const uint32_t[]){0, 0x10001, 51, directory}, 4);
    put_bytes(&zip, "\0", 2);
    const char *path = scratch_bytes("model.ifcZIP", zip.bytes, zip.size);
    free(zip.bytes);
    return path;
}

START_TEST(an_archive_is_read_or_refused)
{
    char *text = ifc_text(BOX);
    assert_boxes(scratch_zip("m.IFC", text, crc_of(text)), NULL, 1);
    assert_refused(scratch_zip("m.ifc", text, 0), "the archive is damaged");
    assert_refused(scratch_zip("m.xml", text, crc_of(text)), "holds no .ifc file");
    free(text);
}
END_TEST

#else

START_TEST(an_archive_is_read_or_refused)
{
    assert_refused(scratch_text("model.ifcZIP", "PK"), "lacks minizip");
}
END_TEST

#endif

Suite *ifc_files_suite(void)
{
    return SUITE_OF("ifc_files", layout_and_encoding_change_nothing, damage_is_named_with_its_line,
                    each_product_is_drawn_once_wherever_it_hangs,
                    a_place_along_a_road_needs_its_position, products_that_are_left_out_are_counted,
                    an_archive_is_read_or_refused);
}
