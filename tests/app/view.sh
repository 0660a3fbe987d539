#!/bin/sh
# enfilade view in a real window: the picture, walking, recording and tours.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/display.sh"
write_room
scene='room.obj --units m --up y --background 204060'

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
    draw lamp.ppm --lamp 1
    xdotool key l n
    clear_notice
    check "N lights the lamp" eventually window_shows lamp.ppm
    xdotool key n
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

    start_viewer --camera 1,1.6,4,10,-10 --method portals
    read_camera
    xdotool key h i
    for method in texture warp ldi auto none frustum pvs portals; do
        draw "$method.ppm" --method "$(echo "$method" | sed s/auto/portals/)" # as it is at rest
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

test_surface_keys() {
    read_camera
    draw plain.ppm
    xdotool key h i
    while IFS='|' read -r keys flags; do
        # shellcheck disable=SC2086 # Lists of words.
        draw changed.ppm $flags && xdotool key $keys
        check "$flags is another picture" differ changed.ppm plain.ppm
        clear_notice
        check "which $keys shows" eventually window_shows changed.ppm
    done <<END
x|--textures off
x z|--light-maps off
z y|--mirror-depth 1
y|--mirror-depth 2
END
    xdotool key y y y y
    clear_notice
    check "and Y comes round to the scene's own depth" eventually window_shows plain.ppm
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
    check "and stands" eventually is_asleep
    read_camera
    draw shut.ppm
    draw near.ppm --doors near
    clear_notice
    check "and the door opens" eventually window_shows near.ppm
    check "as it would not as modelled" differ shut.ppm near.ppm
}

# hold KEY CONDITION
hold() {
    xdotool keydown "$1"
    eventually camera_has "$2"
    held=$?
    xdotool keyup "$1"
    return $held
}

ends_at_camera() {
    [ "$(tail -n 1 "$1" | awk '{ printf "%.4f,%.4f,%.4f,%.4f,%.4f", $1, $2, $3, $4, $5 }')" = "$camera" ]
}

comes_to() {
    read_camera
    [ "$camera" = "$1" ]
}

# The north wall is at z = -2.
test_body() {
    check "in mid-air the camera stays until it is moved" camera_has 'y == 2.5'
    check "then it falls, and walks to the wall" hold w 'y == 1.6 && z < -1.7'
    check "where it comes to rest" eventually is_asleep
    check "outside the wall" camera_has 'z > -1.9'
    check "E takes off" hold e 'y > 1.7'
    check "and flying needs no CPU" eventually is_asleep
    check "nor a floor" camera_has 'y > 1.7'
    xdotool key v
    check "V goes through walls" hold w 'z < -2.1'
    xdotool key r v
    check "and then on foot again" hold d 'y == 1.6 && x > 0.2'
    check "at rest" eventually is_asleep
    xdotool key k
    check "K ends --record" eventually says 'frames in body.path'
}

test_recording() {
    xdotool key k
    check "the second recording turns" hold Left 'yaw > 10'
    check "and stands" eventually is_asleep
    read_camera
    kill -s TERM "$viewer"
    require "a signal ends the viewer" eventually has_ended
    viewer=''
    check "but not the recording" says 'frames in enfilade-0001.path'
    check "which ends where the walk did" ends_at_camera enfilade-0001.path
    start_viewer --path enfilade-0001.path
    check "and is played to there" eventually comes_to "$camera"
}

start_server -screen 0 640x480x24
start_viewer --camera 0,1.5,1,0,-20 --fly
test_picture
test_process
test_walking
test_resize_and_screenshot
quit_viewer

start_viewer --camera 0,2.5,0,0,0 --record body.path
test_body
test_recording
quit_viewer

printf 'Application.width = 100\nRender.fovY = 90\nfly = yes\n' >project.ini
start_viewer
check "the viewer says that it read project.ini" says 'read project.ini'
read_camera
draw wide.ppm --fov 90
xdotool key h i
check "and follows it, but for the size that a flag gives" eventually window_shows wide.ppm
quit_viewer
rm project.ini

write_two_rooms
head -n 9 walk.path >approach.path
room=$scene scene='rooms.sce --image-size 64 --transition-frames 20'
start_viewer --method texture --path approach.path
test_images
xdotool key t
check "T finds a tour" eventually says 'the tour reaches 2 of 2 rooms'
check "and plays it into the study" eventually camera_has 'z < -0.1'
quit_viewer

# So many rooms take well over ten seconds to search.
run generate large.sce --rooms 400
scene=large.sce
start_viewer
read_camera
xdotool key t
quit_viewer
check "Esc does not wait for a tour to be found" test "$(grep -c 'the tour reaches' messages)" -eq 0

cat >mirrors.sce <<END
Texture stains { size = 1 layers = [ Tiles { count = 3 colors = ["#ffffff" "#404040"] } ] }
Cell hall { children = [
    Room { plan = Rectangle { min = [-2 -2] max = [2 2] } height = 3
           floor = Material { texture = "stains" } walls = Material { lightMap = "stains" } }
    Portal { kind = "mirror" outline = Ellipse { size = [3 2] } translation = [0 1.5 -2] depth = 5 }
    Portal { kind = "mirror" outline = Ellipse { size = [3 2] } translation = [0 1.5 2] depth = 5
             rotation = [0 180 0] }
] }
END
scene=mirrors.sce
start_viewer --camera 0,1.5,1.5,0,-10
test_surface_keys
quit_viewer

write_house
scene='house.obj --units m --up y'
start_viewer --camera 0.3,1.6,2,-90,0 --speed 10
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
"$ENFILADE" view rooms.sce --no-bake 2>messages &
viewer=$!
require "a window opens" eventually find_window
check "with no --size, it fits the screen" test "$(xdotool getwindowgeometry "$window" | grep -c 640x480)" -eq 1
stop $viewer
viewer=''
stop $server
server=''

SDL_VIDEODRIVER=x11 "$ENFILADE" view 2>err
check "a server that has gone is no display" is_one_line_error $? "no display"

finish
