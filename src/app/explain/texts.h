/* The page's own files, which the build joins and embeds. Each array ends with a NUL. */
#ifndef APP_EXPLAIN_TEXTS_H
#define APP_EXPLAIN_TEXTS_H

extern const unsigned char PAGE_MARKUP[], PAGE_STYLES[], PAGE_SCRIPTS[];

#endif
