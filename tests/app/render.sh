#!/bin/sh
# enfilade render: what the options do to the picture, and where the frames go.
. "$(dirname "$0")/common.sh"
write_room

# centre_is RRGGBB OPTION...: the middle pixel of nine.
centre_is() {
    wanted=$1
    shift
    on_room render --size 3x3 -o - "$@" &&
        [ "$(tail -c 15 out | head -c 3 | od -An -tx1 | tr -d ' \n')" = "$wanted" ]
}

check "yaw 0 faces north" centre_is ff0000 --camera 0,1.5,0,0,0
check "yaw grows to the left" centre_is 00ff00 --camera 0,1.5,0,90,0
check "negative numbers" centre_is ffff00 --camera -1,1.5,-1,-90,-5
check "--flag=value" centre_is ffff00 --camera=-1,1.5,-1,-90,-5
check "pitch grows upward" centre_is 12ab34 --camera 0,1.5,0,0,90 --background 12AB34
check "--far" centre_is 000000 --camera 0,1.5,0,0,0 --far 1 --background 000000
check "--near" centre_is 000000 --camera 0,1.5,0,0,0 --near 3 --background 000000
check "--units" centre_is 000000 --camera 0,1.5,0,0,0 --units ft --background 000000
check "--up" centre_is ff0000 --camera 0,1.5,-1,0,-90 --up z

check "hashes" on_room render --path turn.path --hash
mv out hashes
check "no messages" test ! -s err
check "only a hash on each line" test "$(grep -Ecvx '[0-9a-f]{16}' hashes)" -eq 0
check "four different frames" test "$(sort -u hashes | wc -l)" -eq 4

for same in --method=none --method=frustum --occlusion=off --isa=scalar --threads=1 --threads=5; do
    on_room render --path turn.path --hash "$same"
    check "$same changes no pixel" cmp out hashes
done
for other in --wireframe --fov=100 --shading=lit --size=24x32; do
    on_room render --path turn.path --hash "$other"
    check "$other changes the picture" differ out hashes
done

for range in '1:3 2,3' '2: 3,4' ':1 1' '3:99 4'; do
    on_room render --path turn.path --hash --frames "${range% *}"
    check "--frames ${range% *}" test "$(cat out)" = "$(sed -n "${range#* }p" hashes)"
done

check "a pattern, with hashes" on_room render --path turn.path -o 'f%03d.ppm' --hash
check "the same hashes" cmp out hashes
on_room render --path turn.path -o -
cat f000.ppm f001.ppm f002.ppm f003.ppm >joined
check "the stream is the files in a row" cmp out joined
mkdir part
on_room render --path turn.path --frames 2:4 -o 'part/%d.ppm'
check "a part keeps its numbers" test "$(echo part/*)" = 'part/2.ppm part/3.ppm'
check "and its pixels" cmp part/2.ppm f002.ppm

on_room render -o '%s%n%20d 100%%.png'
check "a name is not a format" test "$(head -c 4 '%s%n%20d 100%.png' | tail -c 3)" = PNG
check "the built-in house" run render --size 64x36 -o house.png
check "loads without a word" test ! -s err

run render room.obj --size 8x8 --hash
check "a guess is reported" grep -q 'guessed --units' err
check "but not among the results" test "$(wc -l <out)" -eq 1

refuses "needs -o OUT or --hash" render
refuses "both need standard output" render --hash -o -
refuses ".png or .ppm" render -o picture.gif
refuses "one file for 4 frames" render --path turn.path -o one.png
refuses "too long" render -o "$(printf '%05000d' 0).png"
refuses "absent/x.png" render --size 8x8 -o absent/x.png

# A frame is far more than a pipe holds, so the writer is sure to meet the closed end.
{
    "$ENFILADE" render -o - 2>err
    echo $? >status
} | head -c 1 >/dev/null
check "a closed pipe" is_one_line_error "$(cat status)" "standard output"

if [ -c /dev/full ]; then
    "$ENFILADE" render --size 8x8 --hash >/dev/full 2>err
    check "a full disk under standard output" is_one_line_error $? "standard output"
fi

mkdir small
echo old >small/kept.ppm
(ulimit -f 8 && run render --size 200x200 -o small/kept.ppm)
check "a file that cannot be finished" is_one_line_error $? small/kept.ppm
check "leaves the old one" test "$(cat small/kept.ppm)" = old
check "and nothing else" test "$(ls -A small)" = kept.ppm

finish
