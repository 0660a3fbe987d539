/* The helpers of the tests of importing. */
#include "tests/import/import.h"

#include "formats/assimp/assimp.h"

#include <stdlib.h>

void add_import_suites(SRunner *runner)
{
    srunner_add_suite(runner, collada_suite());
    srunner_add_suite(runner, extensions_suite());
    srunner_add_suite(runner, meshopt_suite());
    srunner_add_suite(runner, ifc_suite());
    srunner_add_suite(runner, ifc_files_suite());
}

import_result imported(const char *path, const char *warning)
{
    scene_graph graph = graph_of(assimp_read, path, ENF_UNITS_AUTO, ENF_UP_AUTO);
    ck_assert_msg(graph.warnings.count == (warning ? 1 : 0), "%u warnings: %s",
                  graph.warnings.count, graph.warnings.count ? graph.warnings.items[0] : "");
    if (warning)
        assert_holds(graph.warnings.items[0], warning);
    const import_result result = {
        totals_of(&graph), graph.meshes.count,
        graph.materials.items[node_of_kind(&graph, NODE_MODEL, 0)->model.material].color};
    graph_free(&graph);
    return result;
}

void assert_refused(const char *path, const char *cause)
{
    const enf_error error = refusal_of(assimp_read, path);
    assert_holds(error.message, path);
    assert_holds(error.message, cause);
    assert_holds(error.message, "; ");
}

const char *scratch_wide(const char *relative, const char *text)
{
    byte_buffer wide = {0};
    put_text(&wide, "\xff\xfe");
    for (; *text; text++)
        put_bytes(&wide, (const char[]){*text, '\0'}, 2);
    const char *path = scratch_bytes(relative, wide.bytes, wide.size);
    free(wide.bytes);
    return path;
}

char *ifc_text(ifc_parts parts)
{
    const char *composition = parts.schema ? ".ELEMENT." : "$"; /* IFC2x3 needs one */
    byte_buffer text = {0};
    put_text(&text,
             "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('%s'));\nENDSEC;\nDATA;\n"
             "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCAXIS2PLACEMENT3D(#1,$,$);\n"
             "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#2,$);\n"
             "#4=%s;\n#5=IFCUNITASSIGNMENT((#4));\n#6=IFCPROJECT('p',$,$,$,$,$,$,(#3),#5);\n"
             "#7=IFCSITE('s',$,$,$,$,$,$,$,%s,$,$,$,$,$);\n"
             "#8=IFCBUILDINGSTOREY('f',$,$,$,$,$,$,$,%s,$);\n"
             "#9=IFCRELAGGREGATES('a',$,$,$,#6,(#7));\n#10=IFCRELAGGREGATES('b',$,$,$,#7,(#8));\n"
             "#11=IFCDIRECTION((0.,0.,1.));\n"
             "#12=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#30),#8);\n"
             "#26=IFCSHAPEREPRESENTATION(#3,'Body',$,(%s));\n"
             "#27=IFCPRODUCTDEFINITIONSHAPE($,$,(#26));\n#30=%s;\n%s\nENDSEC;\nEND-ISO-10303-21;\n",
             parts.schema ? parts.schema : "IFC4",
             parts.unit ? parts.unit : "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", composition,
             composition, parts.items,
             parts.product ? parts.product : "IFCFURNITURE('e',$,$,$,$,$,#27,$,$)",
             parts.more ? parts.more : "");
    return (char *)text.bytes;
}

const char *scratch_ifc(ifc_parts parts)
{
    char *text = ifc_text(parts);
    const char *path = scratch_text("model.ifc", text);
    free(text);
    return path;
}
