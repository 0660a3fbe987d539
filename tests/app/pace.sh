#!/bin/sh
# The viewer on a weak client: holding a frame rate, what it sends, loading, and when it bakes. No
# machine draws 1000 frames a second with the scalar kernels, and a pipe holds up any load.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/display.sh"
need_tools jq

too_fast='--fps 1000 --isa scalar --threads 1'

# shellcheck disable=SC2086 # Lists of words.
test_rate() {
    refuses '--measure needs --path' view --measure
    refuses 'from 5 to 1000' view --fps 0
    run view $scene --no-bake --size 480x320 --path walk.path $too_fast --measure --json
    check "a rate out of reach costs pixels" \
        holds '.frames == 14 and .min_scale < 1 and .mean_scale > .min_scale and .peak_rss_mb > 1'
    run view $scene --no-bake --size 480x320 --path walk.path $too_fast --measure --no-adapt
    check "but not under --no-adapt" grep -q '^scale  *1.00 in the mean, 1.00' out

    start_viewer --path walk.path $too_fast --adapt
    check "the path ends" eventually camera_has 'z < 0.5'
    draw exact.ppm
    xdotool key h i
    check "at rest the picture is whole and exact, also unrefined" eventually window_shows exact.ppm
    check "and no thread runs" eventually is_asleep
    quit_viewer
}

bytes_written() {
    awk '$1 == "wchar:" { print $2 }' "/proc/$viewer/io"
}

# sends_under BYTES KEY: with no shared memory, every pixel goes through the socket.
sends_under() {
    eventually is_asleep
    written=$(bytes_written)
    xdotool key "$2"
    eventually is_asleep && [ $(($(bytes_written) - written)) -lt "$1" ]
}

sends_over() {
    ! sends_under "$@"
}

test_sending() {
    start_viewer --camera 1,1.6,4,10,-10
    [ -r "/proc/$viewer/io" ] || { echo "skipped sending: no /proc/PID/io" && quit_viewer && return; }
    read_camera
    xdotool key h i
    check "a new picture is sent whole" sends_over $((480 * 320 * 2)) f
    check "a notice is sent alone" sends_under $((480 * 30 * 2)) v
    quit_viewer
}

shows_a_panel() {
    capture_window && [ "$(identify -format '%wx%h' window.ppm)" = "$1" ] &&
        [ "$(identify -format %k window.ppm)" -eq 4 ]
}

has_child() {
    child=$(cat "/proc/$viewer"/task/*/children 2>/dev/null | tr -d ' ')
    [ -n "$child" ]
}

child_has_ended() {
    ! grep -qs '^State:.[^Z]' "/proc/$child/status"
}

test_loading() {
    mkfifo slow.obj
    scene='slow.obj --units m --up y'
    start_viewer --camera 0,1.5,1,0,0
    check "a load shows a panel" eventually shows_a_panel 480x320
    mv window.ppm before.ppm
    check "that moves" eventually window_differs_from before.ppm
    xdotool windowsize "$window" 400 300
    check "and follows the window's size" eventually shows_a_panel 400x300
    xdotool key c
    cat room.obj >slow.obj
    check "a key that came meanwhile counts" eventually has_more_cameras_than 0
    quit_viewer

    start_viewer
    kill -s TERM "$viewer"
    await_end
    check "a signal ends a load" test "$status" -eq 143

    echo 'Cell { wrong }' >bad.sce
    refuses 'bad.sce:1:' view bad.sce
}

# Assimp 5.2 reads this file for ever. A later release may refuse it at once.
test_importing() {
    printf 'ply\nformat ascii 1.0\nelement' >endless.ply
    refuses 'endless.ply: ' view endless.ply --import-time 0.1
    if ! grep -q -e --import-time err || [ ! -e "/proc/$$/task/$$/children" ]; then
        echo "skipped importing: nothing holds it up, or there is no list of children"
        return
    fi
    scene=endless.ply
    start_viewer
    require "Assimp gets a child" eventually has_child
    quit_viewer
    check "which ends with the viewer" eventually child_has_ended
    test_reloading
}

middle_differs_from() {
    ! window_top_shows "$1" && test -s window.ppm
}

test_reloading() {
    cp rooms.sce live.sce
    scene=live.sce
    start_viewer --camera 1,1.6,4,10,-10 --record walked.path
    read_camera
    draw old.ppm
    xdotool key h i
    require "the scene is on show" eventually window_top_shows old.ppm
    echo 'Model { file = "endless.ply" }' >>live.sce
    check "a slow reload shows its panel" eventually middle_differs_from old.ppm
    check "over the old scene" cmp -s -n $((480 * 100 * 3)) window.ppm old.ppm
    quit_viewer
    check "and Esc during it keeps the recording" test -s walked.path
}

threads() {
    awk '$1 == "Threads:" { print $2 }' "/proc/$viewer/status"
}

has_more_threads_than() {
    [ "$(threads)" -gt "$1" ]
}

test_bake_budget() {
    run generate large.sce --rooms 120
    scene=large.sce
    baking=''
    start_viewer --threads 1
    check "a large scene is not baked unasked" eventually says 'draft light would take long'
    check "so the viewer comes to rest" eventually is_asleep
    resting=$(threads)
    xdotool key F4
    check "F4 bakes it anyway" eventually has_more_threads_than "$resting"
    quit_viewer
    start_viewer --threads 1 --bake
    check "and so does --bake" eventually has_more_threads_than "$resting"
    quit_viewer
}

write_room
write_two_rooms
scene=rooms.sce
start_server -screen 0 640x480x24
test_rate
test_loading
test_importing
test_bake_budget
stop $server
start_server -screen 0 640x480x16 -extension MIT-SHM
scene=rooms.sce
test_sending
finish
