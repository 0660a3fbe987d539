/* Text and pictures for HTML and XML. */
#ifndef FORMATS_MARKUP_H
#define FORMATS_MARKUP_H

#include "enfilade.h"

#include <stdio.h>

/* Writes any bytes so that, between tags, they stay text. What is no character becomes U+FFFD. */
void markup_write_text(FILE *stream, const char *text);

/* Writes a PNG file as a data URI, in double quotes. False if memory ran out. */
bool markup_write_picture(FILE *stream, const enf_image *image);

/* Closes a stream from open_memstream(). False unless `written`, or if memory ever ran out. */
bool markup_close_memory(FILE *stream, bool written);

#endif
