/* Asking what is to become of unsaved edits, for a colour, and for a place to go. */
#include "app/view/prompt.h"

#include "app/values.h"
#include "app/view/destination.h"
#include "app/view/document.h"
#include "app/view/editor.h"

#include <ctype.h>
#include <string.h>

static void ask(viewer *view, question asked)
{
    view->asking = asked;
    view->typed[0] = '\0';
    view->input.held_keys = view->input.pressed_keys = view->input.released_key = 0;
    view->editor.drag.is_held = false;
    view->stale = true;
}

void prompt_quit(viewer *view)
{
    if (document_has_edits(view))
        ask(view, ASK_BEFORE_QUIT);
    else
        view->quit = true;
}

void prompt_reload(viewer *view)
{
    if (document_has_edits(view))
        ask(view, ASK_BEFORE_RELOAD);
    else
        document_load(view, view->document.origin);
}

void prompt_color(viewer *view)
{
    enf_node_info info;
    if (editor_need_selection(view, &info))
        ask(view, ASK_COLOR);
}

void prompt_place(viewer *view)
{
    if (destination_begin(view))
        ask(view, ASK_PLACE);
}

/* Not S and D, which a walker's fingers are on. A save that fails leaves the question open. */
static void answer_about_edits(viewer *view, char key)
{
    const scene_origin origin = view->document.origin; /* which a save may change */
    const bool discards = key == 'n', saves = key == 'y' || key == PROMPT_ENTER;
    if (!discards && !(saves && document_save(view)))
        return;
    if (view->asking == ASK_BEFORE_QUIT)
        view->quit = view->is_settled = true;
    else
        document_load(view, origin);
    view->asking = ASK_NOTHING;
}

static void answer_about_color(viewer *view, char key)
{
    const size_t length = strlen(view->typed);
    uint32_t color;
    if (isxdigit((unsigned char)key) && length < COLOR_TEXT_DIGITS) {
        view->typed[length] = key;
        view->typed[length + 1] = '\0';
    } else if (key == PROMPT_BACKSPACE && length > 0) {
        view->typed[length - 1] = '\0';
    } else if (key == PROMPT_ENTER && read_color(NULL, view->typed, &color)) {
        view->asking = ASK_NOTHING;
        view->editor.continues = false;
        editor_paint(view, color);
    }
}

static void answer_about_place(viewer *view, char key)
{
    view->notice[0] = '\0';
    if (key == PROMPT_ENTER && destination_go(view))
        view->asking = ASK_NOTHING;
}

void prompt_answer(viewer *view, char key)
{
    view->stale = true;
    if (key == PROMPT_ESCAPE)
        view->asking = ASK_NOTHING;
    else if (view->asking == ASK_COLOR)
        answer_about_color(view, key);
    else if (view->asking == ASK_PLACE)
        answer_about_place(view, key);
    else
        answer_about_edits(view, key);
}

void prompt_describe(const viewer *view, panel *table)
{
    if (view->asking == ASK_NOTHING)
        return;
    if (view->asking == ASK_COLOR) {
        panel_add(table, "Colour", "#%s%.*s", view->typed,
                  COLOR_TEXT_DIGITS - (int)strlen(view->typed), "______");
        panel_add(table, "0-9 A-F", "six digits, such as c0673f");
        panel_add(table, "Enter", "paint");
    } else if (view->asking == ASK_PLACE) {
        destination_describe(view, table);
    } else {
        const char *deed = view->asking == ASK_BEFORE_QUIT ? "quit" : "reload";
        panel_add(table, "", "There are unsaved edits.");
        panel_add(table, "Y Enter", "save them, then %s", deed);
        panel_add(table, "N", "discard them and %s", deed);
    }
    panel_add(table, "Esc", "cancel");
}
