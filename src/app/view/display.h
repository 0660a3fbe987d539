/* Finding a display that shows pixels. */
#ifndef APP_VIEW_DISPLAY_H
#define APP_VIEW_DISPLAY_H

#include "enfilade.h"

/* Connects to the display, or says that there is none. Disconnect whatever it returns. */
bool display_connect(enf_error *error);
void display_disconnect(void);

/* The name is one of SDL's, such as "x11". */
bool display_driver_is(const char *name);

#endif
