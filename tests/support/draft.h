/* The cheapest bake, for the test programs that go through the public API. */
#ifndef TESTS_SUPPORT_DRAFT_H
#define TESTS_SUPPORT_DRAFT_H

#include "enfilade.h"

static inline enf_bake_options draft_options(void)
{
    enf_bake_options options = enf_bake_defaults();
    options.quality = ENF_QUALITY_DRAFT;
    options.threads = 1;
    return options;
}

#endif
