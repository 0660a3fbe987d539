/* The text of furnishings.sce, with a NUL at its end. The build makes its definition. */
#ifndef GENERATE_FURNISHINGS_H
#define GENERATE_FURNISHINGS_H

extern const unsigned char FURNISHINGS_TEXT[];

#endif
