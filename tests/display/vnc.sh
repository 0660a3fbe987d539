#!/bin/sh
# The viewer on a VNC server, at 24 and 16 bits: what arrives, what does not, and what input does.
# shellcheck source=tests/display/remote.sh
. "$(dirname "$0")/remote.sh"
write_two_rooms
scene=rooms.sce

# changes_lie CONDITION: in awk's words, about the rectangle round all that has arrived.
changes_lie() {
    rfb changes
    [ "$answer" != none ] &&
        echo "$answer" | awk "{ left = \$1; top = \$2; right = \$3; bottom = \$4; exit !($1) }"
}

# A step returns long before its picture is at rest.
comes_to_rest() {
    read_camera
    draw plain.ppm
    rfb keys i '~' i
    eventually answers yes shows plain.ppm
}

test_picture() {
    rfb keys h i
    check "the pixels that arrive are render's" comes_to_rest
    draw other.ppm --fov 60.1
    check "and not those of a slightly wider view" answers no shows other.ppm
}

test_stillness() {
    require "the viewer falls asleep" eventually is_asleep
    rfb changes
    rfb pointer 100 100 0
    rfb pointer 600 400 0
    require "and sleeps on" eventually is_asleep
    check "nothing is sent meanwhile, though the pointer passes" answers none changes
}

# test_overlay KEY CONDITION
test_overlay() {
    rfb changes
    rfb keys "$1"
    check "key $1 shows an overlay" eventually answers no shows plain.ppm
    rfb keys '~' "$1"
    check "and hides it" eventually answers yes shows plain.ppm
    check "and only its rectangle is sent" changes_lie "$2"
}

test_input() {
    rfb changes
    rfb pointer 100 100 0
    rfb pointer 100 100 1
    rfb pointer 180 60 1
    rfb pointer 260 20 1
    rfb pointer 260 20 0
    check "a drag turns the view by the angle that it spans" \
        eventually camera_has 'yaw == -30 && pitch == -5 && z == 3'
    check "and leaves the pointer where it is" \
        test "$(xdotool getmouselocation | cut -d ' ' -f 1,2)" = 'x:260 y:20'
    rfb pointer 600 400 0
    rfb keys r +w
    check "a held key walks" eventually camera_has 'z < 2.7 && x == 1'
    rfb keys -w ff51
    check "an arrow turns" eventually camera_has 'yaw > 0'
    rfb keys r
    check "and R brings back the first picture" comes_to_rest
    check "for which the whole window was sent" \
        changes_lie 'left == 0 && top == 0 && right == 480 && bottom == 320'
}

# test_server BITS OPTION...
test_server() {
    bits=$1
    shift
    start_vnc "$@"
    check "the server has $bits bits" answers "$bits" depth
    start_remote_viewer --camera 1,1.6,3,0,-20 --fly
    test_picture
    test_stillness
    test_overlay h 'right < 240'
    test_overlay i 'left > 240 && bottom < 240'
    test_overlay , 'left == 371 && top == 211 && right == 477 && bottom == 317'
    test_input
    quit_viewer
    stop_vnc
}

test_server '8 8 8' -depth 24
test_server '5 6 5' -depth 16 -extension MIT-SHM -extension GLX
finish
