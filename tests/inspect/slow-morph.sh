#!/bin/sh
# Morphs in slow motion, in a real window.
. "$(dirname "$0")/../app/display.sh"
need_tools convert jq
write_two_rooms
scene='rooms.sce --method texture --image-size 64'
start_server -screen 0 640x480x24

play() {
    run view rooms.sce --method texture --image-size 64 --size 160x120 --no-bake \
        --path walk.path --fps 240 --measure --json "$@"
}

play
check "a path takes a frame for each camera" holds '.frames <= 14'
play --slow-morph 10
check "but waits for the 40 steps of a slow morph" holds '.frames >= 45 and .frames <= 60'

# At 8 frames a second, a replay of 16 frames stands long enough to be caught.
start_viewer --camera 1.3,1.6,3.7,25,-10 --slow-morph 2 --fps 8
read_camera
has_morph() {
    capture_window && convert window.ppm -unique-colors txt: | grep -q '#40E0FF'
}
lacks_morph() {
    ! has_morph
}
check "a camera that stands meets no morph" lacks_morph
xdotool key shift+4 shift+4
check "the key replays one" eventually has_morph
check "which ends" eventually lacks_morph
check "and the viewer sleeps" eventually is_asleep
quit_viewer
finish
