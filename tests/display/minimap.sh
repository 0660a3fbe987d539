#!/bin/sh
# The minimap. In a window of 480x320 it is 106 pixels wide, with its middle at 424, 264.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/../app/display.sh"

# The kind of a pixel of the window, by its hue and brightness.
kind_at() {
    capture_window &&
        convert window.ppm -crop "1x1+$1+$2" -compress none ppm:- | tail -n 1 | awk '{
            print ($1 > 110 && $3 > 130 ? "wall" : $1 > 200 && $2 > 150 ? "walker" : $1 > 200 ? "cursor" \
                : $2 > $3 + 20 ? "drawn" : $3 > $1 + 50 ? "image" : $3 > 50 ? "room" : "outside") }'
}

is_at() {
    [ "$(kind_at "$2" "$3")" = "$1" ]
}

# shows KIND X Y
shows() {
    check "the minimap shows" eventually is_at "$@"
}

click() {
    xdotool mousemove "$1" "$2" click 1
}

# Three rooms in a row from west to east, each 4 m square, with a crate in the middle one. With its
# margins the plan is about 14.3 m wide, so a metre is 7.4 pixels.
cat >row.sce <<END
Cell west { children = [
    Room { plan = Rectangle { min = [-6 -2] max = [-2.1 2] } height = 3 openings = ["first"] }
    Portal first { target = "middle" points = [[-2 0 -0.5] [-2 2 -0.5] [-2 2 0.5] [-2 0 0.5]] }
] }
Cell middle { children = [
    Room { plan = Rectangle { min = [-1.9 -2] max = [1.9 2] } height = 3 openings = ["first" "second"] }
    Portal second { target = "east" points = [[2 0 -0.5] [2 2 -0.5] [2 2 0.5] [2 0 0.5]] }
    Box { min = [-0.5 0 0.6] max = [0.5 0.8 1.6] }
] }
Cell east { children = [
    Room { plan = Rectangle { min = [2.1 -2] max = [6 2] } height = 3 openings = ["second"] }
] }
END

test_rooms() {
    shows walker 387 264
    shows drawn 380 254
    shows room 424 254
    shows wall 409 254
    shows outside 424 230
    shows room 456 254
}

test_click() {
    click 453 256
    check "a click goes there" eventually camera_has 'x > 3.7 && x < 4.3 && z > -1.3 && z < -0.7'
    check "on foot, and looking the same way" camera_has 'y == 1.6 && yaw == 90'
    shows walker 453 256
    click 424 272
    check "not onto the crate" eventually camera_has \
        'x < 1.5 && x > -1.5 && y == 1.6 && (x < -0.6 || x > 0.6 || z < 0.5 || z > 1.7)'
    before=$camera
    click 424 214
    check "nor far outside, where there is no ground" camera_has "\"$before\" == \$0"
    xdotool mousemove 392 264 mousedown 1 mousemove 300 200 mousemove 200 100 mouseup 1
    check "a press there starts no drag" camera_has 'x < -3 && yaw == 90 && pitch == 0'
    xdotool key Tab
    click 456 264
    xdotool key Delete Tab
    check "and picks nothing" camera_has 'x > 3'
    check "that Delete could have removed" test "$(xdotool getwindowname "$window")" = 'Enfilade: row.sce'
}

test_keys() {
    xdotool key Home End Right shift+Right Up Up
    shows cursor 402 258
    xdotool key Return
    check "the keys choose a place" eventually camera_has 'x > -3 && x < -2.7 && z < -0.5 && z > -0.9'
    xdotool key Home End Right Escape
    check "or none" camera_has 'x == -5'
}

# The camera faces the west wall, which is one model with the room's others.
test_changes() {
    shows wall 392 249
    xdotool key Tab Return Delete
    shows outside 392 249
    xdotool key ctrl+z Tab
    shows wall 392 249
    sed 's/max = \[6 2\]/max = [6 0.8]/' row.sce >next.sce && mv next.sce row.sce
    shows outside 456 276
    read_camera
    draw plain.ppm
    xdotool key F6
    clear_notice
    check "F6 hides it" eventually window_shows plain.ppm
}

start_server -screen 0 640x480x24
scene=row.sce
start_viewer --minimap --camera -5,1.6,0,-90,0 --method texture --transition-distance 4
shows drawn 424 254
shows image 456 254
quit_viewer
start_viewer --minimap --camera -5,1.6,0,90,0
xdotool key h i
test_rooms
test_click
test_keys
test_changes
quit_viewer

write_house
scene='house.obj --units m --up y'
start_viewer --minimap --camera 2,1.6,2.5,0,0
shows wall 424 245
xdotool key End Page_Up Return
check "the keys go up a storey" eventually camera_has 'y == 4.4 && x == 2'
shows drawn 424 250
quit_viewer

scene="$scene --rooms named"
start_viewer --minimap --camera 2,1.6,2.5,0,0
shows drawn 450 264
click 450 264
check "a scene of one cell has its plan too" eventually camera_has 'x > 6 && x < 7 && y == 1.6'
quit_viewer

# A corridor of 200 m. The plan spans 36 m, and scrolls.
echo 'Cell hall { children = [ Room { plan = Rectangle { min = [0 -2] max = [200 2] } height = 3 } ] }' >long.sce
scene=long.sce
start_viewer --minimap --camera 100,1.6,0,0,0
for x in 115 130 145; do
    shows drawn 474 266
    click 468 264
    check "it follows the walker" eventually camera_has "x > $x - 1 && x < $x + 1"
done
quit_viewer
finish
