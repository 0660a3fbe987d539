/* Names as people see them: the same in either letter case, and whether an accent is part of its
 * letter, as Windows stores it, or follows the letter, as macOS does. */
#ifndef FORMATS_LOOSE_NAMES_H
#define FORMATS_LOOSE_NAMES_H

/* An order like strcmp()'s, in which such spellings of one name are equal in every locale. */
int loose_names_compare(const char *a, const char *b);

#endif
