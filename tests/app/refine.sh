#!/bin/sh
# What the viewer does by itself: a better picture at rest, and baking in the background. Its window
# is judged against `render`, and its light against that of `bake`.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/display.sh"
need_tools jq

comes_to_show() {
    clear_notice
    eventually window_shows "$1"
}

# A camera that turns in every frame, for longer than any test lasts, by too little to move a pixel.
write_trembling_path() {
    awk 'BEGIN { for (i = 0; i < 60000; i++) print 1, 1.6, 4, "10.0000000000" i % 2, -10 }' >tremble.path
}

test_still_picture() {
    start_viewer --refine --method texture --path tremble.path
    camera=1,1.6,4,10,-10
    draw fast.ppm --method texture
    draw smooth.ppm --samples 4
    check "there are two ways to draw the view" differ fast.ppm smooth.ppm
    xdotool key h i
    check "a camera that moves gets the fast one" eventually window_shows fast.ppm
    xdotool key p
    check "though a screenshot" eventually says 'saved enfilade-0001.png'
    draw smooth.png --samples 4
    check "gets the better" cmp enfilade-0001.png smooth.png
    xdotool key Left
    check "a key ends the path" eventually camera_has 'yaw > 10'
    check "and the viewer comes to sleep" eventually is_asleep
    read_camera
    draw smooth.ppm --samples 4
    check "with smooth edges and no images" comes_to_show smooth.ppm
    xdotool key F3
    draw rested.ppm --method texture
    check "F3 turns that off" comes_to_show rested.ppm
    xdotool key F3
    check "and on" comes_to_show smooth.ppm
    xdotool key r
    check "moving again is fast again" eventually window_shows fast.ppm
    quit_viewer

    start_viewer --refine --method texture --camera $camera --samples 1
    xdotool key h i
    draw exact.ppm
    check "--samples holds at rest too" eventually window_shows exact.ppm
    quit_viewer
}

# draw_baked SCENE FILE OPTION...: the last camera's view, in the light that `bake` gives a scene.
draw_baked() {
    run bake "$1" wanted.sce --quality draft
    shift
    run render wanted.sce --size 480x320 --camera "$camera" -o "$@"
}

test_baking() {
    start_viewer --bake --quality draft
    read_camera
    xdotool key h i
    draw lit.ppm
    draw_baked closets.sce baked.ppm
    check "baked light looks different" differ lit.ppm baked.ppm
    check "the viewer comes to it by itself" comes_to_show baked.ppm
    check "and then no thread runs" eventually is_asleep
    xdotool key l l
    check "L goes back to lit" comes_to_show lit.ppm
    xdotool key l
    check "and on to baked" comes_to_show baked.ppm

    xdotool key ctrl+s
    check "the light can be saved" eventually says 'saved closets-edited.sce'
    run render closets-edited.sce --size 480x320 --camera "$camera" -o saved.ppm
    check "and is then in the file" cmp saved.ppm baked.ppm
}

test_exposure() {
    run info wanted.sce --json
    stops=$(jq '(.baked.exposure * 4 | round) / 4 + 0.25' out)
    draw_baked closets.sce brighter.ppm --exposure "$stops"
    xdotool key equal equal minus
    check "keys step the exposure" comes_to_show brighter.ppm
    xdotool key F5
    check "which outlasts a reload" eventually says reloaded
    check "of the saved light" comes_to_show brighter.ppm
    xdotool key shift+F7
    check "with Shift they make it automatic" comes_to_show baked.ppm
}

# The crate is in the middle of the view.
test_editing() {
    xdotool key F4 Tab Return 6 Tab ctrl+s
    read_camera
    run info closets-edited.sce --json
    check "with baking off, an edit leaves its cell stale" holds '.baked.stale_cells == 1'
    draw_baked closets-edited.sce painted.ppm
    xdotool key F4
    check "F4 bakes it again" comes_to_show painted.ppm
    xdotool key Tab ctrl+z Tab
    check "and an undo is baked unasked" comes_to_show baked.ppm
    xdotool key Escape n
    await_end
}

test_lit_means_no_baking() {
    start_viewer --bake --quality draft --shading lit
    check "under --shading lit the viewer sleeps" eventually is_asleep
    xdotool key ctrl+s
    read_camera
    check "with no light to save" test ! -s messages
    quit_viewer
}

# This building at high quality takes minutes, and is far from done when these keys come.
test_stopping() {
    run generate slow.sce --rooms 8
    scene=slow.sce
    start_viewer --bake --quality high --threads 1
    read_camera
    check "the baker's threads give way to the viewer's" eventually has_nicer_thread
    xdotool key F5
    check "a reload does not wait for a bake" eventually says 'reloaded slow.sce'
    xdotool key F4
    check "F4 stops it" eventually is_asleep
    xdotool key F4
    read_camera
    quit_viewer
}

has_nicer_thread() {
    [ "$(cut -d ' ' -f 19 "/proc/$viewer"/task/*/stat | sort -n | tail -n 1)" -gt "$(nice)" ] ||
        [ "$(nice)" -ge 10 ]
}

start_server -screen 0 640x480x24
write_two_rooms
write_trembling_path
scene='rooms.sce --image-size 64'
test_still_picture

write_closets
scene=closets.sce
test_baking
test_exposure
test_editing
test_lit_means_no_baking
test_stopping
finish
