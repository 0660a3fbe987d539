#!/bin/sh
# The flags that show the inside of a frame.
# shellcheck source=tests/app/common.sh
. "$(dirname "$0")/../app/common.sh"
write_two_rooms
write_room

hash_of() {
    "$ENFILADE" render rooms.sce --size 400x240 --hash "$@"
}

plain=$(hash_of)
echo "$plain" >hashes
for name in wireframe cells boxes portals depth overdraw top; do
    hash_of --show $name >>hashes
done
hash_of --freeze 1,1.6,4,10,0 >>hashes
check "each view is a picture of its own" test "$(sort -u hashes | wc -l)" -eq 9
check "wireframe is --wireframe" test "$(hash_of --show wireframe)" = "$(hash_of --wireframe)"
check "the order of names is no matter" \
    test "$(hash_of --show portals,cells)" = "$(hash_of --show 'cells, portals')"
check "--no-legend leaves it out" \
    test "$(hash_of --show depth --no-legend)" != "$(hash_of --show depth)"
check "as does a small picture" \
    test "$(hash_of --show depth --size 96x64)" = "$(hash_of --show depth --size 96x64 --no-legend)"
check "a frozen camera alone is seen from above" \
    test "$(hash_of --freeze 1,1.5,4,0,0)" = "$(hash_of --freeze 1,1.5,4,0,0 --camera 1,11.5,8,0,-55)"
printf 'show = cells,portals\n' >views.ini
check "a settings file can name views" \
    test "$(hash_of --settings views.ini)" = "$(hash_of --show cells,portals)"

on_walk render --hash --method texture --show top && tail -n 3 out >whole
on_walk render --hash --method texture --show top --frames 11:
check "--frames gives the pixels of a whole run" cmp whole out

all=cells,boxes,portals,depth,overdraw
for size in 1x1 2x300 900x3; do
    check "top at $size" on_room render --hash --size $size --show $all,top
    check "frozen at $size" on_room render --hash --size $size --show $all --freeze 0,1,0,0,90
done

refuses "wireframe, cells" render --hash --show cell
refuses "--show" render --hash --show cells,
refuses "five numbers" render --hash --freeze 1,2,3
refuses "--buffer color" render --hash --show depth --buffer depth
finish
