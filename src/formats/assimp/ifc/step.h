/* The clear text of ISO 10303-21, in which IFC files are written.
 *
 * There is no tree. A value is a pointer to its first character in the text, from which comments
 * and white space are gone. Each look-up takes NULL, or a value of the wrong kind, for an absent
 * one, so calls can be chained. */
#ifndef FORMATS_ASSIMP_IFC_STEP_H
#define FORMATS_ASSIMP_IFC_STEP_H

#include "base/array.h"
#include "base/error.h"

typedef struct {
    uint64_t id;
    const char *type;      /* in capitals */
    const char *arguments; /* a list */
} step_entity;

typedef struct {
    const char *schema;          /* a string, or NULL */
    ARRAY(step_entity) entities; /* in the file's order */
    const step_entity **by_id;
    uint64_t last_id;
    uint32_t damaged_count, first_damaged_line; /* of the statements that were skipped */
} step_file;

/* The text is changed, and must outlive the file. Free that in any case. */
bool step_parse(char *text, step_file *file, enf_error *error);
void step_free(step_file *file);

const char *step_first(const char *list);
const char *step_next(const char *item);
const char *step_item(const char *list, uint32_t index);
const char *step_argument(const step_entity *entity, uint32_t index);
size_t step_length(const char *value);

/* The entity that a reference such as #12 means. */
const step_entity *step_target(const step_file *file, const char *reference);
/* The one that an argument means. */
const step_entity *step_follow(const step_file *file, const step_entity *entity, uint32_t index);
/* What is inside a value that names its type, such as IFCRATIOMEASURE(0.5); else the value. */
const char *step_untyped(const char *value);
double step_real_or(double fallback, const char *value);

bool step_is(const step_entity *entity, const char *type);
bool step_starts_with(const char *value, const char *start);
/* The first of several starts that a value has, or NULL. */
const char *step_first_start(const char *value, const char *const *starts, size_t count);

static inline bool step_is_given(const char *value)
{
    return value && *value != '$';
}

#endif
