/* Keys as rows of tables. They are bound by scancode, the place on the keyboard, so that W A S D
 * keep their shape on every layout and no other key can land on one of them. With Ctrl a
 * letter goes by what it is, since everybody knows Ctrl+Z by its name. */
#include "app/view/controls.h"

#include "app/view/actions.h"
#include "app/view/editor.h"
#include "app/view/insight.h"
#include "app/view/lighting.h"
#include "app/view/minimap.h"
#include "app/view/motion.h"
#include "app/view/prompt.h"
#include "app/view/recorder.h"
#include "base/array.h"

#include <ctype.h>

typedef struct {
    SDL_Scancode key;
    movement wish;
} movement_key;

/* Bits of a set. */
typedef enum {
    WITH_CONTROL = 1 << 0,
    REPEATS = 1 << 1, /* while it is held */
    TWIN = 1 << 2,    /* the help of the row before tells of it too */
} key_trait;

typedef struct {
    SDL_Scancode key;
    void (*act)(viewer *view);
    const char *help; /* or NULL */
    SDL_Scancode other_key;
    uint32_t traits;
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

static const action_key WALKING_KEYS[] = {
    {SDL_SCANCODE_V, motion_next_mode, .help = "walk, fly, pass walls"},
    {SDL_SCANCODE_R, motion_restart, .help = "back to the start", .other_key = SDL_SCANCODE_HOME},
    {SDL_SCANCODE_T, motion_tour, .help = "tour of the rooms"},
    {SDL_SCANCODE_F6, minimap_toggle, .help = "minimap; go to a place",
     .other_key = SDL_SCANCODE_COMMA},
    {SDL_SCANCODE_END, prompt_place, .traits = TWIN},
    {SDL_SCANCODE_K, recorder_toggle, .help = "record a path", .other_key = SDL_SCANCODE_F9},
    {SDL_SCANCODE_M, action_next_method, .help = "next method"},
    {SDL_SCANCODE_O, action_toggle_occlusion, .help = "occlusion culling"},
    {SDL_SCANCODE_L, action_next_shading, .help = "next shading; lamp"},
    {SDL_SCANCODE_N, action_toggle_lamp, .traits = TWIN},
    {SDL_SCANCODE_F3, action_toggle_refining, .help = "refine at rest; bake"},
    {SDL_SCANCODE_F4, lighting_toggle, .traits = TWIN},
    {SDL_SCANCODE_MINUS, lighting_darken, .help = "exposure", .other_key = SDL_SCANCODE_F7,
     .traits = REPEATS},
    {SDL_SCANCODE_EQUALS, lighting_brighten, .other_key = SDL_SCANCODE_F8,
     .traits = REPEATS | TWIN},
    {SDL_SCANCODE_X, action_toggle_textures, .help = "textures; light maps"},
    {SDL_SCANCODE_Z, action_toggle_light_maps, .traits = TWIN},
    {SDL_SCANCODE_Y, action_next_mirror_depth, .help = "depth of mirrors"},
    {SDL_SCANCODE_G, action_next_doors, .help = "how doors stand"},
    {SDL_SCANCODE_F, action_toggle_wireframe, .help = "wireframe; portals"},
    {SDL_SCANCODE_B, action_toggle_outlines, .traits = TWIN},
    {SDL_SCANCODE_P, action_screenshot, .help = "screenshot", .other_key = SDL_SCANCODE_F12},
    {SDL_SCANCODE_C, action_print_camera, .help = "print the camera"},
    {SDL_SCANCODE_I, action_toggle_statistics, .help = "statistics", .other_key = SDL_SCANCODE_F2},
    {SDL_SCANCODE_F5, prompt_reload, .help = "read the file again"},
    {0},
};

static const action_key EDITING_KEYS[] = {
    {SDL_SCANCODE_RETURN, editor_select_at_centre, .help = "select at the cross",
     .other_key = SDL_SCANCODE_KP_ENTER},
    {SDL_SCANCODE_U, editor_select_parent, .help = "select its group"},
    {SDL_SCANCODE_PERIOD, editor_select_next_light, .help = "select next light"},
    {SDL_SCANCODE_LEFT, editor_push_left, .help = "move sideways",
     .traits = WITH_CONTROL | REPEATS},
    {SDL_SCANCODE_RIGHT, editor_push_right, .traits = WITH_CONTROL | REPEATS | TWIN},
    {SDL_SCANCODE_UP, editor_push_away, .help = "move away, nearer",
     .traits = WITH_CONTROL | REPEATS},
    {SDL_SCANCODE_DOWN, editor_pull_near, .traits = WITH_CONTROL | REPEATS | TWIN},
    {SDL_SCANCODE_PAGEUP, editor_raise, .help = "raise, lower", .traits = WITH_CONTROL | REPEATS},
    {SDL_SCANCODE_PAGEDOWN, editor_lower, .traits = WITH_CONTROL | REPEATS | TWIN},
    {SDL_SCANCODE_LEFTBRACKET, editor_turn_left, .help = "turn",
     .other_key = SDL_SCANCODE_KP_DIVIDE, .traits = REPEATS},
    {SDL_SCANCODE_RIGHTBRACKET, editor_turn_right, .other_key = SDL_SCANCODE_KP_MULTIPLY,
     .traits = REPEATS | TWIN},
    {SDL_SCANCODE_D, editor_copy, .help = "copy", .traits = WITH_CONTROL},
    {SDL_SCANCODE_DELETE, editor_remove, .help = "delete", .other_key = SDL_SCANCODE_BACKSPACE},
    {SDL_SCANCODE_J, editor_add_light, .help = "add a light"},
    {SDL_SCANCODE_MINUS, editor_dim, .help = "dim, brighten", .other_key = SDL_SCANCODE_KP_MINUS,
     .traits = REPEATS},
    {SDL_SCANCODE_EQUALS, editor_brighten, .other_key = SDL_SCANCODE_KP_PLUS,
     .traits = REPEATS | TWIN},
    {SDL_SCANCODE_SPACE, editor_swing, .help = "open, close"},
    {SDL_SCANCODE_Z, action_undo, .help = "undo, redo", .traits = WITH_CONTROL | REPEATS},
    {SDL_SCANCODE_Y, editor_redo, .traits = WITH_CONTROL | REPEATS | TWIN},
    {0},
};

/* The help lists these in both modes. */
static const action_key GENERAL_KEYS[] = {
    {SDL_SCANCODE_TAB, editor_toggle, .help = "editing on, off"},
    {SDL_SCANCODE_S, action_save, .help = "save the edits", .traits = WITH_CONTROL},
    {SDL_SCANCODE_H, action_toggle_help, .help = "this help", .other_key = SDL_SCANCODE_F1},
    {SDL_SCANCODE_ESCAPE, prompt_quit, .help = "quit"},
    {0},
};

/* The key's bit among the movement keys, or 0. */
static uint32_t movement_bit(SDL_Scancode key)
{
    for (uint32_t row = 0; row < COUNT_OF(MOVEMENT_KEYS); row++)
        if (MOVEMENT_KEYS[row].key == key)
            return 1U << row;
    return 0;
}

int controls_digit(SDL_Scancode key)
{
    /* SDL has both runs in the order of the keyboard: 1 to 9, and then 0. */
    const int base = 10;
    if (key >= SDL_SCANCODE_1 && key <= SDL_SCANCODE_0)
        return (int)(key - SDL_SCANCODE_1 + 1) % base;
    if (key >= SDL_SCANCODE_KP_1 && key <= SDL_SCANCODE_KP_0)
        return (int)(key - SDL_SCANCODE_KP_1 + 1) % base;
    return -1;
}

static const action_key *find_in(const action_key *table, SDL_Scancode key, bool with_control)
{
    for (const action_key *row = table; row->act; row++)
        if ((key == row->key || key == row->other_key) &&
            with_control == ((row->traits & WITH_CONTROL) != 0))
            return row;
    return NULL;
}

static const action_key *find_action(const viewer *view, SDL_Scancode key, bool with_control)
{
    const action_key *found =
        view->editor.enabled ? find_in(EDITING_KEYS, key, with_control) : NULL;
    found = found ? found : find_in(GENERAL_KEYS, key, with_control);
    return found ? found : find_in(WALKING_KEYS, key, with_control);
}

/* Ctrl with a key that has no use for it changes nothing about that key. */
static const action_key *action_of(const viewer *view, const SDL_Keysym *key)
{
    const bool is_letter = key->sym >= 'a' && key->sym <= 'z';
    const SDL_Scancode named =
        is_letter ? (SDL_Scancode)(SDL_SCANCODE_A + (key->sym - 'a')) : key->scancode;
    const action_key *found =
        key->mod & (KMOD_CTRL | KMOD_GUI) ? find_action(view, named, true) : NULL;
    return found ? found : find_action(view, key->scancode, false);
}

static void begin_action(viewer *view, bool is_repeat)
{
    view->notice[0] = '\0';
    view->stale = true;
    view->editor.continues &= is_repeat;
}

static void press_digit(viewer *view, int digit)
{
    begin_action(view, false);
    if (!view->editor.enabled)
        insight_press(view, digit);
    else if (digit == 0)
        prompt_color(view);
    else
        editor_paint(view, PALETTE[digit - 1]);
}

static void press_movement(viewer *view, uint32_t bit)
{
    view->input.held_keys |= bit;
    view->input.pressed_keys |= bit;
    view->stale |= view->notice[0] != '\0';
    view->notice[0] = '\0';
    motion_stop_playing(view);
}

void controls_press(viewer *view, const SDL_KeyboardEvent *event)
{
    const SDL_Scancode key = event->keysym.scancode;
    const bool switches_windows = key == SDL_SCANCODE_TAB && (event->keysym.mod & KMOD_ALT);
    if (key == SDL_SCANCODE_UNKNOWN || switches_windows)
        return;
    const action_key *bound = action_of(view, &event->keysym);
    /* A held key may repeat as a release and a press. */
    if (event->repeat)
        view->input.held_keys |= view->input.released_key & movement_bit(key);
    /* A key that is still down from walking does not turn into an edit when Ctrl joins it. */
    const bool may_repeat =
        bound && (bound->traits & REPEATS) && !(view->input.held_keys & movement_bit(key));
    if (event->repeat && !may_repeat)
        return;
    if (bound) {
        begin_action(view, event->repeat);
        bound->act(view);
    } else if (movement_bit(key)) {
        press_movement(view, movement_bit(key));
    } else if (controls_digit(key) >= 0) {
        press_digit(view, controls_digit(key));
    }
}

void controls_release(viewer *view, SDL_Scancode key)
{
    view->input.released_key = view->input.held_keys & movement_bit(key);
    view->input.held_keys &= ~movement_bit(key);
}

static uint32_t movements_of(uint32_t keys)
{
    uint32_t movements = 0;
    for (uint32_t row = 0; row < COUNT_OF(MOVEMENT_KEYS); row++)
        if (keys >> row & 1)
            movements |= MOVEMENT_KEYS[row].wish;
    return movements;
}

uint32_t controls_movement(SDL_Scancode key)
{
    return movements_of(movement_bit(key));
}

uint32_t controls_take_movements(viewer *view)
{
    const uint32_t movements = movements_of(view->input.held_keys | view->input.pressed_keys);
    view->input.pressed_keys = 0;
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
    if (key >= SDL_SCANCODE_KP_DIVIDE && key <= SDL_SCANCODE_KP_PLUS)
        SDL_snprintf(name.text, sizeof name.text, "Num%c", "/*-+"[key - SDL_SCANCODE_KP_DIVIDE]);
    return name;
}

/* A Russian keyboard bears the American names too. A German one has an accent or an umlaut where
 * the American has a sign, and that sign somewhere else. */
static bool is_misnamed(SDL_Scancode key)
{
    const SDL_Keycode symbol = SDL_GetKeyFromScancode(key), end_of_latin = 0x250;
    const bool is_sign = key >= SDL_SCANCODE_MINUS && key <= SDL_SCANCODE_SLASH;
    const bool is_dead_accent = (symbol & SDLK_SCANCODE_MASK) != 0;
    return is_sign && symbol > '~' && (symbol < end_of_latin || is_dead_accent);
}

static key_name name_in(const action_key *row)
{
    key_name name = name_of(row->key);
    if (row->key == SDL_SCANCODE_PAGEUP || row->key == SDL_SCANCODE_PAGEDOWN)
        SDL_strlcpy(name.text, row->key == SDL_SCANCODE_PAGEUP ? "PgUp" : "PgDn", sizeof name.text);
    else if (row->key == SDL_SCANCODE_RETURN || row->key == SDL_SCANCODE_ESCAPE)
        SDL_strlcpy(name.text, row->key == SDL_SCANCODE_RETURN ? "Enter" : "Esc", sizeof name.text);
    else if (row->traits & WITH_CONTROL)
        SDL_strlcpy(name.text, SDL_GetScancodeName(row->key), sizeof name.text);
    return name;
}

static void describe_table(const action_key *table, panel *help)
{
    for (const action_key *row = table; row->act; row++) {
        if (row->traits & TWIN)
            continue;
        const action_key *twin = row[1].traits & TWIN ? row + 1 : NULL;
        const bool tells_other = row->other_key != SDL_SCANCODE_KP_ENTER;
        key_name first = name_in(row);
        key_name second = twin          ? name_in(twin)
                          : tells_other ? name_of(row->other_key)
                                        : (key_name){""};
        if (twin && (is_misnamed(row->key) || is_misnamed(twin->key))) {
            first = name_of(row->other_key);
            second = name_of(twin->other_key);
        }
        char keys[PANEL_COLUMNS];
        SDL_snprintf(keys, sizeof keys, "%s%s %s", row->traits & WITH_CONTROL ? "Ctrl " : "",
                     first.text, second.text);
        panel_add(help, keys, "%s", row->help);
    }
}

static void describe_walking(panel *help)
{
    char keys[PANEL_COLUMNS];
    panel_add(help, "Arrows", "walk and turn");
    panel_add(help, "Drag", "look around");
    panel_add(help, "PgUp PgDn", "look up, down");
    SDL_snprintf(keys, sizeof keys, "%s %s", name_of(SDL_SCANCODE_E).text,
                 name_of(SDL_SCANCODE_Q).text);
    panel_add(help, keys, "fly up, down");
    panel_add(help, "Shift", "run");
    describe_table(WALKING_KEYS, help);
    panel_add(help, "9", "keys to see inside");
}

static void describe_editing(panel *help)
{
    panel_add(help, "Drag", "move it, or else look");
    panel_add(help, "Click", "select");
    describe_table(EDITING_KEYS, help);
    panel_add(help, "1-9 0", "paint; type a colour");
    panel_add(help, "Shift", "fine steps; drag up");
}

void controls_describe(bool editing, panel *help)
{
    char keys[PANEL_COLUMNS];
    SDL_snprintf(keys, sizeof keys, "%s %s %s %s", name_of(SDL_SCANCODE_W).text,
                 name_of(SDL_SCANCODE_A).text, name_of(SDL_SCANCODE_S).text,
                 name_of(SDL_SCANCODE_D).text);
    panel_add(help, keys, "walk");
    if (editing)
        describe_editing(help);
    else
        describe_walking(help);
    describe_table(GENERAL_KEYS, help);
}
