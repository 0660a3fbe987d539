/* The text of scenes/house.sce, with a NUL at its end. The build makes its definition. */
#ifndef SCE_HOUSE_H
#define SCE_HOUSE_H

extern const unsigned char SCE_HOUSE_TEXT[];

#endif
