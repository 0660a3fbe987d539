/* Enfilade: making a furnished building from a seed. enfilade.h includes this. */
#ifndef ENFILADE_GENERATE_H
#define ENFILADE_GENERATE_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The largest building. It keeps within the limits of the scene language. */
#define ENF_MOST_GENERATED_ROOMS 20000
#define ENF_MOST_GENERATED_FLOORS 100

/* Which building to make. Start from enf_generate_defaults(). */
typedef struct enf_generate_options {
    uint32_t rooms;  /* in all, counting halls and corridors: each is one cell */
    uint32_t floors; /* no more than there are rooms */
    uint32_t seed;   /* with the same seed and floors, a larger building extends a smaller one */
} enf_generate_options;

/* 24 rooms on one floor, from seed 1. */
enf_generate_options enf_generate_defaults(void);

/* Writes a building as a .sce file that needs no other, and appears whole or not at all. One
 * release writes the same bytes on every machine. NULL options are the defaults. */
bool enf_generate(const char *path, const enf_generate_options *options, enf_error *error);

#ifdef __cplusplus
}
#endif

#endif
