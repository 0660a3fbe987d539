/* What the files of this folder know about the children of a load. */
#ifndef APART_FAMILY_H
#define APART_FAMILY_H

#include "formats/apart/apart.h"
#include "formats/apart/child.h"

/* As image_decode(). */
typedef bool image_decoder(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                           enf_error *error);

struct apart {
    enf_isolation isolation;
    image_decoder *decode; /* what the decoders run */
    workload *own;         /* if this process is itself a child; else NULL */
    child_process *decoders[RAS_MAX_THREADS];
    enf_error refusal; /* of a process, by the system */
};

#endif
