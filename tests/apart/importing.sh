#!/bin/sh
# The commands read through a child process: files that are the end of Assimp, and sound ones.
. "$TEST_SOURCE_DIR/tests/app/common.sh"

write_two_rooms
run convert rooms.sce rooms.glb
run info rooms.glb || skip "$(cat err)"

# Assimp 5.2 reads the first for ever, fills gigabytes for the second, and overflows its stack on
# the third. A later release may refuse them itself, so only the file's name is asked for.
deadly_files_are_errors() {
    printf 'ply\nformat ascii 1.0\nelement' >endless.ply
    printf 'OFF\n90000000 90000000 0\n0 0 0\n' >greedy.off
    cat >circular.dae <<END
<?xml version="1.0"?><COLLADA version="1.4.1">
<library_nodes><node id="a"><instance_node url="#a"/></node></library_nodes>
<library_visual_scenes><visual_scene id="s"><node><instance_node url="#a"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>
END
    refuses "endless.ply: " info endless.ply --import-time 0.1
    refuses "greedy.off: " render greedy.off --hash --import-memory 50
    refuses "circular.dae: " convert circular.dae never.sce
    echo 'Model { file = "circular.dae" }' >furnished.sce
    refuses "furnished.sce:1:16: " info furnished.sce
    check "no core and no output is left" [ -z "$(find . -name 'core*' -o -name 'never*')" ]
}

limits_follow_their_flags() {
    awk 'BEGIN { print "OFF\n3 300000 0\n0 0 0\n1 0 0\n0 1 0"
        for (i = 0; i < 300000; i++) print "3 0 1 2" }' >large.off
    refuses "raise --import-memory" info large.off --import-memory 1
    refuses "raise --import-time" info large.off --import-time 0.001
}

# draws_alike SCENE: the picture and the report are those of a run with no child.
draws_alike() {
    for isolation in on off; do
        "$ENFILADE" render "$1" --hash --size 64x48 --isolation $isolation >$isolation 2>&1 &&
            "$ENFILADE" info "$1" --isolation $isolation >>$isolation 2>&1 || return
    done
    cmp on off
}

sound_files_are_read_as_without_a_child() {
    check "a model" draws_alike rooms.glb
    run convert rooms.sce parts.gltf
    check "one with files beside it" draws_alike parts.gltf
    printf 'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n' >small.off
    check "one on standard input" run info /dev/stdin <small.off
    mkfifo pipe.glb
    refuses "pipe.glb: " info pipe.glb
}

deadly_files_are_errors
limits_follow_their_flags
sound_files_are_read_as_without_a_child
finish
