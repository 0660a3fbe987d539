#!/bin/sh
# Coordinates and transforms that are huge or not finite, in files.
# shellcheck source=caps.sh
. "$TEST_SOURCE_DIR/tests/limits/caps.sh"

cp "$TEST_SOURCE_DIR"/tests/limits/scenes/* .

# ---- A whole scene far from the origin ----

# moved METRES: far.sce is the two rooms, that far along x.
moved() {
    sed "s/^Cell [a-z]* {/& translation = [$1 0 0] /; s/translation = \\[0.2 1.5/translation = [$1 1.5/" rooms.sce >far.sce
}

methods_agree() {
    draw far.sce --method frustum && mv out frustum || return
    for method in portals pvs; do
        draw far.sce --method $method && cmp out frustum || return
    done
}

for metres in 40000000 900000000; do
    moved $metres
    check "the methods agree at $metres" methods_agree
    check "with no word of distance" test "$(grep -c origin err)" -eq 0
done
moved 900000000000
check "the methods agree at 9e11" methods_agree
check "with a warning" grep -q 'too far for portals to cull' err

far='Group { scale = 1e6 children = [ Group lost { translation = [1e9 0 0] children = [ Box { size = 1 } Light {} ] } ] }'
echo "$far" >far.sce
beyond 'far.sce: nothing is left to draw' far.sce
echo 'Box { size = 1 }' >box.sce
refuses 'a camera must be within 1e+12 m' render box.sce --camera 1e15,0,0,0,0 --hash

# ---- A part of a scene: the rest is drawn as it was ----

draw rooms.sce && mv out clean
overflowing=$(repeated 40 'Group { scale = 1e9 children = [')
closing=$(repeated 40 '] }')
things='Box { size = 1 } Light {} Portal { outline = Rectangle { size = 1 } }
    Portal { kind = "mirror" outline = Rectangle { size = 1 } } Cell { children = [ Sphere { radius = 1 } ] }'
for extra in "$far" "$overflowing $things $closing"; do
    printf '%s\n' 'Include { file = "rooms.sce" }' "$extra" >far.sce
    check "what is out of range does no harm" methods_agree
    check "the picture is as without it" cmp out clean
    check "it is warned of" grep -q 'transforms are not finite, or beyond 1e+12, are left out' err
    check "it is toured" capped render far.sce --tour --frames 0:1 --size 8x8 --hash
    check "it is baked" capped bake far.sce far.light --quality draft
done
for flat in 'matrix = [1 0 0 0 0 0 0 0 1]' 'matrix = [0 0 0 0 0 0 0 0 0]' 'scale = 1e-100'; do
    printf '%s\n' 'Include { file = "rooms.sce" }' "Group { $flat translation = [0 1 1] children = [ $things ] }" >far.sce
    for method in pvs texture ldi; do
        check "$flat is drawn by $method" draw far.sce --method $method --image-size 16
    done
    check "$flat is toured" capped render far.sce --tour --frames 0:1 --size 8x8 --hash
    check "$flat is baked" capped bake far.sce far.light --quality draft
done

# ---- One stray vertex ----

rooms_and_camera() {
    capped info "$1" --smallest-hole 0.3 && grep -E '^(units|up|camera|cells|doors) ' out
}

rooms_and_camera flat.obj >clean
check "the flat has two rooms" grep -q '^cells  *3' clean
for stray in '1e4 0 0' '1e9 1e9 1e9' '0 -1e6 0' '1e5 1e5 1e5'; do
    { cat flat.obj && printf '%s\n' "v $stray" 'v 6.2 0 0' 'v 6.2 2 0' 'f -1 -2 -3'; } >stray.obj
    rooms_and_camera stray.obj >found
    check "a vertex at $stray changes no room" test "$(grep -v camera found)" = "$(grep -v camera clean)"
    check "the first view is from indoors" grep -q '^camera .* in room' found
    check "it is toured" capped render stray.obj --smallest-hole 0.3 --tour --frames 0:1 --size 8x8 --hash
done
check "it is baked" capped bake stray.obj stray.sce --smallest-hole 0.3 --quality draft

# A float can stray much farther.
printf '%s\n' 'Include { file = "rooms.sce" }' \
    'Mesh { matrix = [1e12 0 0 0 1 0 0 0 1] positions = [0 -9 0  0 -9 1  1e9 -9 0] triangles = [0 1 2] }' >far.sce
check "a vertex at 1e21 does no harm" methods_agree
check "it is warned of" grep -q 'a stray vertex' err
check "it is baked" capped bake far.sce far.light --quality draft

# Light is worked out in floats, about a point that must stay in the house.
printf '%s\n' 'Include { file = "rooms.sce" }' \
    'Mesh { positions = [0 -9 0  0 -9 1  1e9 -9 0] triangles = [0 1 2] }' >far.sce
draw rooms.sce && mv out clean
draw far.sce
check "a stray vertex leaves the light as it was" cmp out clean
finish
