/* Enfilade: image tests. enfilade.h includes this.
 *
 * A check below is true only if the pictures match. If they do not, it is false with
 * ENF_ERROR_DIFFERENT and a message that says how; any other status means that it could not tell.
 * Options and results may be NULL. Verdicts, figures and pictures are the same on every machine.
 */
#ifndef ENFILADE_COMPARE_H
#define ENFILADE_COMPARE_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Depths and objects ---- */

/* What the red, green and blue of an image stand for. */
typedef enum enf_buffer {
    ENF_BUFFER_COLOR,
    ENF_BUFFER_DEPTH,   /* as one number: millimetres along the camera's axis; 0 for nothing */
    ENF_BUFFER_OBJECTS, /* the colour of a node, from enf_object_color(); black for nothing */
} enf_buffer;

/* With COLOR, this is enf_render(). The others tell of the first surface at each pixel's centre
 * that is at least half opaque; a mirror is such a surface. They come from geometry under every
 * method, and are no step of the renderer's walk. */
bool enf_render_buffer(enf_renderer *renderer, const enf_camera *camera,
                       const enf_frame_options *options, enf_buffer buffer, const enf_image *target,
                       enf_error *error);
/* The metres at a pixel of a depth image; infinite where there is nothing, or no such pixel. */
double enf_depth_at(const enf_image *depths, int32_t x, int32_t y);
/* The enf_node at a pixel of an object image, as enf_scene_pick() names it; or ENF_NO_NODE. */
uint32_t enf_object_at(const enf_image *objects, int32_t x, int32_t y);
/* The 0xRRGGBB of a node in an object image. No two have the same. */
uint32_t enf_object_color(uint32_t node);

/* ---- Two pictures ---- */

/* Pixels, from the top left corner. What lies outside a picture does no harm. */
typedef struct enf_rectangle {
    int32_t x, y, width, height;
} enf_rectangle;

/* How far two pictures may differ. What it points to is not copied. */
typedef struct enf_compare_options {
    enf_buffer buffer; /* what they hold. Of OBJECTS, any other colour is a difference */
    /* Of COLOR: a pixel differs if its red, green, blue or alpha is off by more than so many
     * levels of 255. One step of a 16-bit file is 1/257 of a level. */
    double tolerance[4];
    double depth_tolerance;  /* of DEPTH, in metres. Nothing is never near something */
    uint64_t allowed_pixels; /* so many may differ, */
    double allowed_percent;  /* or this share of those compared, whichever is more */
    const enf_rectangle *ignored;
    size_t ignored_count;
    const enf_image *mask; /* ignores the pixels where it is neither black nor clear; or NULL */
    const enf_load_options *load; /* for its isolation, under which files are read; or NULL */
} enf_compare_options;

/* How a comparison came out. The first three pass. */
typedef enum enf_verdict {
    ENF_VERDICT_SAME,      /* in every pixel that is not ignored */
    ENF_VERDICT_TOLERATED, /* not the same, but within the tolerances */
    ENF_VERDICT_UPDATED,   /* the golden image was written */
    ENF_VERDICT_DIFFERENT,
    ENF_VERDICT_OTHER_SIZE,
    ENF_VERDICT_ONLY_A,  /* B is missing */
    ENF_VERDICT_ONLY_B,  /* A, or the golden image, is missing */
    ENF_VERDICT_SKIPPED, /* a file in a folder that is not named as a picture */
    ENF_VERDICT_ERROR,
} enf_verdict;

/* A comparison of picture A with picture B, in figures. */
typedef struct enf_comparison {
    enf_verdict verdict;
    int32_t width_a, height_a, width_b, height_b; /* 0 for one that is missing */
    uint64_t compared_pixels;                     /* all but the ignored */
    uint64_t changed_pixels;                      /* of those, the ones that differ at all */
    uint64_t different_pixels;                    /* and beyond the tolerance */
    enf_rectangle bounds;                         /* round the last */
    double largest_difference; /* in levels; of DEPTH, in metres; of OBJECTS, 0 */
    /* Of COLOR pictures of one size, and else NaN. PSNR is in dB, and infinite for the same. */
    double psnr, ssim;
    char summary[1024]; /* all this, or the error, in one line */
} enf_comparison;

/* A verdict as a word: "same", "other-size" and so on. */
const char *enf_verdict_name(enf_verdict verdict);
/* Colours, exactly, with nothing ignored. */
enf_compare_options enf_compare_defaults(void);
/* Checks that two images match, alpha too. `difference`, unless it is NULL, receives a picture to
 * be freed: a pale copy of A, with the pixels that differ in red and a frame round them. */
bool enf_compare_images(const enf_image *a, const enf_image *b, const enf_compare_options *options,
                        enf_comparison *result, enf_image *difference, enf_error *error);
/* The same for two files, in all the 16 bits that a PNG or PPM file may have. */
bool enf_compare_files(const char *a, const char *b, const enf_compare_options *options,
                       enf_comparison *result, enf_image *difference, enf_error *error);

/* ---- Golden images ---- */

/* How an image is held to its golden one. */
typedef struct enf_golden_options {
    enf_compare_options compare;
    bool update;                /* a golden image that is missing or does not match is written */
    const char *failure_folder; /* for what a failure leaves; NULL is that of the golden image */
} enf_golden_options;

/* Exactly, with no update. */
enf_golden_options enf_golden_defaults(void);
/* Checks that the red, green and blue of an image match a file x.png or x.ppm, which is A. If they
 * do not, or if there is no such file, it leaves x.actual.png and x.diff.png. If they do, it
 * removes those. Folders are made as needed. */
bool enf_check_golden(const enf_image *image, const char *golden, const enf_golden_options *options,
                      enf_comparison *result, enf_error *error);

/* ---- Folders and reports ---- */

/* The comparisons of the files in two folders, or the one of two files. */
typedef struct enf_report enf_report;

/* What a report compares by, and what it writes. */
typedef struct enf_report_options {
    enf_compare_options compare;
    const char *page; /* an HTML file that holds its pictures and needs no other; or NULL */
    /* For two files, their difference picture. For two folders, a folder that gets x.diff.png for
     * each x.png that does not match, and loses it for each that does. Or NULL. */
    const char *difference;
} enf_report_options;

/* Exactly, and writing nothing. */
enf_report_options enf_report_defaults(void);
/* Compares two files, or two folders and those within them. In folders, a picture that cannot be
 * read is a verdict, not a failure; but it fails if they hold no picture at all. */
enf_report *enf_report_create(const char *a, const char *b, const enf_report_options *options,
                              enf_error *error);
/* Frees a report. */
void enf_report_free(enf_report *report);
/* Checks that every picture matched. */
bool enf_report_check(const enf_report *report, enf_error *error);
/* The number of comparisons. They are in the order of their names' bytes. */
size_t enf_report_length(const enf_report *report);
/* The path within the folders of one comparison; NULL in a report on two files. */
const char *enf_report_name(const enf_report *report, size_t index);
/* One comparison; `index` is below the length. Like its name, it lives as long as the report. */
const enf_comparison *enf_report_comparison(const enf_report *report, size_t index);

#ifdef __cplusplus
}
#endif

#endif
