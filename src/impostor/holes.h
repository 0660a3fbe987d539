/* Holes: the pixels of a warped picture that no sample reached. Only those within spans count. */
#ifndef IMPOSTOR_HOLES_H
#define IMPOSTOR_HOLES_H

#include "impostor/splat.h"

uint32_t holes_count_in_row(const splat_picture *picture, int32_t y);

/* A hole is mostly what something nearer used to hide, so it takes the farther of the colours to
 * its left and its right. A row that is all hole stays so. */
void holes_fill_row(const splat_picture *picture, int32_t y);

/* After the rows are filled, those that were all hole copy the nearest that was not. */
void holes_fill_empty_rows(const splat_picture *picture);

/* Gives each hole the pixel that lies under it in an earlier frame, at this offset. */
void holes_keep(const splat_picture *picture, const enf_image *earlier, int32_t left, int32_t top);

#endif
