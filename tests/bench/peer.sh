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

check "on one CPU" race '.threads == 1 and .differing_worst_percent < 0.5 and .llvmpipe_ms > 0' \
    room.obj --path turn.path --size 64x48 --threads 1

# The frame is drawn after others, out of their order, and in the middle of a morph.
write_two_rooms
set -- rooms.sce --path walk.path --size 64x48 --image-size 32 --method texture \
    --shading unlit --background 000000 --frames 9:10
check "a walk" race '.frames == 1' "$@" -o walk
"$ENFILADE" render "$@" -o whole.png
check "has the pixels of a whole one" cmp walk-enfilade.png whole.png

# table PATTERN: a row of the last `make bench` matches.
table() {
    grep -qE -- "$1" out && return
    cat out err
    return 1
}

# Of 96 frames the sample is the middle one of each three, and only those face the panes.
awk 'BEGIN { for (i = 0; i < 96; i++) print 0, 0, 0, i % 3 == 1 ? 0 : 180, 0 }' >glass.path
sh "$TEST_SOURCE_DIR/tests/bench/table.sh" bench "$TEST_BUILD_DIR" "$TEST_SOURCE_DIR" \
    glass.obj glass.path --units m --up y --size 64x64 >out 2>err
check "make bench" [ $? -eq 0 ]
check "samples a long path" table '^\| glass.obj \| 32 of 96 \| (4[5-9]|5[0-4])\.'
number='[0-9.]+'
for work in portals auto 'frustum, occlusion off'; do
    check "races $work" table "^\| glass.obj \| $work \| $number \| $number \| ${number}x \|  \|$"
done
if "$ENFILADE" render room.obj --isa sse2 --size 8x8 --hash >/dev/null 2>&1; then
    check "on one CPU" table "^\| glass.obj \| portals \| $number \| $number \| .*x.* \| 1x \|$"
    check "with either setting" table 'LP_NUM_THREADS=[01] \|$'
fi
check "walks" table '\| 0 and 0 \| exact \| exact \|'
if grep -q 'Where a frame' out && ! grep -q 'needs addr2line' out; then
    check "finds time in blending" \
        table '^\| glass.obj \| portals (\|[^|]+%\) ){5}\| [0-9.]+ \([1-9][0-9]*%\)'
fi

# `enfilade compare` gives each frame's PSNR, from which follow the pooled one and the worst.
crowd=$TEST_SOURCE_DIR/tests/pixels/crowd
set -- "$crowd.sce" --path "$crowd.path" --frames 16:20 --size 130x70 --shading unlit \
    --background 000000
for method in portals auto; do
    "$ENFILADE" render "$@" --method $method -o "$method%d.png"
done
for frame in 16 17 18 19; do
    "$ENFILADE" compare "portals$frame.png" "auto$frame.png" --json 2>err | jq '.psnr // 1000'
done | awk '{ sum += 10 ^ (-$1 / 10); if (NR == 1 || $1 < worst) worst = $1 }
    END { printf "%.2f %.2f\n", -10 * log(sum / NR) / log(10), worst }' >expected
"${peer%/*}/survey" walks "$@" | awk '$1 == "error" { printf "%.2f %.2f\n", $3, $4 }' >found
check "auto takes images" grep -qE '^[0-9]{2}\.[0-9]+ [0-9]{2}\.' expected
check "the error of auto" diff expected found

GALLIUM_DRIVER=softpipe "$peer" --size 8x8 2>err
check "a slower driver is refused" is_one_line_error $? "OSMesa"

finish
