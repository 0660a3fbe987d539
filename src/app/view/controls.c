/* Keys as rows of tables. They are bound by scancode, the place on the keyboard, so that W A S D
 * keep their shape on every layout and no other key can land on one of them. */
#include "app/view/controls.h"

#include "app/view/actions.h"
#include "app/view/walker.h"

#include "base/array.h"

#include <ctype.h>

typedef struct {
    SDL_Scancode key;
    movement wish;
} movement_key;

typedef struct {
    SDL_Scancode key, other_key;
    void (*act)(viewer *view);
    const char *help;
} action_key;

static const movement_key MOVEMENT_KEYS[] = {
    {SDL_SCANCODE_W, MOVE_FORWARD},   {SDL_SCANCODE_S, MOVE_BACK},
    {SDL_SCANCODE_A, MOVE_LEFT},      {SDL_SCANCODE_D, MOVE_RIGHT},
    {SDL_SCANCODE_E, MOVE_UP},        {SDL_SCANCODE_Q, MOVE_DOWN},
    {SDL_SCANCODE_UP, MOVE_FORWARD},  {SDL_SCANCODE_DOWN, MOVE_BACK},
    {SDL_SCANCODE_LEFT, TURN_LEFT},   {SDL_SCANCODE_RIGHT, TURN_RIGHT},
    {SDL_SCANCODE_PAGEUP, LOOK_UP},   {SDL_SCANCODE_PAGEDOWN, LOOK_DOWN},
    {SDL_SCANCODE_LSHIFT, MOVE_FAST}, {SDL_SCANCODE_RSHIFT, MOVE_FAST},
};
_Static_assert(COUNT_OF(MOVEMENT_KEYS) <= 32, "the viewer has one bit for each");

static const action_key ACTION_KEYS[] = {
    {SDL_SCANCODE_R, SDL_SCANCODE_HOME, action_restart, "back to the start"},
    {SDL_SCANCODE_M, SDL_SCANCODE_UNKNOWN, action_next_method, "next method"},
    {SDL_SCANCODE_O, SDL_SCANCODE_UNKNOWN, action_toggle_occlusion, "occlusion culling"},
    {SDL_SCANCODE_L, SDL_SCANCODE_UNKNOWN, action_next_shading, "next shading"},
    {SDL_SCANCODE_G, SDL_SCANCODE_UNKNOWN, action_next_doors, "how doors stand"},
    {SDL_SCANCODE_F, SDL_SCANCODE_UNKNOWN, action_toggle_wireframe, "wireframe"},
    {SDL_SCANCODE_B, SDL_SCANCODE_UNKNOWN, action_toggle_outlines, "outline portals"},
    {SDL_SCANCODE_P, SDL_SCANCODE_F12, action_screenshot, "screenshot"},
    {SDL_SCANCODE_C, SDL_SCANCODE_UNKNOWN, action_print_camera, "print the camera"},
    {SDL_SCANCODE_I, SDL_SCANCODE_F2, action_toggle_statistics, "statistics"},
    {SDL_SCANCODE_H, SDL_SCANCODE_F1, action_toggle_help, "this help"},
    {SDL_SCANCODE_ESCAPE, SDL_SCANCODE_UNKNOWN, action_quit, "quit"},
};

/* The key's bit among the movement keys, or 0. */
static uint32_t movement_bit(SDL_Scancode key)
{
    for (uint32_t row = 0; row < COUNT_OF(MOVEMENT_KEYS); row++)
        if (MOVEMENT_KEYS[row].key == key)
            return 1U << row;
    return 0;
}

static void take_over(viewer *view)
{
    view->tour_frame = view->walk->frames.end;
    view->notice[0] = '\0';
}

static void press_key(viewer *view, SDL_Scancode key)
{
    const uint32_t bit = movement_bit(key);
    if (bit) {
        view->held_keys |= bit;
        view->pressed_keys |= bit;
        take_over(view);
    }
    for (size_t row = 0; row < COUNT_OF(ACTION_KEYS); row++) {
        if (key == ACTION_KEYS[row].key || key == ACTION_KEYS[row].other_key) {
            view->notice[0] = '\0';
            view->stale = true;
            ACTION_KEYS[row].act(view);
        }
    }
}

/* The pointer stays free. Relative mouse mode warps it, which spins or sticks under VNC and RDP. */
static void drag(viewer *view, const SDL_MouseMotionEvent *motion)
{
    const double degrees_per_pixel = view->frame.fov / view->size.height;
    walker_turn(&view->camera, -motion->xrel * degrees_per_pixel,
                -motion->yrel * degrees_per_pixel);
    take_over(view);
    view->stale = true;
}

void controls_handle(viewer *view, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        action_quit(view);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_EXPOSED ||
            event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED)
            view->stale = true;
        break;
    case SDL_KEYDOWN:
        if (!event->key.repeat && event->key.keysym.scancode != SDL_SCANCODE_UNKNOWN)
            press_key(view, event->key.keysym.scancode);
        break;
    case SDL_KEYUP: /* SDL also sends these when the window loses the keyboard. */
        view->held_keys &= ~movement_bit(event->key.keysym.scancode);
        break;
    case SDL_MOUSEMOTION:
        if (event->motion.state != 0)
            drag(view, &event->motion);
        break;
    default:
        break;
    }
}

uint32_t controls_take_movements(viewer *view)
{
    uint32_t movements = 0;
    for (uint32_t row = 0; row < COUNT_OF(MOVEMENT_KEYS); row++)
        if ((view->held_keys | view->pressed_keys) >> row & 1)
            movements |= MOVEMENT_KEYS[row].wish;
    view->pressed_keys = 0;
    return movements;
}

typedef struct {
    char text[16];
} key_name;

/* What is printed on a key, if the font has it; else the key's name on an American keyboard. */
static key_name name_of(SDL_Scancode key)
{
    key_name name = {""};
    const SDL_Keycode symbol = SDL_GetKeyFromScancode(key);
    if (symbol > ' ' && symbol <= '~')
        name.text[0] = (char)toupper(symbol);
    else
        SDL_strlcpy(name.text, SDL_GetScancodeName(key), sizeof name.text);
    return name;
}

void controls_describe(panel *help)
{
    char keys[PANEL_COLUMNS];
    SDL_snprintf(keys, sizeof keys, "%s %s %s %s", name_of(SDL_SCANCODE_W).text,
                 name_of(SDL_SCANCODE_A).text, name_of(SDL_SCANCODE_S).text,
                 name_of(SDL_SCANCODE_D).text);
    panel_add(help, keys, "walk");
    panel_add(help, "Arrows", "walk and turn");
    panel_add(help, "Drag", "look around");
    panel_add(help, "PgUp PgDn", "look up, down");
    SDL_snprintf(keys, sizeof keys, "%s %s", name_of(SDL_SCANCODE_E).text,
                 name_of(SDL_SCANCODE_Q).text);
    panel_add(help, keys, "rise, sink");
    panel_add(help, "Shift", "run");
    for (size_t row = 0; row < COUNT_OF(ACTION_KEYS); row++) {
        const action_key *bound = &ACTION_KEYS[row];
        SDL_snprintf(keys, sizeof keys, "%s %s", name_of(bound->key).text,
                     name_of(bound->other_key).text);
        panel_add(help, keys, "%s", bound->help);
    }
}
