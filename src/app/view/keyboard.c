/* SDL loses two things that X's own events tell, so those are read as they pass its filter.
 *
 * A VNC client sends symbols, not places. A letter that the server's layout lacks, as any Russian
 * one under an American layout, is given a spare key code, to which SDL knows no place. Here it
 * gets the place that it has on its usual keyboard.
 *
 * Some clients send a held key as a release and a press, again and again. SDL sees through that
 * only if both have arrived when it reads the first. The server's clock tells it always. */
#include "app/view/keyboard.h"

#include <SDL.h>
#include <SDL_syswm.h>
#include <stdbool.h>

#ifdef SDL_VIDEO_DRIVER_X11

#include <X11/keysym.h>

/* The codes of the four rows of digits and letters, whose places SDL knows. */
enum { FIRST_TYPING_CODE = 9, LAST_TYPING_CODE = 61, KEY_CODES = 256 };
/* No finger is this quick. */
enum { MOST_REPEAT_GAP_MS = 3 };

/* For each small letter in the order of X's symbols, what an American keyboard has in its place. */
static const struct {
    KeySym first;
    const char *places;
} ALPHABETS[] = {
    {XK_Cyrillic_yu, ".f,wltau[bqrkvyjgzhcne;dmspi'ox]"},
    {XK_Greek_alpha, "abgdezhuiklmnjoprswtyfxcv"},
};

typedef struct {
    KeySym (*look_up)(XKeyEvent *event, int level); /* Xlib's, which only SDL links */
    bool is_down[KEY_CODES];
    unsigned released_code;
    Time released_at;
    /* What to do with the event that SDL is about to make of X's. */
    bool next_is_repeat, next_is_replaced;
} key_watch;

/* Or 0. */
static char american_character(KeySym symbol)
{
    if (symbol > XK_space && symbol <= XK_asciitilde)
        return (char)symbol;
    for (size_t i = 0; i < SDL_arraysize(ALPHABETS); i++)
        if (symbol >= ALPHABETS[i].first &&
            symbol - ALPHABETS[i].first < SDL_strlen(ALPHABETS[i].places))
            return ALPHABETS[i].places[symbol - ALPHABETS[i].first];
    return '\0';
}

/* True if it has made `event` into one for a key that SDL cannot place. */
static bool read_key(key_watch *watch, XKeyEvent key, SDL_Event *event)
{
    const bool is_press = key.type == KeyPress;
    bool *is_down = &watch->is_down[key.keycode % KEY_CODES];
    const bool was_down = *is_down;
    *is_down = is_press;
    watch->next_is_repeat = is_press && key.keycode == watch->released_code &&
                            key.time - watch->released_at <= MOST_REPEAT_GAP_MS;
    if (!is_press) {
        watch->released_code = key.keycode;
        watch->released_at = key.time;
    }
    if (key.keycode >= FIRST_TYPING_CODE && key.keycode <= LAST_TYPING_CODE)
        return false;
    const char name[] = {american_character(watch->look_up(&key, 0)), '\0'};
    const SDL_Scancode place = name[0] ? SDL_GetScancodeFromName(name) : SDL_SCANCODE_UNKNOWN;
    if (place == SDL_SCANCODE_UNKNOWN)
        return false;
    event->key = (SDL_KeyboardEvent){
        .type = is_press ? SDL_KEYDOWN : SDL_KEYUP,
        .timestamp = event->common.timestamp,
        .state = is_press ? SDL_PRESSED : SDL_RELEASED,
        .repeat = watch->next_is_repeat || (is_press && was_down),
        .keysym = {.scancode = place, .sym = name[0], .mod = (uint16_t)SDL_GetModState()},
    };
    return true;
}

/* X's events go no further: the one by which SDL wakes itself would wake it again, for ever. */
static bool read_x_event(key_watch *watch, SDL_Event *event)
{
    const XEvent *raw = &event->syswm.msg->msg.x11.event;
    watch->next_is_repeat = watch->next_is_replaced = false;
    if (raw->type == FocusOut)
        SDL_zeroa(watch->is_down);
    if (raw->type == KeyPress || raw->type == KeyRelease)
        watch->next_is_replaced = read_key(watch, raw->xkey, event);
    return watch->next_is_replaced;
}

/* Other threads come through here too, but with neither kind of event. */
static int filter(void *data, SDL_Event *event)
{
    key_watch *watch = data;
    if (event->type == SDL_SYSWMEVENT)
        return read_x_event(watch, event);
    if (event->type != SDL_KEYDOWN && event->type != SDL_KEYUP)
        return true;
    const bool is_kept = !watch->next_is_replaced;
    event->key.repeat |= watch->next_is_repeat;
    watch->next_is_repeat = watch->next_is_replaced = false;
    return is_kept;
}

void keyboard_watch_x11(void)
{
    static key_watch watch;
    void *library = SDL_LoadObject("libX11.so.6");
    watch.look_up =
        library ? (KeySym(*)(XKeyEvent *, int))SDL_LoadFunction(library, "XLookupKeysym") : NULL;
    if (!watch.look_up)
        return;
    SDL_SetEventFilter(filter, &watch);
    SDL_EventState(SDL_SYSWMEVENT, SDL_ENABLE);
}

#else

void keyboard_watch_x11(void)
{
}

#endif
