#include "impostor/chooser.h"

#include "impostor/costs.h"
#include "raster/numbers.h"

#include <stdlib.h>

/* Images are paid for out of a credit, which grows by what they save and by this share of each
 * frame's cost. So by the estimates no walk, however short or erratic, loses more than that. */
static const double RISKED_SHARE = 0.02;
/* The credit is at most this share of a frame's cost, so that no frame stalls. */
static const double MOST_CREDIT_SHARE = 0.75;
/* Images show doors at rest. Farther than this, no part of a door that opens to the viewer moves.
 */
static const double DOORS_REST_METRES = 3.5;

static void forget_layout(chooser *choice)
{
    for (uint32_t i = 0; i < choice->room_count; i++) {
        clumps_free(&choice->rooms[i].things);
        free(choice->rooms[i].records.items);
    }
    free(choice->rooms);
    free(choice->sides);
    choice->rooms = NULL;
    choice->sides = NULL;
    choice->room_count = 0;
}

void chooser_free(chooser *choice)
{
    forget_layout(choice);
    free(choice->clump_of.items);
    free(choice->seen_sides.items);
    free(choice->seen_rooms.items);
    free(choice->candidates.items);
}

/* What crosses half the screen in one frame is gone before an image of it has served again. */
static bool turns_too_fast(const offer_terms *terms)
{
    const view *eye = &terms->eye;
    const vec3 seen = view_homogeneous(eye, vec3_add(eye->eye, terms->eye_before.w.normal));
    return seen.x < 0 || seen.x > eye->width * seen.z || seen.y < 0 ||
           seen.y > eye->height * seen.z;
}

/* One camera does not tell where a walk is going. The frame after an edit is exact too, so that a
 * scene that changes all the time makes no image that serves but once. */
bool chooser_begin(chooser *choice, const image_store *store, const view *eye, bool continued)
{
    const enf_scene *scene = store->scene;
    const enf_frame_options *options = &store->options;
    const bool edited = choice->revision != scene->revision;
    const bool doors_move = options->doors == ENF_DOORS_NEAR && scene->leaves.count;
    if (choice->layout_revision != scene->layout_revision)
        forget_layout(choice);
    if (edited)
        choice->clump_of.count = 0;
    choice->store = store;
    choice->terms = (offer_terms){
        .scene = scene,
        .eye = *eye,
        .eye_before = choice->terms.eye,
        .walk = choice->terms.walk + !continued,
        .max_error = options->max_error,
        .least_distance = doors_move ? DOORS_REST_METRES : 0,
        .pixel_cost = options->shading == ENF_SHADING_UNLIT ? UNLIT_PIXEL_COST : SHADED_PIXEL_COST};
    choice->frame++;
    choice->revision = scene->revision;
    choice->layout_revision = scene->layout_revision;
    choice->seen_sides.count = choice->seen_rooms.count = choice->candidates.count = 0;
    choice->triangles = 0;
    choice->credit = continued ? choice->credit : 0;
    return options->method == ENF_METHOD_AUTO && continued && !edited && !options->wireframe &&
           !eye->smooth && !turns_too_fast(&choice->terms);
}

/* ---- What is seen ---- */

static bool make_records(chooser *choice)
{
    const enf_scene *scene = choice->terms.scene;
    if (!choice->rooms) {
        choice->rooms = calloc(scene->cells.count, sizeof *choice->rooms);
        choice->room_count = choice->rooms ? scene->cells.count : 0;
    }
    if (!choice->sides)
        choice->sides = calloc(scene->portals.count, 2 * sizeof *choice->sides);
    if (!choice->rooms || !choice->sides ||
        !ARRAY_RESERVE(&choice->clump_of, scene->instances.count))
        return false;
    while (choice->clump_of.count < scene->instances.count)
        choice->clump_of.items[choice->clump_of.count++] = NO_INDEX;
    return true;
}

/* The records stay through an edit: a shot is judged by the box that its clump now has. */
static bool gather_room(chooser *choice, uint32_t cell)
{
    room_record *room = &choice->rooms[cell];
    if (room->gathered == choice->revision + 1)
        return true;
    if (!clumps_gather(&room->things, choice->terms.scene, cell, choice->clump_of.items))
        return false;
    while (room->records.count < room->things.clumps.count)
        if (!ARRAY_PUSH(&room->records, (subject_record){0}))
            return false;
    room->gathered = choice->revision + 1;
    return true;
}

static void note_sighting(const chooser *choice, subject_record *record, ras_rect rect,
                          double triangles)
{
    if (record->frame != choice->frame)
        *record = (subject_record){record->memory, choice->frame, rect, 0, NO_INDEX};
    record->seen = rect_union(record->seen, rect);
    record->triangles += triangles;
}

static uint32_t cell_behind(const enf_scene *scene, uint32_t side)
{
    return side_cell(scene, side ^ 1);
}

/* NULL unless the room is seen through a portal in this frame. */
static room_tally *seen_room(const chooser *choice, uint32_t cell)
{
    return cell < choice->room_count && choice->rooms[cell].tally.frame == choice->frame
               ? &choice->rooms[cell].tally
               : NULL;
}

bool chooser_see_side(chooser *choice, uint32_t side, ras_rect rect, uint32_t viewer_cell)
{
    const uint32_t cell = cell_behind(choice->terms.scene, side);
    if (cell == viewer_cell)
        return true;
    if (!make_records(choice) || !gather_room(choice, cell) ||
        !ARRAY_PUSH(&choice->seen_sides, side))
        return false;
    note_sighting(choice, &choice->sides[side], rect, 0);
    room_tally *room = &choice->rooms[cell].tally;
    if (!seen_room(choice, cell)) {
        *room = (room_tally){.frame = choice->frame, .seen = rect};
        if (!ARRAY_PUSH(&choice->seen_rooms, cell))
            return false;
    }
    room->seen = rect_union(room->seen, rect);
    room->portal_pixels += rect_area(rect);
    room->is_exact = room->is_exact || store_wants_geometry(choice->store, side);
    return true;
}

static bool rect_holds(ras_rect outer, ras_rect inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

/* NULL unless the instance is of a clump, in a room that is seen through a portal. */
static subject_record *record_of(const chooser *choice, uint32_t instance, room_tally **room)
{
    const uint32_t cell = choice->terms.scene->instances.items[instance].cell;
    *room = seen_room(choice, cell);
    const uint32_t number = *room ? choice->clump_of.items[instance] : NO_INDEX;
    return number == NO_INDEX ? NULL : &choice->rooms[cell].records.items[number];
}

/* What is seen beside a room's portals reaches out of the room, and is not theirs to replace. */
void chooser_see_instance(chooser *choice, uint32_t instance, uint32_t triangles, ras_rect scissor)
{
    room_tally *room;
    subject_record *record = record_of(choice, instance, &room);
    choice->triangles += triangles;
    if (room && rect_holds(room->seen, scissor))
        room->triangles += triangles;
    if (record)
        note_sighting(choice, record, scissor, triangles);
}

/* ---- What an image would gain ---- */

/* Makes a candidate if it gains more than `rival`, and returns the greater gain. */
static double consider(chooser *choice, const subject *thing, candidate made, double rival)
{
    if (!offer_make(&made.terms, thing, &choice->terms) || made.terms.gain <= rival)
        return rival;
    made.record->candidate = choice->candidates.count;
    choice->candidates.items[choice->candidates.count++] = made;
    return made.terms.gain;
}

static void weigh_layers(chooser *choice, uint32_t cell)
{
    room_record *room = &choice->rooms[cell];
    for (uint32_t i = 0; !room->tally.is_exact && i < room->things.clumps.count; i++) {
        subject_record *record = &room->records.items[i];
        if (record->frame != choice->frame || !rect_holds(room->tally.seen, record->seen))
            continue;
        const subject thing = {.side = NO_INDEX,
                               .box = room->things.clumps.items[i].box,
                               .seen = record->seen,
                               .triangles = (double)room->things.clumps.items[i].triangles,
                               .cost = UNOCCLUDED_SHARE * record->triangles,
                               .memory = &record->memory};
        room->tally.gain +=
            consider(choice, &thing, (candidate){.record = record, .cell = cell, .clump = i}, 0);
    }
}

/* A room's cost is shared among the portals that show it, by their sizes. A texture competes with
 * the best that can be done behind it, and hands its own best on to the room before it. */
static void weigh_texture(chooser *choice, uint32_t side)
{
    const enf_scene *scene = choice->terms.scene;
    subject_record *record = &choice->sides[side];
    const room_tally *behind = seen_room(choice, cell_behind(scene, side));
    const double pixels = rect_area(record->seen), share = pixels / behind->portal_pixels;
    const double triangles = share * behind->triangles;
    const subject thing = {.side = side,
                           .box = scene->box,
                           .seen = record->seen,
                           .triangles = triangles,
                           .cost =
                               UNOCCLUDED_SHARE * (triangles + pixels * choice->terms.pixel_cost),
                           .memory = &record->memory};
    double gain = share * behind->gain;
    if (store_may_be_flat(choice->store, side) && !store_wants_geometry(choice->store, side))
        gain = consider(choice, &thing,
                        (candidate){.record = record, .cell = NO_INDEX, .clump = NO_INDEX}, gain);
    room_tally *before = seen_room(choice, side_cell(scene, side));
    if (before) {
        before->triangles += triangles;
        before->gain += gain;
    }
}

bool chooser_weigh(chooser *choice, bool *any_texture)
{
    uint64_t subjects = choice->seen_sides.count;
    for (uint32_t i = 0; i < choice->seen_rooms.count; i++)
        subjects += choice->rooms[choice->seen_rooms.items[i]].things.clumps.count;
    if (!ARRAY_RESERVE(&choice->candidates, subjects))
        return false;
    for (uint32_t i = 0; i < choice->seen_rooms.count; i++)
        weigh_layers(choice, choice->seen_rooms.items[i]);
    const uint32_t layers = choice->candidates.count;
    for (uint32_t i = choice->seen_sides.count; i-- > 0;)
        weigh_texture(choice, choice->seen_sides.items[i]);
    *any_texture = choice->candidates.count > layers;

    const double frame_cost = UNOCCLUDED_SHARE * choice->triangles +
                              rect_area(view_rect(&choice->terms.eye)) * choice->terms.pixel_cost;
    choice->credit =
        lesser(choice->credit + RISKED_SHARE * frame_cost, MOST_CREDIT_SHARE * frame_cost);
    return true;
}

/* ---- What is taken ---- */

static bool take(chooser *choice, subject_record *record)
{
    if (record->frame != choice->frame || record->candidate == NO_INDEX)
        return false;
    candidate *asked = &choice->candidates.items[record->candidate];
    if (asked->state != CANDIDATE_OPEN)
        return asked->state == CANDIDATE_TAKEN;
    const double credit = choice->credit + asked->terms.saving - asked->terms.outlay;
    asked->state = credit < 0 ? CANDIDATE_REFUSED : CANDIDATE_TAKEN;
    if (credit < 0)
        return false;
    const shot *taken = &asked->terms.taken;
    record->memory = (shot_memory){choice->terms.walk, taken->viewpoint, taken->window.columns,
                                   taken->window.rows};
    choice->credit = credit;
    return true;
}

bool chooser_replaces_side(void *data, uint32_t side, const view *eye)
{
    (void)eye;
    chooser *choice = data;
    return take(choice, &choice->sides[side]);
}

bool chooser_replaces_instance(chooser *choice, uint32_t instance)
{
    room_tally *room;
    subject_record *record = record_of(choice, instance, &room);
    if (!record || !take(choice, record))
        return false;
    room->has_layers = true;
    return true;
}

bool chooser_has_layers(const chooser *choice, uint32_t side)
{
    const room_tally *room = seen_room(choice, cell_behind(choice->terms.scene, side));
    return room && room->has_layers;
}
