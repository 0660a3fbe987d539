/* Finding a tour as the settings ask, and telling of the rooms that it misses. */
#ifndef APP_TOUR_H
#define APP_TOUR_H

#include "app/walkthrough.h"

typedef struct {
    uint32_t reached, missed;
} tour_rooms;

/* Returns a path to be freed, or NULL. `rooms` may be NULL. */
enf_path *tour_find(const walkthrough *walk, enf_doors doors, enf_camera start, tour_rooms *rooms,
                    enf_error *error);

#endif
