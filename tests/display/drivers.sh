#!/bin/sh
# What SDL puts between the viewer and the screen: on X11 no OpenGL, and on Wayland whatever it needs.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/../app/display.sh"
write_two_rooms
scene=rooms.sce
compositor=''
trap 'stop $viewer $compositor $server; clean_up' EXIT

has_opengl() {
    grep -Eq '/lib(GL|EGL|OpenGL|OSMesa|glapi|gallium|vulkan)|_dri\.so' "/proc/$viewer/maps"
}

lacks_opengl() {
    grep -q libSDL2 "/proc/$viewer/maps" && ! has_opengl
}

# Some frames, and a new surface.
use_window() {
    xdotool key h i
    check "the window shows the picture" eventually window_shows plain.ppm
    xdotool windowsize "$window" 333 201
    check "also at another size" eventually window_shows small.ppm
}

test_x11() {
    start_viewer --camera $camera
    use_window
    check "no OpenGL library is loaded" lacks_opengl
    quit_viewer
    export SDL_FRAMEBUFFER_ACCELERATION=1
    start_viewer --camera $camera
    use_window
    check "as one is, if the user's environment asks SDL for it" has_opengl
    quit_viewer
    unset SDL_FRAMEBUFFER_ACCELERATION
}

find_compositor() {
    window=$(xdotool search --onlyvisible --classname weston 2>/dev/null) && [ -S run/wayland ]
}

view_on_wayland() {
    exec env -u DISPLAY WAYLAND_DISPLAY=wayland "$@" "$ENFILADE" view $scene --no-bake --no-refine \
        --no-minimap --camera $camera
}

window_is_drawn() {
    capture_window && [ "$(convert window.ppm -format %k info:)" -gt 100 ]
}

# Weston shows one client in its own window, with no frame round it.
test_wayland() {
    mkdir -m 700 run
    export XDG_RUNTIME_DIR="$PWD/run"
    weston --no-config --backend=x11-backend.so --use-pixman --shell=kiosk-shell.so \
        --socket=wayland --width=480 --height=320 2>messages &
    compositor=$!
    require "Weston starts" eventually find_compositor
    xdotool windowmove "$window" 0 0 mousemove 470 310 windowfocus --sync "$window"
    view_on_wayland >cameras 2>messages &
    viewer=$!
    require "a window opens on Wayland" eventually window_is_drawn
    xdotool key h i
    check "with render's pixels, above the cursor" eventually window_top_shows plain.ppm
    xdotool key Left
    check "and it takes keys" eventually camera_has 'yaw > 0'
    quit_viewer
    (view_on_wayland __EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent) 2>err
    check "with no OpenGL there, it says what to do" test $? -eq 2 -a -n "$(grep XWayland err)"
}

camera=1,1.6,3,0,-20
draw plain.ppm
draw small.ppm --size 333x201
start_server -screen 0 640x480x24
test_x11
if command -v weston >/dev/null; then
    test_wayland
else
    echo "skipped Wayland: weston is not installed"
fi
finish
