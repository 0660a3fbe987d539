/* Translating an IFC file of any version into the part of IFC2x3 that Assimp 5.2 draws. */
#ifndef FORMATS_ASSIMP_IFC_IFC_H
#define FORMATS_ASSIMP_IFC_IFC_H

#include "formats/bytes.h"
#include "scene/graph.h"

/* Of entities that refer to each other, and of the text that is unzipped or made. */
enum { IFC_MOST_DEPTH = 500, IFC_MOST_BYTES = 1 << 30 };

#define IFC_WAY_OUT "export it tessellated (Reference View), or convert it to glTF with IfcConvert"

typedef struct {
    byte_buffer text;  /* the caller frees its bytes, also after a failure */
    uint32_t products; /* how many Assimp should find triangles for */
    double unit_scale; /* the file's unit of length, in the metric one that `text` states */
} ifc_translation;

/* It changes the text, and needs no Assimp. What it must leave out is counted in warnings, which
 * start with `name`; an error does not. */
bool ifc_translate(char *text, const char *name, scene_graph *graph, ifc_translation *translation,
                   enf_error *error);

/* Adds the IFC file in an ifcZIP file to a buffer. */
bool ifc_unzip(const char *path, byte_buffer *content, enf_error *error);

#endif
