/* The classes of the language, and the type and range of each of their properties. */
#ifndef SCE_SCHEMA_H
#define SCE_SCHEMA_H

#include "formats/sce/tree.h"

typedef enum {
    CLASS_SCENE,
    CLASS_ATTACH,
    CLASS_INCLUDE,
    CLASS_ATLAS,
    CLASS_REFERENCE,
    CLASS_GROUP,
    CLASS_REPEAT,
    CLASS_CELL,
    CLASS_PORTAL,
    CLASS_LEAF,
    CLASS_MODEL,
    CLASS_LIGHT,
    CLASS_CAMERA,
    CLASS_ROOM,
    CLASS_MOULDING,
    CLASS_MESH,
    CLASS_BOX,
    CLASS_SPHERE,
    CLASS_CYLINDER,
    CLASS_LATHE,
    CLASS_SHEET,
    CLASS_EXTRUSION,
    CLASS_SWEEP,
    CLASS_POLYGON,
    CLASS_CURVE,
    CLASS_RECTANGLE,
    CLASS_ELLIPSE,
    CLASS_ARCH,
    CLASS_MATERIAL,
    CLASS_TEXTURE,
    CLASS_FILL,
    CLASS_GRADIENT,
    CLASS_NOISE,
    CLASS_VEINS,
    CLASS_TILES,
    CLASS_HERRINGBONE,
    CLASS_COUNT,
} sce_class_id;

/* What an object may stand for. A class has a set of roles, and a property asks for one. */
typedef enum {
    ROLE_NODE,
    ROLE_CELL,
    ROLE_PORTAL,
    ROLE_GEOMETRY,
    ROLE_MOULDING,
    ROLE_OUTLINE,
    ROLE_MATERIAL,
    ROLE_TEXTURE,
    ROLE_LAYER,
    ROLE_ATLAS,
} sce_role;

typedef enum {
    TYPE_NUMBER,
    TYPE_INTEGER,
    TYPE_BOOLEAN,
    TYPE_STRING,
    TYPE_WORD,
    TYPE_COLOR,
    TYPE_LINK, /* an object, or its name; an outline may also be a list of points */
} sce_type;

typedef struct {
    const char *name; /* NULL ends a table */
    sce_type type;
    uint32_t width; /* if not 0, the value is an array of this many numbers... */
    bool spreads;   /* ...or, if this is set, one number */
    bool list;      /* an array of any number of such values */
    bool required;
    sce_role role;            /* of a link */
    double low, high;         /* of a number */
    const char *const *words; /* to choose from; NULL ends them */
} sce_property;

typedef struct sce_class {
    const char *name;
    uint32_t roles;                   /* a bit for each sce_role */
    const sce_property *own, *shared; /* either may be NULL */
} sce_class;

extern const sce_class SCE_CLASSES[CLASS_COUNT];

/* What a list of points in place of an outline is checked against. */
extern const sce_property SCE_OUTLINE_POINTS;

/* A class's properties in turn; NULL after the last. */
const sce_property *sce_class_property(const sce_class *type, uint32_t index);

/* The word that stands for a value of an enum, in a property that takes words. */
const char *sce_word_for(sce_class_id id, const char *key, uint32_t value);

/* A role in words, such as "a material". */
const char *sce_role_phrase(sce_role role);

static inline bool sce_takes_target(enf_portal_kind kind)
{
    return kind == ENF_PORTAL_TWO_WAY || kind == ENF_PORTAL_ONE_WAY;
}

/* ---- For checked objects ---- */

static inline sce_class_id sce_class_of(const sce_value *object)
{
    return (sce_class_id)(object->type - SCE_CLASSES);
}

static inline bool sce_plays(const sce_value *object, sce_role role)
{
    return (object->type->roles >> role & 1) != 0;
}

/* The place of a property's word in the schema's list, which is its value in the matching enum. */
uint32_t sce_word(const sce_value *object, const char *key, uint32_t fallback);

#endif
