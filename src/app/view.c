/* enfilade view: walks in a window. The work is in view/, which needs SDL2. */
#include "config.h"

#include "app/command.h"
#include "app/view/loop.h"
#include "base/error.h"

#ifndef HAVE_SDL2
bool viewer_run(const settings *asked, enf_error *error)
{
    (void)asked;
    return FAIL(error, ENF_ERROR_UNSUPPORTED,
                "this build has no viewer, since it was made without SDL2; 'render' needs none");
}
#endif

/* A walker has no hand to open a door with. */
static void open_doors_when_near(settings *asked)
{
    asked->frame.doors = ENF_DOORS_NEAR;
}

const command VIEW_COMMAND = {
    .name = "view",
    .usage = "enfilade view [SCENE]",
    .summary = "Walk in a window",
    .details = "Walk with the arrows or W A S D, and drag to look. F1 shows and hides the list of\n"
               "keys; Esc quits. A --path is played until you move.\n",
    .change_defaults = open_doors_when_near,
    .run = viewer_run,
};
