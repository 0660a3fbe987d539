#!/bin/sh
# enfilade view in a real window, on an X server of the test's own. Every step waits for its effect,
# so a slow machine only takes longer.
. "$(dirname "$0")/common.sh"
write_room
unset DISPLAY WAYLAND_DISPLAY WAYLAND_SOCKET XDG_RUNTIME_DIR
unset SDL_VIDEODRIVER SDL_FRAMEBUFFER_ACCELERATION

SDL_VIDEODRIVER=offscreen "$ENFILADE" view 2>err
status=$?
grep -q 'without SDL2' err && skip "this build has no viewer"
need_tools Xvfb xdotool import compare
check "a driver that shows nothing is no display" is_one_line_error $status "no display"

scene='room.obj --units m --up y --background 204060'
server='' viewer=''

stop() {
    for process; do
        kill "$process" 2>/dev/null
        wait "$process"
    done
}
trap 'stop $viewer $server; clean_up' EXIT

# eventually COMMAND...: tries for a minute at the least.
eventually() {
    tries=600
    until "$@"; do
        tries=$((tries - 1))
        [ "$tries" -gt 0 ] || return 1
        sleep 0.1
    done
}

# require WHAT COMMAND...: as check, for a step without which the rest makes no sense.
require() {
    failed_before=$failed
    check "$@"
    [ "$failed" -eq "$failed_before" ] && return
    cat messages
    finish
}

start_server() {
    : >display
    Xvfb -displayfd 3 -nolisten tcp -noreset "$@" 3>display 2>messages &
    server=$!
    require "the X server starts" eventually test -s display
    DISPLAY=:$(cat display)
    export DISPLAY
}

find_window() {
    window=$(xdotool search --onlyvisible --name '^Enfilade' 2>/dev/null)
}

start_viewer() {
    # shellcheck disable=SC2086 # The scene is a list of words.
    "$ENFILADE" view $scene --size 480x320 "$@" >cameras 2>messages &
    viewer=$!
    require "a window opens" eventually find_window
    xdotool windowmove "$window" 0 0 mousemove 200 200 windowfocus --sync "$window"
}

has_ended() {
    ! grep -qs '^State:.[^Z]' "/proc/$viewer/status"
}

quit_viewer() {
    xdotool key Escape
    require "Esc quits" eventually has_ended
    wait "$viewer"
    check "with status 0" test $? -eq 0
    viewer=''
}

has_more_cameras_than() {
    [ "$(wc -l <cameras)" -gt "$1" ]
}

# Keys are handled in order, so once this returns the viewer has seen all earlier ones.
read_camera() {
    known=$(wc -l <cameras)
    xdotool key c
    require "C prints the camera" eventually has_more_cameras_than "$known"
    camera=$(tail -n 1 cameras | tr ' ' ,)
}

# camera_has CONDITION: in awk's words, about x, y, z, yaw and pitch.
camera_has() {
    read_camera
    echo "$camera" | awk -F, "{ x = \$1; y = \$2; z = \$3; yaw = \$4; pitch = \$5; exit !($1) }"
}

# draw FILE OPTION...: what `render` makes of the last camera.
draw() {
    # shellcheck disable=SC2086
    run render $scene --size 480x320 --camera "$camera" -o "$@"
}

capture_window() {
    import -silent -window "$window" -depth 8 ppm:window.ppm
}

window_shows() {
    capture_window && cmp -s window.ppm "$1"
}

window_resembles() {
    capture_window && compare -metric AE -fuzz 5% window.ppm "$1" null: 2>/dev/null
}

# The rows above any panel at the bottom.
window_top_shows() {
    capture_window && cmp -s -n $((480 * 260 * 3)) window.ppm "$1"
}

window_differs_from() {
    ! window_shows "$1" && differ window.ppm "$1"
}

# Any key clears the last notice, and two presses of I change nothing else.
clear_notice() {
    xdotool key i i
}

# How often the viewer's threads have been put on a CPU, and for how long.
activity() {
    cat "/proc/$viewer"/task/*/status | grep ctxt_switches
    cut -d ' ' -f 14,15 "/proc/$viewer/stat"
}

is_asleep() {
    before=$(activity)
    sleep 0.5
    [ "$before" = "$(activity)" ]
}

test_picture() {
    read_camera
    draw plain.ppm
    xdotool key h i
    check "without the overlay, the window holds what render draws" eventually window_shows plain.ppm
    for key in h i; do
        xdotool key "$key"
        check "$key shows its panel" eventually window_differs_from plain.ppm
        xdotool key "$key"
        check "and hides it" eventually window_shows plain.ppm
    done
    for key in m o; do
        xdotool key "$key"
        check "$key shows a notice" eventually window_differs_from plain.ppm
        clear_notice
        check "and changes no pixel" eventually window_shows plain.ppm
    done
    draw wireframe.ppm --wireframe
    xdotool key f
    check "F draws a wireframe" eventually window_shows wireframe.ppm
    draw unlit.ppm --shading unlit
    xdotool key f l
    clear_notice
    check "L changes the shading" eventually window_shows unlit.ppm
    xdotool key l
}

test_process() {
    check "SDL is loaded" grep -q libSDL2 "/proc/$viewer/maps"
    check "OpenGL is not" test "$(grep -Ec '/lib(GL|EGL|OpenGL|OSMesa|glapi)|_dri\.so' \
        "/proc/$viewer/maps")" -eq 0
    check "standing still, no thread runs" eventually is_asleep
}

test_walking() {
    while read -r key effect; do
        xdotool key r "$key"
        check "$key gives $effect" eventually camera_has "$effect"
    done <<END
w z < 1 && x == 0 && y == 1.5
Up z < 1 && x == 0
s z > 1 && x == 0
Down z > 1 && x == 0
a x < 0 && z == 1
d x > 0 && z == 1
e y > 1.5 && z == 1
q y < 1.5 && z == 1
Left yaw > 0 && x == 0
Right yaw < 0 && x == 0
Page_Up pitch > -20
Page_Down pitch < -20
END
    xdotool key r keydown w
    check "a held key keeps walking" eventually camera_has 'z < 0'
    xdotool keyup w key r mousemove 100 100 mousedown 1 mousemove 260 20 mouseup 1 mousemove 9 9
    check "a drag turns the view by the angle that it spans" \
        eventually camera_has 'yaw == -30 && pitch == -5 && z == 1'
}

test_resize_and_screenshot() {
    draw resized.ppm --size 333x201
    clear_notice
    xdotool windowsize "$window" 333 201
    check "the picture follows the window's size" eventually window_shows resized.ppm
    echo mine >enfilade-0001.png
    xdotool key h p
    check "P saves a screenshot" eventually grep -q 'saved enfilade-0002.png' messages
    check "under a new name" test "$(cat enfilade-0001.png)" = mine
    draw resized.png --size 333x201
    check "and without the overlay" cmp enfilade-0002.png resized.png
}

# The path ends just after the arch has begun to morph, so the viewer must go on drawing by itself.
test_images() {
    check "the path ends near the arch" eventually camera_has 'z < 1.8'
    draw geometry.ppm
    xdotool key h i
    check "a morph ends though the camera stands" eventually window_shows geometry.ppm
    check "and after prefetching no thread runs" eventually is_asleep
    quit_viewer

    start_viewer --camera 1,1.6,4,10,-10
    read_camera
    xdotool key h i
    for method in texture warp ldi none frustum pvs portals; do
        draw "$method.ppm" --method "$method"
        xdotool key m
        clear_notice
        check "M goes on to $method" eventually window_shows "$method.ppm"
    done
    draw outlined.ppm --outline-portals
    xdotool key b
    check "B outlines the portals" eventually window_top_shows outlined.ppm
    check "and adds a legend" window_differs_from outlined.ppm
    xdotool key b
    check "and hides both" eventually window_shows portals.ppm
}

steps_past() {
    xdotool key w
    camera_has "x > $1"
}

test_doors() {
    read_camera
    draw shut.ppm
    xdotool key h i
    check "from afar the door is shut" eventually window_shows shut.ppm
    draw open.ppm --doors open
    check "which hides the next room" differ shut.ppm open.ppm
    xdotool key g g
    clear_notice
    check "G opens it" eventually window_shows open.ppm
    xdotool key g
    # A tap is one step, so the walker cannot overshoot the door.
    require "the walker comes near" eventually steps_past 2.9
    draw shut.ppm
    draw near.ppm --doors near
    clear_notice
    check "and the door opens" eventually window_shows near.ppm
    check "as it would not as modelled" differ shut.ppm near.ppm
}

start_server -screen 0 640x480x24
start_viewer --camera 0,1.5,1,0,-20
test_picture
test_process
test_walking
test_resize_and_screenshot
quit_viewer

write_two_rooms
head -n 9 walk.path >approach.path
room=$scene scene='rooms.sce --image-size 64 --transition-frames 20'
start_viewer --method texture --path approach.path
test_images
quit_viewer

write_house
scene='house.obj --units m --up y'
start_viewer --camera 0.3,1.6,2,-90,0
test_doors
quit_viewer
scene=$room
stop $server

# A thin client: 16 bits, no shared memory, no GLX.
start_server -screen 0 640x480x16 -extension MIT-SHM -extension GLX
start_viewer --path turn.path --fov 100
check "a path plays to its end" eventually camera_has 'yaw == 270'
draw wide.ppm --fov 100
xdotool key h i
check "the picture, to five bits" eventually window_resembles wide.ppm
quit_viewer
stop $server
server=''

SDL_VIDEODRIVER=x11 "$ENFILADE" view 2>err
check "a server that has gone is no display" is_one_line_error $? "no display"

finish
