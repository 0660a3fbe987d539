#!/bin/sh
# The `enfilade` that the pages' commands call. It is the program itself, but `view` gets an X server
# of its own, and is ended by Esc once it has loaded and drawn.
[ "$1" = view ] || exec "$ENFILADE" "$@"
page_folder=$PWD

# With nothing to show a window on, the rest of the page goes on without the viewer.
(. "$(dirname "$0")/../app/display.sh") || exit $(($? != 77))
. "$(dirname "$0")/../app/display.sh"
start_server -screen 0 1280x720x24
(cd "$page_folder" && exec "$ENFILADE" "$@") >cameras 2>messages &
viewer=$!

is_open_or_has_ended() {
    find_window || has_ended
}

has_answered_or_ended() {
    has_more_cameras_than "$1" || has_ended
}

# Keys take effect after the load, and a frame is drawn between the first answer and the second.
case " $* " in
*' --measure '* | *' --help '*) ;;
*)
    require "a window opens" eventually is_open_or_has_ended
    xdotool windowfocus --sync "$window"
    for answers in 0 1; do
        print_camera
        require "it answers" eventually has_answered_or_ended $answers
    done
    xdotool key Escape
    ;;
esac
await_end
cat cameras
cat messages >&2
exit "$status"
