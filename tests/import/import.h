/* What the tests of files that Assimp alone would not read rightly share. */
#ifndef TESTS_IMPORT_IMPORT_H
#define TESTS_IMPORT_IMPORT_H

#include "tests/formats/formats.h"

#include "formats/bytes.h"

Suite *collada_suite(void);
Suite *extensions_suite(void);
Suite *ifc_files_suite(void);
Suite *ifc_suite(void);
Suite *meshopt_suite(void);

typedef struct {
    graph_totals totals;
    uint32_t meshes;
    uint32_t color; /* of the first model */
} import_result;

/* Reads a file that must give one warning, which holds these words; or with NULL, none. */
import_result imported(const char *path, const char *warning);

/* The message must name the file, hold the cause, and offer a way out. */
void assert_refused(const char *path, const char *cause);

/* Writes the text as UTF-16. It is ASCII. */
const char *scratch_wide(const char *relative, const char *text);

/* An IFC file whose storey holds product #30. Its shape #27 has the representation #26 of the items
 * given. Each part but those may be NULL. */
typedef struct {
    const char *items, *more;
    const char *schema, *product, *unit; /* the unit is #4 */
} ifc_parts;

/* To be freed. */
char *ifc_text(ifc_parts parts);
const char *scratch_ifc(ifc_parts parts);

/* Solid #50, a box of 2 by 1 and 3 high, with nothing that IFC4 lets it leave out. */
#define IFC_BOX \
    "#51=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.);#50=IFCEXTRUDEDAREASOLID(#51,$,#11,3.);"
enum { IFC_BOX_AREA = 22 };

#endif
