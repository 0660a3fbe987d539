/* The pictures of the shots that a chooser takes. They are made when first drawn, and share the
 * store's cache. A picture depends on its shot, the scene and the options alone. */
#ifndef IMPOSTOR_ALBUM_H
#define IMPOSTOR_ALBUM_H

#include "impostor/chooser.h"
#include "impostor/cutout.h"

enum { ALBUM_CHAINS = 1024 };

/* One whose image has left the cache is freed when its chain is next walked. */
typedef struct album_page {
    portal_image image;
    uint64_t key;
    struct album_page *next;
} album_page;

/* A zeroed one is empty. */
typedef struct {
    album_page *chains[ALBUM_CHAINS];
    part_list parts;
} album;

void album_free(album *pictures, image_store *store);

/* Makes the draw for a candidate that is taken. */
bool album_draw(album *pictures, image_store *store, const chooser *choice, const candidate *taken,
                ras_draw *draw, enf_error *error);

#endif
