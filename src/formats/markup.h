/* Text for HTML and XML. */
#ifndef FORMATS_MARKUP_H
#define FORMATS_MARKUP_H

#include <stdio.h>

/* Writes any bytes so that, between tags, they stay text. What is no character becomes U+FFFD. */
void markup_write_text(FILE *stream, const char *text);

#endif
