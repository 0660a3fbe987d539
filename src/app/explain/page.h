/* The page of `enfilade explain`. Its markup is the same for every scene. All that differs is one
 * JSON object, in which each section has a member for its script to read. */
#ifndef APP_EXPLAIN_PAGE_H
#define APP_EXPLAIN_PAGE_H

#include "app/json.h"
#include "app/walkthrough.h"

/* Writes a section's members, for the walk's first frame, into an object that is open. It may leave
 * the walk's renderer in any state. What the scene lacks is no failure: the data tells of it. */
typedef bool section_writer(const walkthrough *walk, json_writer *json, enf_error *error);

bool explain_save_page(const walkthrough *walk, const char *path, enf_error *error);

#endif
