# What the tests of the viewer share: an X server of their own, and ways to drive a window on it.
# Every step waits for its effect, so a slow machine only takes longer. Set `scene` before starting.
# shellcheck shell=sh
# shellcheck source=tests/app/common.sh
. "$(dirname "$0")/../app/common.sh"
unset DISPLAY WAYLAND_DISPLAY WAYLAND_SOCKET XDG_RUNTIME_DIR
unset SDL_VIDEODRIVER SDL_FRAMEBUFFER_ACCELERATION

# For a build with sanitizers: libdbus, which SDL loads, never frees one block.
echo 'leak:libdbus' >leaks
chmod a+r leaks
export LSAN_OPTIONS="suppressions=$PWD/leaks:print_suppressions=0"

SDL_VIDEODRIVER=offscreen "$ENFILADE" view 2>err
status=$?
grep -q 'without SDL2' err && skip "this build has no viewer"
need_tools Xvfb xdotool import compare
check "a driver that shows nothing is no display" is_one_line_error $status "no display"

scene='' server='' viewer=''

stop() {
    for process; do
        kill "$process" 2>/dev/null
        wait "$process"
    done
}
trap 'stop $viewer $server; clean_up' EXIT

# eventually COMMAND...: tries for a minute at the least. The command may use it in turn, and so the
# count is no variable.
eventually() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.1
    done
    return 1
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

# The window keeps one picture, unless a test asks for --bake, --refine or --adapt.
start_viewer() {
    # shellcheck disable=SC2086 # The scene is a list of words.
    "$ENFILADE" view $scene ${baking---no-bake} --no-refine --no-adapt --no-minimap --size 480x320 "$@" \
        >cameras 2>messages &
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
    require "with status 0" test $? -eq 0
    viewer=''
}

# Leaves the way that it ended in `status`.
await_end() {
    require "the viewer ends" eventually has_ended
    wait "$viewer"
    status=$?
    viewer=''
}

has_more_cameras_than() {
    [ "$(wc -l <cameras)" -gt "$1" ]
}

print_camera() {
    xdotool key c
}

# Keys are handled in order, so once this returns the viewer has seen all earlier ones.
read_camera() {
    known=$(wc -l <cameras)
    print_camera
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

# How often the viewer's threads have been put on a CPU, and for how long. ThreadSanitizer has a
# thread of its own that never rests, so there only the first thread's turns are counted.
activity() {
    if grep -q libtsan "/proc/$viewer/maps"; then
        grep ctxt_switches "/proc/$viewer/status"
    else
        cat "/proc/$viewer"/task/*/status | grep ctxt_switches
    fi
    cut -d ' ' -f 14,15 "/proc/$viewer/stat"
}

is_asleep() {
    before=$(activity)
    sleep 0.5
    [ "$before" = "$(activity)" ]
}

# says WORDS: the viewer has written them on standard error.
says() {
    grep -qF -- "$1" messages
}
