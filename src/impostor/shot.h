/* A flat picture taken from near the eye, and how wrong it is from where the eye now stands. As in
 * Shade, Lischinski, Salesin, DeRose and Snyder (1996), it serves until that exceeds a bound. */
#ifndef IMPOSTOR_SHOT_H
#define IMPOSTOR_SHOT_H

#include "impostor/window.h"

/* Depths are taken along the window's normal, in multiples of its distance from the viewpoint. */
typedef struct {
    portal_window window; /* all that the picture shows lies behind it */
    vec3 viewpoint;
    double deepest; /* of anything that it shows */
    double hung;    /* the depth at which it is seen */
} shot;

/* A shot of all that lies behind a portal, which hangs in the portal. Its columns and rows are left
 * to the caller. These two are false if the viewpoint is too near. */
bool shot_of_portal(shot *taken, const enf_scene *scene, uint32_t side, vec3 viewpoint);
/* A shot of what a box holds, which hangs within the box and faces the viewpoint. */
bool shot_of_box(shot *taken, box3 box, vec3 viewpoint);

/* A shot as an eye sees it. */
typedef struct {
    const shot *taken;
    const view *eye;
    pixel_point corners[WINDOW_CORNERS];
    double least_w;
} shot_sighting;

/* False if any of the picture lies too near the eye, or behind it. */
bool shot_sight(shot_sighting *sighting, const shot *taken, const view *eye);

/* The most pixels by which a step moves a point of the picture. */
double sighting_sweep(const shot_sighting *sighting, vec3 step);
/* The most pixels of parallax, if the viewpoint lies this far from the eye. */
double sighting_parallax(const shot_sighting *sighting, vec3 offset);
/* The most pixels between the centre of a pixel and the true place of the point that it shows. */
double sighting_error(const shot_sighting *sighting);
/* The pixels that the picture covers, on the screen or off it. */
double sighting_area(const shot_sighting *sighting);

/* The draw of a mesh that lies in the shot's window, relative to its corner. It is seen where the
 * picture hangs, but at the window's depth, so that nothing in the picture can hide it. */
ras_draw shot_draw(const shot *taken, const ras_mesh *mesh, const view *eye);

#endif
