/* The frames of a path that both sides draw: all of them, or a sample that is spread evenly. */
#ifndef BENCH_VIEWS_H
#define BENCH_VIEWS_H

#include "app/settings.h"

typedef struct {
    frame_range path;
    size_t count; /* from 1 to the length of the path */
} view_list;

/* The views with first <= number < end. */
typedef struct {
    view_list views;
    size_t first, end;
    bool is_walked; /* each view is to follow the path's frame before it, which is not timed */
} stretch;

static inline size_t at_most(size_t count, size_t limit)
{
    return count < limit ? count : limit;
}

static inline view_list views_all(frame_range path)
{
    return (view_list){path, path.end - path.first};
}

static inline view_list views_at_most(view_list views, size_t count)
{
    return (view_list){views.path, at_most(views.count, count)};
}

/* Each view is the middle one of an equal share of the path. */
static inline size_t views_frame(view_list views, size_t view)
{
    const uint64_t length = views.path.end - views.path.first;
    return views.path.first + (size_t)((2 * view + 1) * length / (2 * views.count));
}

static inline stretch views_stretch(view_list views, size_t first, size_t length)
{
    return (stretch){views, first, at_most(first + length, views.count), false};
}

/* Whether the frame before a view has to be drawn for it. A whole path needs no such frames. */
static inline bool stretch_leads_in(stretch part, size_t view)
{
    const frame_range path = part.views.path;
    return part.is_walked && part.views.count < path.end - path.first &&
           views_frame(part.views, view) > path.first;
}

#endif
