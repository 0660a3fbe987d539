#!/bin/sh
# The peer draws what Enfilade draws, and notices when it does not. No time is judged here.
. "$(dirname "$0")/../app/common.sh"
need_tools jq
peer=${ENFILADE%/*}/tests/bench/peer
write_room

# race FILTER ARGUMENT...: the filter is true of the peer's report.
race() {
    filter=$1
    shift
    "$peer" --json "$@" >out && jq --exit-status "$filter" out >/dev/null && return
    cat out
    return 1
}

check "the room" race '.frames == 4 and .differing_worst_percent < 0.5 and .ratio > 0' \
    room.obj --path turn.path --size 160x90 --fov 100 -o room
check "is drawn by llvmpipe" grep -q '"gl_renderer": "llvmpipe' out
check "pictures" differ room-llvmpipe.png room-difference.png

check "the built-in house" race '.differing_worst_percent < 2 and .differing_tactics_percent < 2' \
    --size 320x180

# Two panes that cross. Enfilade sorts glass at each pixel, which OpenGL cannot: half must differ.
printf 'newmtl %s\nKd %s\nd 0.6\n' red '1 0 0' blue '0 0 1' >glass.mtl
{
    echo 'mtllib glass.mtl'
    printf 'v %s\n' '-9 -9 -3' '9 -9 -5' '9 9 -5' '-9 9 -3' '-9 -9 -5' '9 -9 -3' '9 9 -3' '-9 9 -5'
    printf 'usemtl %s\nf %s\n' red '1 2 3 4' blue '5 6 7 8'
} >glass.obj
check "a true difference" race '.differing_mean_percent | . > 45 and . < 55' \
    glass.obj --units m --up y --camera 0,0,0,0,0 --size 64x64

GALLIUM_DRIVER=softpipe "$peer" --size 8x8 2>err
check "a slower driver is refused" is_one_line_error $? "OSMesa"

finish
