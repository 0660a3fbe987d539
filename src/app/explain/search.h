/* The page's section on the portal search. */
#ifndef APP_EXPLAIN_SEARCH_H
#define APP_EXPLAIN_SEARCH_H

#include "app/explain/page.h"

section_writer explain_search;

#endif
