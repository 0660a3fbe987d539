/* The pointer, the window, and whom a key is meant for: an open question, or else the controls. */
#include "app/view/input.h"

#include "app/view/controls.h"
#include "app/view/destination.h"
#include "app/view/document.h"
#include "app/view/drag.h"
#include "app/view/editor.h"
#include "app/view/motion.h"
#include "app/view/prompt.h"

#include <stdlib.h>

/* A hand that clicks also moves a little. */
enum { CLICK_TRAVEL_PIXELS = 4 };

/* Digits go by their place, since some layouts have them only with Shift. Letters go by what they
 * are, and by their place on a layout that has other letters. */
static char character_of(const SDL_Keysym *key)
{
    const int digit = controls_digit(key->scancode);
    if (digit >= 0)
        return (char)('0' + digit);
    if (key->scancode == SDL_SCANCODE_KP_ENTER)
        return PROMPT_ENTER;
    if (key->sym > 0 && key->sym <= '~')
        return (char)key->sym;
    const bool is_letter = key->scancode >= SDL_SCANCODE_A && key->scancode <= SDL_SCANCODE_Z;
    return (char)(is_letter ? 'a' + (key->scancode - SDL_SCANCODE_A) : '\0');
}

static void press_key(viewer *view, const SDL_KeyboardEvent *key)
{
    const uint32_t movements = controls_movement(key->keysym.scancode);
    if (view->asking == ASK_NOTHING)
        controls_press(view, key);
    else if (view->asking == ASK_PLACE && movements)
        destination_move(view, movements | (view->input.is_shifted ? MOVE_FAST : 0));
    else if (!key->repeat)
        prompt_answer(view, character_of(&key->keysym));
}

static void press_button(viewer *view, const SDL_MouseButtonEvent *button)
{
    if (button->button != SDL_BUTTON_LEFT)
        return;
    const bool may_go = view->asking == ASK_NOTHING || view->asking == ASK_PLACE;
    view->input.is_on_minimap = may_go && destination_click(view, button->x, button->y);
    if (view->input.is_on_minimap || !view->editor.enabled || view->asking != ASK_NOTHING)
        return;
    view->input.is_clicking = true;
    view->input.travel = 0;
    motion_stop_playing(view);
    drag_begin(view, button->x + 0.5, button->y + 0.5);
}

static void release_button(viewer *view, const SDL_MouseButtonEvent *button)
{
    if (button->button != SDL_BUTTON_LEFT)
        return;
    if (view->input.is_clicking && view->editor.enabled && view->asking == ASK_NOTHING)
        editor_select(view, editor_pick(view, button->x + 0.5, button->y + 0.5).node);
    view->stale |= view->editor.drag.is_held;
    view->input.is_clicking = view->input.is_on_minimap = view->editor.drag.is_held = false;
}

/* The pointer stays free. Relative mouse mode warps it, which spins or sticks under VNC and RDP. */
static void drag(viewer *view, const SDL_MouseMotionEvent *motion)
{
    input_state *input = &view->input;
    if (input->is_clicking) {
        input->travel += abs(motion->xrel) + abs(motion->yrel);
        input->is_clicking = input->travel <= CLICK_TRAVEL_PIXELS;
    }
    if (input->is_clicking || input->is_on_minimap || view->asking != ASK_NOTHING)
        return;
    view->notice[0] = '\0';
    const double degrees_per_pixel = view->frame.fov / view->size.height;
    if (view->editor.drag.is_held)
        drag_follow(view, motion->x + 0.5, motion->y + 0.5, motion->xrel, motion->yrel,
                    input->is_shifted);
    else
        motion_turn(view, -motion->xrel * degrees_per_pixel, -motion->yrel * degrees_per_pixel);
}

static void handle_window(viewer *view, const SDL_WindowEvent *event)
{
    if (event->event == SDL_WINDOWEVENT_EXPOSED || event->event == SDL_WINDOWEVENT_SIZE_CHANGED)
        view->stale = true;
    if (event->event == SDL_WINDOWEVENT_FOCUS_LOST)
        view->input.held_keys = 0;
    /* A network drive does not tell of what another machine writes. */
    if (event->event == SDL_WINDOWEVENT_FOCUS_GAINED)
        document_check(view);
    if (event->event == SDL_WINDOWEVENT_CLOSE) {
        view->input.was_asked_to_close = true;
        prompt_quit(view);
    }
}

void input_handle(viewer *view, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT: /* It follows a close. Alone, it means that there is nobody left to ask. */
        view->quit |= !view->input.was_asked_to_close;
        view->input.was_asked_to_close = false;
        break;
    case SDL_USEREVENT:
        document_check(view);
        break;
    case SDL_WINDOWEVENT:
        handle_window(view, &event->window);
        break;
    case SDL_KEYDOWN:
        view->input.is_shifted = (event->key.keysym.mod & KMOD_SHIFT) != 0;
        press_key(view, &event->key);
        break;
    case SDL_KEYUP:
        view->input.is_shifted = (event->key.keysym.mod & KMOD_SHIFT) != 0;
        controls_release(view, event->key.keysym.scancode);
        break;
    case SDL_MOUSEBUTTONDOWN:
        press_button(view, &event->button);
        break;
    case SDL_MOUSEBUTTONUP:
        release_button(view, &event->button);
        break;
    case SDL_MOUSEMOTION:
        if (event->motion.state != 0)
            drag(view, &event->motion);
        break;
    default:
        break;
    }
}
