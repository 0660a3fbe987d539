/* The page's three sections on images at portals. They study one portal. */
#ifndef APP_EXPLAIN_IMAGES_H
#define APP_EXPLAIN_IMAGES_H

#include "app/explain/page.h"
#include "app/explain/study.h"

/* It leaves the renderer with other options for its portals than the scene's. */
section_writer explain_images;

/* Each writes one section's members into an object that is open. */
bool explain_morph(portal_study *study, json_writer *json);
bool explain_warp(portal_study *study, json_writer *json);
bool explain_layers(portal_study *study, json_writer *json);

#endif
