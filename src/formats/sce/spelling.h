/* Guesses which of several known words a misspelt one was meant to be. */
#ifndef SCE_SPELLING_H
#define SCE_SPELLING_H

#include "formats/sce/tree.h"

typedef struct {
    const char *word;
    uint32_t distance;                                           /* of the best so far */
    char advice[SCE_LONGEST_NAME + sizeof "; did you mean ''?"]; /* to end a message; may be "" */
} spelling;

spelling spelling_of(const char *word);

/* Of words equally near, the first wins. */
void spelling_consider(spelling *guess, const char *known);

#endif
