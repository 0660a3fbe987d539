/* The beginning and the end of a load's children. */
#include "formats/apart/family.h"

#include "formats/image.h"

#include <stdlib.h>

bool apart_create(const enf_isolation *isolation, apart **made, enf_error *error)
{
    *made = NULL;
    if (!isolation->enabled)
        return true;
    if (!(isolation->seconds >= 0))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the seconds for an import must be 0 or more");
    *made = calloc(1, sizeof **made);
    if (!*made)
        return fail_memory(error);
    (*made)->isolation = *isolation;
    (*made)->decode = image_decode;
    return true;
}

void apart_end_decoders(apart *children)
{
    for (size_t i = 0; children && i < RAS_MAX_THREADS; i++) {
        child_end(children->decoders[i]);
        children->decoders[i] = NULL;
    }
}

void apart_destroy(apart *children)
{
    apart_end_decoders(children);
    free(children);
}

bool apart_check(const apart *children, enf_error *error)
{
    return !children || children->refusal.status == ENF_OK ||
           FAIL(error, children->refusal.status, "%s", children->refusal.message);
}
