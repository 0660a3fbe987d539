/* The colour that a model shows at a known place. */
#ifndef TESTS_FORMATS_PROBE_H
#define TESTS_FORMATS_PROBE_H

#include "tests/formats/formats.h"

/* Shown where nothing is drawn. */
enum { PROBE_NOTHING = 0x204060 };

/* A model as it is read, and as it comes back from a .sce file and from a .glb file. */
enum { PROBE_VERSIONS = 3 };
typedef struct {
    enf_scene *scenes[PROBE_VERSIONS];
    enf_renderer *renderers[PROBE_VERSIONS];
    enf_shading shading; /* unlit at first */
    double yaw, pitch;   /* of the line of sight; 0 at first */
} probe;

probe probe_open(const char *path);
void probe_close(probe *model);

/* The 0xRRGGBB that is seen at a point from a metre away. All versions must agree on it. */
uint32_t probe_color(const probe *model, vec3 point);

/* Whether no channel differs by more than rounding could explain. */
bool colors_match(uint32_t a, uint32_t b);

/* A macro, so that a failure names the caller's line. */
#define ASSERT_SHOWS(model, x, y, z, expected)                                  \
    do {                                                                        \
        const uint32_t shown = probe_color(model, (vec3){x, y, z});             \
        ck_assert_msg(colors_match(shown, expected), "%06x is not %06x", shown, \
                      (uint32_t)(expected));                                    \
    } while (0)

#endif
