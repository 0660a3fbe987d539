/* The depth-first search through portals (Jones, 1971; Luebke and Georges, 1995; Tschirren, 1999).
 * It yields the openings through which each cell is seen. A cell may have several, so a room behind
 * two doors shows what either reveals. */
#ifndef VISIBILITY_SEARCH_H
#define VISIBILITY_SEARCH_H

#include "scene/scene.h"
#include "visibility/opening.h"

/* A grid of open rooms has exponentially many paths. So a cell keeps only this many openings; after
 * that, one rectangle round them all, which may grow this often before it becomes the whole view.
 * No cell is therefore searched more than MOST_VISITS_OF_CELL times. */
enum {
    MOST_OPENINGS = 8,
    MOST_WIDENINGS = 4,
    MOST_VISITS_OF_CELL = MOST_OPENINGS + MOST_WIDENINGS + 1,
};

typedef struct {
    opening through;
    uint32_t cell;
    uint32_t next;   /* the cell's opening before this one, or NO_INDEX */
    bool superseded; /* by a widened one */
} cell_opening;

typedef struct {
    uint32_t latest; /* its newest opening */
    uint32_t visits; /* 0 if it has not been reached */
} cell_state;

/* A side of a portal that was seen. */
typedef struct {
    uint32_t side;
    ras_rect rect; /* round all the openings that reveal it */
    bool stopped;  /* by the gate: the search did not go through */
} seen_portal;

/* Asked once for each side that is seen, unless the eye is in it. */
typedef struct {
    bool (*stops)(void *data, uint32_t side, const view *eye);
    void *data;
} portal_gate;

/* What came of testing a portal, in the order in which the search asks. */
typedef enum {
    PORTAL_SHUT,       /* by a door's leaf */
    PORTAL_SHEET,      /* it is closed, or this is the back of a one-way portal */
    PORTAL_FACES_AWAY, /* as does the one through which the search came */
    PORTAL_OUTSIDE,    /* clipping left nothing */
    PORTAL_NO_PIXEL,   /* what it left holds no sample */
    PORTAL_STOPPED,    /* by the gate */
    PORTAL_COVERED,    /* by an earlier opening of the cell beyond */
    PORTAL_WIDENED,    /* that cell had MOST_OPENINGS already */
    PORTAL_ENTERED,
    PORTAL_OUT_OF_MEMORY,
} portal_verdict;

typedef struct {
    uint32_t portal;
    uint32_t from; /* the opening through which it was tested */
    portal_verdict verdict;
    /* These two are set from PORTAL_NO_PIXEL on. A portal at the eye narrows nothing, and its
     * outline has no corners. */
    screen_outline outline;
    opening narrowed;
} portal_test;

/* Is told of the start of each search, with no test, and then of each test when it is done. */
typedef struct {
    void (*tell)(void *data, const portal_test *test);
    void *data;
} search_tracer;

/* Its arrays are kept from frame to frame. */
typedef struct {
    const enf_scene *scene;
    view eye;
    ras_rect region; /* the whole view */
    cell_state *cells;
    ARRAY(cell_opening) openings;
    ARRAY(uint32_t) pending; /* a stack of openings whose cell's portals are still to be tested */
    enf_doors doors;         /* its owner sets this */
    portal_gate gate;        /* with no function, it stops nothing */
    ARRAY(seen_portal) portals;
    uint32_t *place_of_side; /* in `portals`, if the entry there agrees */
    uint32_t cells_reached, portals_tested, portals_entered;
    uint32_t all_opened_at; /* the count of openings when all cells were opened, or NO_INDEX */
    search_tracer tracer;   /* its owner may set this */
} portal_search;

bool search_init(portal_search *search, const enf_scene *scene);
void search_free(portal_search *search);

/* Forgets the last search. */
void search_begin(portal_search *search, const view *eye, portal_gate gate);
/* Opens a cell to the whole region. These three are false if memory ran out. */
bool search_open_cell(portal_search *search, uint32_t cell);
/* The same, but its portals will not be followed. */
bool search_open_dead_end(portal_search *search, uint32_t cell);
/* Follows the portals of the open cells as far as they lead. */
bool search_follow_portals(portal_search *search);

#endif
