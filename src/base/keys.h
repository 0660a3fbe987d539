/* Finding which of many keys are equal, in linear time. */
#ifndef BASE_KEYS_H
#define BASE_KEYS_H

#include "base/array.h"

/* Merges the keys, each of `key_words` words, that are equal. The distinct ones move to the front
 * in their order of first use, and `numbers` receives where each key went. Returns how many are
 * distinct, or NO_INDEX if memory ran out. */
uint32_t merge_keys(uint32_t *keys, uint32_t key_words, uint32_t count, uint32_t *numbers);

#endif
