#!/bin/sh
# Settings files: each key against the flag that it stands for, and what is refused.
. "$(dirname "$0")/common.sh"
write_two_rooms
cat >>rooms.sce <<END
Camera other { translation = [0 1.2 3] rotation = [-20 0 0] }
Texture stains { size = 1 layers = [ Tiles { count = 3 colors = ["#ffffff" "#404040"] } ] }
Box { min = [0 0 2] max = [1 1 2.5] material = Material { texture = "stains" lightMap = "stains" } }
END

hash_of() {
    run render rooms.sce --hash "$@" && cat out
}
small='--size 96x64'
# shellcheck disable=SC2086 # Here and below, a list of words.
plain=$(hash_of $small)

# means LINES FLAG...: a file with these lines draws what the flags do, and not the plain picture.
means() {
    printf 'size = 96x64\n%b\n' "$1" >test.ini
    shift
    # shellcheck disable=SC2086
    wanted=$(hash_of $small "$@") && [ "$wanted" != "$plain" ] &&
        [ "$(hash_of --settings test.ini)" = "$wanted" ]
}

device=OpenGLRenderDevice
while IFS='|' read -r lines flags; do
    # shellcheck disable=SC2086
    check "$lines" means "$lines" $flags
done <<END
Application.width = 80|--size 80x64
Application.height = 50|--size 96x50
Viewer.node = "other"|--viewer other
Viewer.node = other|--camera 0,1.2,3,0,-20
Viewer.light = true|--lamp 1
Render.fovY = 90.0|--fov 90
Render.aspect = 1.5|--aspect 1.5
Render.zNear = 2|--near 2
Render.zFar = 4|--far 4
$device.texturing = false|--textures off
$device.multitexturing = false|--light-maps off
$device.mipmap = false|--filter bilinear
$device.minFilter = false|--filter nearest
$device.magFilter = false|--filter nearest
$device.minFilterMipmap = false|--filter mipmap
$device.mipmap = false\n$device.minFilterMipmap = false\n$device.magFilter = true|--filter bilinear
version = 1\nwireframe = yes|--wireframe
--shading=UNLIT ; a comment|--shading unlit
far = 4\nbackground = #204060 # a comment|--far 4 --background 204060
[Render]\nfovY = 70,5;\nwireframe = true|--fov 70.5 --wireframe
[view]\nfov = 20\n[options]\nlamp = 2\nfly = true\ncold = true|--lamp 2
END

# agrees LINES FLAG...: the flags make the lines count for nothing, on whichever side they stand.
agrees() {
    printf '%b\n' "$1" >test.ini
    shift
    wanted=$(hash_of --size 96x64 "$@") &&
        [ "$(hash_of --size 96x64 "$@" --settings test.ini)" = "$wanted" ] &&
        [ "$(hash_of --settings test.ini --size 96x64 "$@")" = "$wanted" ]
}
check "a flag overrides a key" agrees 'Render.fovY = 20\nApplication.width = 9' --fov 70
check "and a switch" agrees 'wireframe = true' --no-wireframe
check "--camera overrides a viewer" agrees 'Viewer.node = "absent"' --camera 0,1,3,0,0
check "and a path" agrees 'path = absent.path' --camera 0,1,3,0,0
check "--images overrides a spacing" agrees 'image-spacing = 5' --images 3
check "--no-settings reads nothing" agrees 'nonsense' --no-settings
check "the paper's usual viewer is the scene's own" agrees 'Viewer.node = "viewer"'

echo 'Render.fovY = 20' >project.ini
# shellcheck disable=SC2086
check "render leaves project.ini alone" test "$(hash_of $small)" = "$plain"

printf 'size = 96x64\r\nfov = 90\r\n' | iconv -t UTF-16 >test.ini
check "UTF-16 with CR LF" test "$(hash_of --settings test.ini)" = "$(hash_of --size 96x64 --fov 90)"

mkdir far
cp walk.path far/there.path
echo 'path = there.path' >far/test.ini
check "a file's name starts from the settings" \
    test "$(hash_of --settings far/test.ini --size 8x8 | wc -l)" -eq 14

while IFS='|' read -r lines words; do
    printf '%b\n' "$lines" >bad.ini
    refuses "bad.ini:$words" render rooms.sce --hash --settings bad.ini
done <<END
\n  Render.fov = 60|2:3: there is no setting 'Render.fov'; did you mean 'Render.fovY'?
wirefrane = on|1:1: there is no setting 'wirefrane'; did you mean 'wireframe'?
[Viewer]\nvelocty = 1|2:1: there is no setting 'velocty'; did you mean 'Viewer.velocity'?
[Aplication]|1:2: there is no section 'Aplication'; did you mean 'Application'?
Viewer.light = ture|1:16: Viewer.light takes true or false, not 'ture'; did you mean 'true'?
method = portal|1:10: method takes none|frustum|pvs|portals|texture|warp|ldi|auto, not 'portal'; did you
Render.fovY = 200|1:15: Render.fovY takes an angle above 0 and below 180
Render.zFar = 1,000|1:15: Render.zFar takes
passes = 0|1:10: passes takes
Render.fovY 60|1:1: expected key = value
Viewer.node = "start|1:15: this value has no closing quote
Viewer.node = "start" here|1:23: expected the end of the line
Viewer.node = "strat"|1:15: rooms.sce has no node 'strat'; did you mean 'start'?
version = 2|1:11: this release reads version 1
settings = bad.ini|1:1: --settings belongs on the command line
END
refuses "absent.ini: cannot read" info --settings absent.ini
refuses '--viewer: "hall" is a cell' info rooms.sce --viewer hall
refuses "did you mean 'other'?" info rooms.sce --viewer otter

echo 'record = precious.txt' >project.ini
refuses "project.ini:1:1: record names a file to write" view

finish
