/* A command: its words of help, its own options, and the function that does its work. */
#ifndef APP_COMMAND_H
#define APP_COMMAND_H

#include "app/options.h"

typedef enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 } exit_status;

typedef struct {
    const char *name;
    const char *usage;                        /* the whole call: "enfilade info [SCENE]" */
    const char *summary;                      /* one short line */
    const char *details;                      /* whole lines, or NULL */
    const option *options;                    /* beside the common ones; or NULL */
    void (*change_defaults)(settings *asked); /* or NULL */
    bool output_follows;                      /* a second operand may follow, into `output` */
    bool reads_no_scene;                      /* and so has no use for most of the common options */
    const char *usual_settings;               /* read unasked, if it exists; or NULL */
    bool (*run)(const settings *asked, enf_error *error);
} command;

extern const command VIEW_COMMAND, RENDER_COMMAND, BENCH_COMMAND, EXPERIMENT_COMMAND, INFO_COMMAND,
    COMPARE_COMMAND, CONVERT_COMMAND, BAKE_COMMAND, GENERATE_COMMAND, EXPLAIN_COMMAND;

/* Reads the arguments that follow a command's name, up to a NULL, and runs it or shows its help. */
bool command_run(const command *chosen, char *const *arguments, enf_error *error);

/* Likewise, for one of several commands, up to a NULL. A settings file may serve them all. */
bool command_run_among(const command *const *commands, const command *chosen,
                       char *const *arguments, enf_error *error);

#endif
