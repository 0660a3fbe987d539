/* The error of a picture against the true one. Alpha plays no part. */
#ifndef INSPECT_PSNR_H
#define INSPECT_PSNR_H

#include "enfilade.h"

/* Over every channel of two pictures of one size, in levels from 0 to 255. */
double mean_squared_error(const enf_image *image, const enf_image *truth);

/* Peak signal-to-noise ratio, in decibels; infinite for no error. */
double psnr_of(double mean_squared_error);

#endif
