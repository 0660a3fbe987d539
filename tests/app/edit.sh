#!/bin/sh
# Editing in the viewer: what is saved and where, what survives a bad end, and reloading. A saved
# scene is judged against one that was written by hand to be what the edits should have made.
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/display.sh"
need_tools jq

# box MIN_X MIN_Y MIN_Z COLOUR [WIDTH DEPTH]
box() {
    echo "$@" | awk '{ printf "Box { min = [%g %g %g] max = [%g %g %g] ", $1, $2, $3,
        $1 + ($5 ? $5 : 0.8), $2 + 0.5, $3 + ($6 ? $6 : 0.4)
        print "material = Material { color = \"#" $4 "\" } }" }'
}

# hall CHILD...
hall() {
    echo '# Written by hand.'
    echo 'Cell hall { children = [ Room { plan = Rectangle { min = [-3 -4] max = [3 3] } height = 3 }'
    printf '%s\n' "$@" '] }'
}

# The crate is in the middle of this view.
view=0,1.6,0,0,-33
crate=$(box -0.4 0 -2.2 808080)

# looks_like FILE CHILD...: but for a few pixels at edges, where the numbers may round another way.
looks_like() {
    run render "$1" --camera $view --size 160x120 -o saved.ppm || return
    shift
    hall "$@" >wanted.sce
    run render wanted.sce --camera $view --size 160x120 -o wanted.ppm &&
        [ "$(compare -metric AE -fuzz 1% saved.ppm wanted.ppm null: 2>&1)" -lt 8 ]
}

# Once the camera is printed, all earlier keys have had their effect.
press() {
    xdotool key "$@"
    read_camera
}

# edit KEYS CHILD...: saves after these keys, and then takes back all that they did.
edit() {
    keys=$1
    shift
    # shellcheck disable=SC2086 # A list of words.
    press Return $keys ctrl+s
    check "after $keys" looks_like hall-edited.sce "$@"
    press ctrl+z ctrl+z ctrl+z
}

open_editor() {
    start_viewer --camera $view --edit "$@"
    press h i
}

has_title() {
    [ "$(xdotool getwindowname "$window")" = "Enfilade: $1" ]
}

test_edits() {
    capture_window
    mv window.ppm before.ppm
    press Return
    clear_notice
    check "the selection is marked" eventually window_differs_from before.ppm
    press ctrl+Right
    check "the title tells of edits" eventually has_title 'hall.sce (unsaved)'
    press ctrl+s ctrl+z
    check "they are saved beside a file written by hand" says 'saved hall-edited.sce, and left hall.sce'
    check "which is as it was" cmp hall.sce original.sce

    edit 'ctrl+Right ctrl+Up ctrl+Page_Up' "$(box -0.3 0.1 -2.3 808080)"
    edit 'ctrl+Left ctrl+Down ctrl+Down ctrl+z' "$(box -0.5 0 -2.1 808080)"
    edit 'ctrl+Left ctrl+z ctrl+y' "$(box -0.5 0 -2.2 808080)"
    edit 'ctrl+d 2' "$crate" "$(box 0.6 0 -2.2 c0392b)"
    edit '0 1 2 f BackSpace a b 3 4 Return' "$(box -0.4 0 -2.2 12ab34)"
    edit 'Delete'
    edit 'bracketleft bracketleft bracketright' \
        "Group { translation = [0 0 -2] rotation = [0 15 0] children = [ $(box -0.4 0 -0.2 808080) ] }"
    check "later saves go to the same file" test ! -e hall-edited-2.sce
    check "and are not read back" test "$(grep -c reloaded messages)" -eq 0
}

# The crate's top is 1.1 m below the eye, and its middle is 19 pixels above that of the window. There
# a pixel spans 1 / 277 of the 2.265 m of depth, so 85 of them are 0.695 m.
test_pointer() {
    xdotool mousemove 20 300 click 1 mousemove 240 140 mousedown 1 mousemove 280 140 mouseup 1
    check "a drag elsewhere than on the selection looks round" camera_has 'yaw < 0'
    xdotool key r mousemove 240 140 click 1 mousedown 1 mousemove 280 140 mousemove 325 140 mouseup 1
    press ctrl+s
    check "a drag on it moves it" looks_like hall-edited.sce "$(box 0.295 0 -2.2 808080)"
    press ctrl+z ctrl+s
    check "as one step" looks_like hall-edited.sce "$crate"
}

# The point that is held is 2.27 m away, so 61 pixels of 277 are 0.5 m.
test_upright_drag() {
    xdotool mousemove 240 140 keydown shift mousedown 1 mousemove 260 79 mouseup 1 keyup shift
    press ctrl+s
    check "with Shift a drag raises it" looks_like hall-edited.sce "$(box -0.4 0.5 -2.2 808080)"
    press ctrl+z ctrl+s
}

saved_has() {
    run info hall-edited.sce --json && holds "$1"
}

test_lights() {
    press j ctrl+s
    check "J adds a light" saved_has '.lights == 1'
    run render hall-edited.sce --camera $view --size 32x24 -o first.ppm
    xdotool mousemove 20 300 click 1 mousemove 243 162 click 1
    press minus minus ctrl+s
    run render hall-edited.sce --camera $view --size 32x24 -o dimmed.ppm
    check "its marker selects it, and a key dims it" differ first.ppm dimmed.ppm
    xdotool mousemove 20 300 click 1
    press period Delete ctrl+s
    check "a key selects it too" saved_has '.lights == 0'
}

test_other_hands() {
    press Return 3
    echo '# Mine now.' >>hall-edited.sce
    cp hall-edited.sce mine.txt
    check "a change on disk does not drop edits" eventually says 'not reloaded over unsaved edits'
    press F5 Escape ctrl+s
    check "nor is it overwritten" cmp hall-edited.sce mine.txt
    check "the edits go beside it" looks_like hall-edited-2.sce "$(box -0.4 0 -2.2 e08a2e)"
    press 4 F5 n
    check "F5 reloads when told to discard" says 'reloaded hall-edited-2.sce'
    check "and nothing is unsaved then" eventually has_title hall-edited-2.sce
}

test_quitting() {
    open_editor -o absent/out.sce
    press Return 2 Escape y Escape
    check "a failed save says why, and does not quit" says 'not saved: absent/out.sce'
    mkdir absent
    xdotool key Escape y
    await_end
    check "the edits were kept for the next" looks_like absent/out.sce "$(box -0.4 0 -2.2 c0392b)"

    open_editor
    xdotool key Return 2 Escape n
    await_end
    check "N quits" test $status -eq 0
    check "and leaves no file" test ! -e hall-recovered.sce -a ! -e hall-edited-3.sce

    scene=absent/out.sce
    open_editor
    press Return 5 ctrl+s
    check "a file just as we saved it is overwritten" looks_like $scene "$(box -0.4 0 -2.2 4f9a55)"
    quit_viewer
    echo '# A note.' >>$scene
    open_editor
    press Return 6 ctrl+s
    check "but not once it has a note" says 'saved absent/out-edited.sce'
    quit_viewer
    scene=hall.sce
}

# What a window manager sends for a click on the close button. xdotool cannot.
close_window() {
    python3 - "$window" <<END
import ctypes as c, sys
x = c.CDLL("libX11.so.6")
x.XOpenDisplay.restype, x.XInternAtom.restype = c.c_void_p, c.c_ulong
display, window = c.c_void_p(x.XOpenDisplay(None)), int(sys.argv[1])
class Message(c.Structure):
    _fields_ = [("type", c.c_int), ("serial", c.c_ulong), ("sent", c.c_int), ("display", c.c_void_p),
                ("window", c.c_ulong), ("kind", c.c_ulong), ("format", c.c_int), ("data", c.c_ulong * 24)]
message = Message(type=33, window=window, kind=x.XInternAtom(display, b"WM_PROTOCOLS", 0), format=32)
message.data[0] = x.XInternAtom(display, b"WM_DELETE_WINDOW", 0)
x.XSendEvent(display, c.c_ulong(window), 0, c.c_long(0), c.byref(message))
x.XCloseDisplay(display)
END
}

test_closing() {
    python3 -c 'import ctypes' 2>/dev/null || { echo "skipped closing: no python3" && return; }
    open_editor -o closed.sce
    press Return 2
    close_window
    press Escape
    check "closing over edits asks, and Esc cancels" has_title 'hall.sce (unsaved)'
    close_window
    close_window
    xdotool key y
    await_end
    check "Y quits" test "$status" -eq 0
    check "with the edits saved" looks_like closed.sce "$(box -0.4 0 -2.2 c0392b)"
    open_editor
    close_window
    await_end
    check "without edits it just closes" test "$status" -eq 0
}

# Root may write anywhere, so then the viewer runs as nobody.
test_read_only_folder() {
    program=$ENFILADE
    mkdir shut open
    cp hall.sce shut
    chmod a+rx . shut && chmod a-w shut && chmod a+r shut/hall.sce && chmod a+rwx open
    cd open || return
    if [ "$(id -u)" -eq 0 ]; then
        ENFILADE=$PWD/as-nobody
        printf '#!/bin/sh\nexec setpriv --reuid=65534 --regid=65534 --clear-groups "%s" "$@"\n' \
            "$program" >as-nobody
        chmod +x as-nobody
    fi
    if run --version; then
        save_from_shut_folder
    else
        echo "skipped the read-only folder: $(cat err)"
    fi
    ENFILADE=$program scene=hall.sce
    cd .. && chmod u+w shut
}

save_from_shut_folder() {
    scene=../shut/hall.sce
    open_editor
    press Return 2 ctrl+s
    check "a scene in a read-only folder is saved in the current one" says 'saved hall-edited.sce'
    check "with its edits" looks_like hall-edited.sce "$(box -0.4 0 -2.2 c0392b)"
    quit_viewer
    open_editor -o ../shut/out.sce
    press Return 3 ctrl+s
    check "an -o there fails, and says why" says 'not saved: ../shut/out'
    kill "$viewer"
    await_end
    check "but the edits are not lost" looks_like out-recovered.sce "$(box -0.4 0 -2.2 e08a2e)"
}

# test_rescue COMMAND...: it ends the viewer.
test_rescue() {
    open_editor
    press Return 2
    eval "$*"
    await_end
    check "$*: the end is no success" test $status -ge 2
    check "$*: it says where the edits are" says 'the unsaved edits are in hall-recovered.sce'
    check "$*: and there they are" looks_like hall-recovered.sce "$(box -0.4 0 -2.2 c0392b)"
    rm -f hall-recovered.sce
}

shows_the_files() {
    draw now.ppm
    clear_notice
    eventually window_shows now.ppm
}

reloads_are() {
    [ "$(grep -c reloaded messages)" -eq "$1" ]
}

# replace FILE: by a rename, as many editors do.
replace() {
    cat >new.tmp && mv new.tmp "$1"
}

test_reloading() {
    mkdir parts
    echo 'Material paint { color = "#ff0000" }' >parts/paint.sce
    { echo 'Include { file = "parts/paint.sce" }' && hall 'Box { min = [-1 0 -3] max = [0 1 -2] material = "paint" }'; } >live.sce
    scene=live.sce
    start_viewer --camera $view
    xdotool key h i mousemove 100 100 mousedown 1 mousemove 68 100 mouseup 1
    check "the camera has turned" camera_has 'yaw == 6'
    echo 'Material paint { color = "#00ff00" }' >parts/paint.sce
    check "a write to an included file reloads" eventually reloads_are 1
    check "and keeps the camera" shows_the_files
    cp now.ppm good.ppm
    echo 'Material paint { colr = "#0000ff" }' | replace parts/paint.sce
    check "a broken edit is reported" eventually says 'paint.sce:1:18:'
    clear_notice
    check "also in the window" eventually window_differs_from good.ppm
    check "which keeps the last good scene" window_top_shows good.ppm
    check "and waiting for the mend takes no CPU" eventually is_asleep
    echo 'Material paint { color = "#0000ff" }' | replace parts/paint.sce
    check "the mend is noticed" eventually reloads_are 2
    check "and the error goes" shows_the_files
    sed 's|parts/paint|later|' live.sce | replace live.sce
    check "a missing file is reported" eventually says 'later.sce'
    echo 'Material paint { color = "#ffff00" }' | replace later.sce
    check "and noticed when it comes" eventually reloads_are 3
    check "with its colour" shows_the_files
    quit_viewer
    scene=hall.sce
}

test_portal() {
    write_two_rooms
    scene=rooms.sce
    start_viewer --camera 0,1.2,3,0,0 --edit
    press Return space ctrl+s
    run info rooms-edited.sce --json
    check "Space closes a portal" holds '.portals[0].is_closed'
    press space ctrl+s
    run info rooms-edited.sce --json
    check "and opens it" holds '.portals[0].is_closed | not'
    press u Delete ctrl+s
    run info rooms-edited.sce --json
    check "U selects the cell that holds it" holds 'all(.cells[]; .name != "hall")'
    quit_viewer
    scene=hall.sce
}

# An imported model, whose rooms and door are found.
test_door() {
    write_house
    cp house.obj original.obj
    scene='house.obj --units m --up y'
    start_viewer --camera 0.3,1.2,2,-90,0 --edit
    press Return space ctrl+s
    check "edits to a model are saved beside it" cmp house.obj original.obj
    draw open.ppm --doors open
    draw shut.ppm
    run render house-edited.sce --size 480x320 --camera "$camera" -o saved.ppm
    check "Space opens a door that was shut" differ saved.ppm shut.ppm
    check "as --doors does" cmp saved.ppm open.ppm
    quit_viewer
    scene=hall.sce
}

hall "$crate" >hall.sce
cp hall.sce original.sce
scene=hall.sce
start_server -screen 0 640x480x24
open_editor
test_edits
test_pointer
test_upright_drag
test_lights
test_other_hands
quit_viewer
test_quitting
test_closing
test_read_only_folder
test_reloading
test_portal
test_door
test_rescue 'kill -s TERM $viewer'
test_rescue 'kill -s HUP $viewer; stop $server'
start_server -screen 0 640x480x24
test_rescue 'stop $server'
server=''

finish
