/* The lines of a path file: a heading says which columns hold a camera, and the rows give them. */
#ifndef FORMATS_PATH_COLUMNS_H
#define FORMATS_PATH_COLUMNS_H

#include "base/error.h"
#include "formats/sheet.h"

/* x, y, z, yaw and pitch. */
enum { PATH_COLUMNS = 5 };

/* What the lines so far have told. */
typedef struct {
    uint32_t field_of[PATH_COLUMNS];
    double scale_of[PATH_COLUMNS]; /* to metres or degrees */
    uint32_t field_count;
    sheet_separator separator; /* the heading's; with SHEET_BLANKS, each row's is guessed */
    bool is_named;             /* by a heading that is no comment */
    bool has_cameras;
} path_columns;

typedef enum { PATH_LINE_CAMERA, PATH_LINE_OTHER, PATH_LINE_WRONG } path_line;

/* Those of a file with no heading. */
path_columns path_columns_plain(void);

/* Reads the next line, which it cuts up. It fills the camera or the cause, as its result says. */
path_line path_read_line(path_columns *columns, char *line, enf_camera *camera, enf_error *cause);

#endif
