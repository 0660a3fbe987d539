/* Writing a scene's graph in the scene language. The graph keeps its shape and its order, and every
 * number keeps its bits, so the saved scene draws the same pixels. A survey first finds what is in
 * use and what needs a name; then each thing is written where it is first met. */
#ifndef SAVE_SCE_WRITER_H
#define SAVE_SCE_WRITER_H

#include "formats/save/unique.h"
#include "formats/sce/pack.h"
#include "formats/sce/schema.h"
#include "scene/scene.h"

typedef struct {
    uint32_t uses;    /* as a child; 0 for a node that is left out */
    uint32_t holder;  /* the parent in which it is written */
    bool is_live;     /* for a portal: the scene has it. Others are written as groups */
    bool is_linked;   /* something refers to it */
    bool is_too_deep; /* for the text to nest further: its children are attached afterwards */
    bool is_written;
    const char *name; /* in the file; NULL if it needs none */
} node_entry;

/* A mesh, a material or a texture. */
typedef struct {
    uint32_t uses;
    uint32_t item;    /* in the pack */
    const char *name; /* NULL for a mesh that is written in its one model's place */
} resource_entry;

typedef struct {
    const enf_scene *scene;
    const scene_graph *graph;
    node_entry *nodes;
    resource_entry *meshes, *materials, *textures;
    /* In the order in which they are met, which saving and loading does not change. */
    ARRAY(uint32_t) node_order, mesh_order, material_order, texture_order;
    unique_names names;
    pack_writer pack;
    uint32_t light_item; /* or NO_INDEX */
    byte_buffer text;
} sce_writer;

static inline bool writer_has_node(const sce_writer *writer, uint32_t node)
{
    return node != NO_INDEX && writer->nodes[node].uses > 0;
}

/* sce_survey.c. Fills the entries, the orders and the names. False if memory ran out. */
bool survey_graph(sce_writer *writer);

/* sce_nodes.c */
void write_nodes(sce_writer *writer);

/* sce_values.c. Begins an object. `name` may be NULL; `label` is what the user called it. */
void write_head(byte_buffer *text, sce_class_id id, const char *name, const char *label);
/* Each of these writes one property, with a space before it. */
void write_string(byte_buffer *text, const char *key, const char *string);
void write_word(byte_buffer *text, sce_class_id id, const char *key, uint32_t value);
void write_color(byte_buffer *text, const char *key, uint32_t color);
void write_number(byte_buffer *text, const char *key, double number);
void write_triple(byte_buffer *text, const char *key, vec3 triple);
/* A bare array. */
void write_numbers(byte_buffer *text, const double *numbers, uint32_t count);
/* The plainest properties that give exactly this map. */
void write_placement(byte_buffer *text, const affine *map);

bool maps_are_equal(const affine *a, const affine *b);

#endif
