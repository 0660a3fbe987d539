/* What a report holds, for the file that makes it and the one that writes its page. */
#ifndef COMPARE_REPORT_H
#define COMPARE_REPORT_H

#include "base/array.h"
#include "compare/compare.h"

typedef struct {
    char *name; /* NULL in a report on two files */
    enf_comparison found;
    char *figures; /* its pictures as HTML, or NULL */
} report_entry;

struct enf_report {
    ARRAY(report_entry) entries;
    uint32_t pictures, failures, errors; /* all but the skipped, and the kinds among those */
};

/* The HTML that shows up to three images, to be freed; one with no pixels is left out. NULL if
 * memory ran out. It shows alpha by painting a chequerboard into them. */
char *page_figures(const enf_image *a, const enf_image *b, const enf_image *difference);

/* `a` and `b` are the paths that were compared. */
bool page_save(const enf_report *report, const char *a, const char *b, const char *path,
               enf_error *error);

#endif
