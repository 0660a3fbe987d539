#!/bin/sh
# The views of images at portals, from the command line.
. "$(dirname "$0")/../app/common.sh"
write_two_rooms

still() {
    run render rooms.sce --size 160x120 --image-size 48 "$@"
}

still --method texture --slow-morph 3 --hash && mv out film
check "one camera gives a film of the morph" test "$(sort -u film | wc -l)" -eq 13
still --method texture --slow-morph 3 --transition-frames 3 --hash
check "as long as the transition" test "$(wc -l <out)" -eq 7
still --method texture --slow-morph 3 --frames 4:6 --hash
check "--frames picks from it" test "$(cat out)" = "$(sed -n 5,6p film)"
still --method texture --slow-morph 3 -o 'm%02d.ppm'
still --method texture --slow-morph 3 -o middle.ppm
check "one file gets its middle" cmp middle.ppm m06.ppm

on_walk render --method texture --slow-morph 3 --hash && mv out walk
check "a path keeps its frames" test "$(wc -l <walk)" -eq 14
on_walk render --method texture --slow-morph 3 --frames 11:14 --hash
check "and skipped ones keep the pace" test "$(cat out)" = "$(tail -n 3 walk)"

for view in --show=holes --show=sheets --show=error --layer=2; do
    still --method ldi --hash "$view" && mv out wanted
    for same in --isa=scalar --threads=3 --cache-size=0; do
        still --method ldi --hash "$view" "$same"
        check "$view $same" cmp out wanted
    done
done
for size in 1x1 3x200 200x3; do
    for method in texture ldi; do
        check "all at $size" still --method $method --size $size --samples 4 --hash \
            --show holes,sheets,error --layer 1 --slow-morph 2
    done
done
finish
