/* The plan on which the page draws the search: a map of each storey that the search visits. */
#ifndef APP_EXPLAIN_GROUND_H
#define APP_EXPLAIN_GROUND_H

#include "app/explain/steps.h"
#include "app/json.h"

/* Writes the object "plan". False if memory ran out. */
bool ground_write(const step_list *list, json_writer *json);

#endif
