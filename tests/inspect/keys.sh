#!/bin/sh
# The keys of the views of a frame's inside, in a real window.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/../app/display.sh"
write_two_rooms
scene='rooms.sce --image-size 32'

comes_to_show() {
    clear_notice
    eventually window_shows "$1"
}

# key_shows KEY OPTION...: the window comes to hold what render draws with those options.
key_shows() {
    key=$1
    shift
    draw wanted.ppm --method warp "$@"
    xdotool key "$key"
    check "$key shows $*" comes_to_show wanted.ppm
}

test_keys() {
    key_shows 1 --show cells
    key_shows 2 --show cells,boxes
    key_shows 1 --show boxes
    key_shows KP_3 --show boxes,portals
    xdotool key 0
    key_shows 4 --show depth
    key_shows 5 --show depth,overdraw
    xdotool key 0
    key_shows shift+1 --show holes
    xdotool key 0
    key_shows shift+2 --show sheets
    xdotool key 0
    key_shows shift+3 --show error
    xdotool key 0
    key_shows shift+5 --layer 1
    xdotool key 0
    key_shows 6 --show top
    check "a viewer with a view on comes to sleep" eventually is_asleep
    check "and has not refined it" window_shows wanted.ppm
    xdotool key p
    check "a screenshot" eventually says 'saved enfilade-0001.png'
    draw wanted.png --method warp --show top
    check "has the view and its legend" cmp enfilade-0001.png wanted.png
    xdotool key 0
    draw refined.ppm --samples 4
    check "with all off, the picture is refined again" comes_to_show refined.ppm
}

test_freezing() {
    frozen=$camera
    xdotool key 7 keydown e
    check "from a frozen camera one flies through the ceiling" eventually camera_has 'y > 3.2'
    xdotool keyup e key 8
    read_camera
    draw wanted.ppm --method warp --freeze "$frozen"
    check "8 looks at it from above" camera_has 'y > 10 && pitch < -45'
    check "as render does" comes_to_show wanted.ppm
    xdotool key 7
    read_camera
    check "and 7 goes back to it" test "$camera" = "$frozen"
}

test_help() {
    xdotool key h
    clear_notice
    check "H shows the help" eventually window_differs_from refined.ppm
    check "over a picture at rest" eventually is_asleep
    capture_window && mv window.ppm first-page.ppm
    xdotool key 9
    check "9 turns its page" eventually window_differs_from first-page.ppm
    xdotool key 9
    check "and turns it back" comes_to_show first-page.ppm
    xdotool key h Tab 1 Tab
    check "in edit mode a digit shows no view" comes_to_show refined.ppm
}

start_server -screen 0 640x480x24
start_viewer --refine --method warp --camera 1,1.6,4,10,-10
read_camera
xdotool key h i
test_keys
test_freezing
test_help
quit_viewer

# The top row of a French keyboard has & and é where the digits are.
if command -v setxkbmap >/dev/null && setxkbmap fr; then
    start_viewer --method warp --camera "$camera" --show depth
    xdotool key h i
    key_shows ampersand --show depth,cells
    quit_viewer
fi
finish
