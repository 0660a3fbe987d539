/* The objects that some frames show, with their names. */
#ifndef APP_OBJECT_LIST_H
#define APP_OBJECT_LIST_H

#include "app/walkthrough.h"

/* A zeroed one is empty. */
typedef struct {
    enf_image image;
    uint64_t *pixels; /* for each node */
} object_list;

/* Counts the pixels of one more frame. */
bool object_list_add(object_list *list, const walkthrough *walk, size_t frame, enf_error *error);

/* One line for each object, after at least one frame: its number, colour, pixels and name. */
void object_list_print(const object_list *list, const enf_scene *scene);

void object_list_free(object_list *list);

#endif
