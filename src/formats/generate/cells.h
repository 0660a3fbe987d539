/* Writing a building's rooms in the scene language. */
#ifndef GENERATE_CELLS_H
#define GENERATE_CELLS_H

#include "enfilade_generate.h"
#include "formats/bytes.h"
#include "formats/generate/layout.h"

/* The plan must hold the rooms of the ground floor, which has the most. */
void put_cells(byte_buffer *text, const floor_plan *plan, const enf_generate_options *options);

#endif
