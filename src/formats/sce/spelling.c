#include "formats/sce/spelling.h"

#include <stdio.h>
#include <string.h>

/* A guess may differ in one letter, and in one more for every so many. */
enum { LETTERS_PER_SLIP = 4 };

static bool same_letter(char a, char b)
{
    const int case_bit = 'a' - 'A';
    return (a | case_bit) == (b | case_bit);
}

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop, change or swap (Damerau and Levenshtein), whatever their case.
 */
static uint32_t edit_distance(const char *a, uint32_t a_length, const char *b, uint32_t b_length)
{
    uint32_t cost[SCE_LONGEST_NAME + 1][SCE_LONGEST_NAME + 1];
    for (uint32_t i = 0; i <= a_length; i++)
        for (uint32_t j = 0; j <= b_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

spelling spelling_of(const char *word)
{
    const size_t length = strnlen(word, SCE_LONGEST_NAME);
    return (spelling){.word = word, .distance = 2 + (uint32_t)length / LETTERS_PER_SLIP};
}

void spelling_consider(spelling *guess, const char *known)
{
    const uint32_t distance =
        edit_distance(guess->word, (uint32_t)strnlen(guess->word, SCE_LONGEST_NAME), known,
                      (uint32_t)strnlen(known, SCE_LONGEST_NAME));
    if (distance < guess->distance) {
        guess->distance = distance;
        snprintf(guess->advice, sizeof guess->advice, "; did you mean '%s'?", known);
    }
}
