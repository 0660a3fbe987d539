/* scenes/house.sce, with a NUL at its end, and scenes/house.light. The build defines these. */
#ifndef SCE_HOUSE_H
#define SCE_HOUSE_H

#include <stddef.h>

extern const unsigned char SCE_HOUSE_TEXT[];
extern const unsigned char SCE_HOUSE_LIGHT[];
extern const size_t SCE_HOUSE_LIGHT_SIZE;

#endif
