#!/bin/sh
# Images at portals: what each flag does to the pictures, and what must never change them.
. "$(dirname "$0")/common.sh"
need_tools jq
write_two_rooms

# hashes FILE ARGUMENT...: of the walk toward the arch.
hashes() {
    file=$1
    shift
    on_walk render --hash "$@" && mv out "$file"
}

# changes METHOD ARGUMENT...: they give other pictures than the method alone.
changes() {
    hashes changed --method "$@" && differ changed "$1"
}

keeps() {
    hashes kept --method "$@" && cmp kept "$1"
}

check "geometry" hashes portals
for method in texture warp ldi; do
    check "--method $method" hashes $method --method $method
    check "differs from geometry" differ $method portals
    check "until the portal is near" test "$(tail -n 1 $method)" = "$(tail -n 1 portals)"
    hashes near --method $method --transition-distance 100
    check "--transition-distance" cmp near portals
    for same in --cache-size=0 --cache-size=0.01 --precompute --prefetch=0.9 --threads=3 \
        --isa=scalar; do
        check "$same changes no pixel" keeps $method $same
    done
    for other in --images=3 --image-spacing=45 --image-size=16 --strategy=single \
        --angles=20:40,140:160 --viewing-height=0.5 --sampling-distance=1 --outline-portals; do
        check "$other" changes $method $other
    done
done
check "--transition-frames" changes texture --transition-frames 2
for other in --references=1 --holes=show --holes=keep; do
    check "$other" changes warp $other
done
for splat in 2x2 3x3 five computed; do
    hashes "splat-$splat" --method warp --image-size 12 --splat $splat --frames 0:1
done
check "each --splat has its own picture" test "$(sort -u splat-* | wc -l)" -eq 4
check "--holes fill is the default" keeps warp --holes fill
check "--clipping changes no pixel" keeps ldi --clipping off
check "--depth-threshold" changes ldi --depth-threshold 5

# is_part_of_whole A ARGUMENT...: --frames A: gives the rest of the whole run.
is_part_of_whole() {
    first=$1
    shift
    hashes whole "$@" && hashes part "$@" --frames "$first:" &&
        tail -n "+$((first + 1))" whole | cmp - part
}

# starts_otherwise A ARGUMENT...: a walk that begins at frame A has other pictures.
starts_otherwise() {
    first=$1
    shift
    tail -n "+$((first + 1))" walk.path >rest.path
    hashes part "$@" --frames "$first:" && hashes rest "$@" --path rest.path && differ part rest
}

check "frame 8 is within a morph" starts_otherwise 8 --method texture
check "--frames within a morph" is_part_of_whole 8 --method texture
set -- --method warp --references 1 --images 2 --holes keep
check "frame 3 shows the one before in its holes" starts_otherwise 3 "$@"
check "--frames with holes that are kept" is_part_of_whole 3 "$@"

check "--precompute" on_walk render --hash --method texture --precompute
check "says nothing if all fits" test ! -s err
check "with too small a cache" on_walk render --hash --method texture --precompute --cache-size 0.05
check "says so in one line" test "$(grep -c -- '--cache-size holds only' err)$(wc -l <err)" = 11
check "and changes no pixel" cmp out texture

on_walk bench --json
check "geometry has no cache to report" holds 'has("images_made") | not'
on_walk bench --json --method texture
check "a warm pass makes no image" holds '.cold == false and .images_made == 0 and .cache_peak_mb > 0'
check "textures have no holes" holds '.hole_percent == null and .clipped_percent == null'
mv out warm.json
on_walk bench --json --method texture --cold
check "a cold one does" holds '.cold and .images_made > 0'
check "from more triangles" holds ".mean_triangles > $(jq .mean_triangles warm.json)"
on_walk bench --json --method texture --precompute
check "--precompute fills the cache" holds ".cache_peak_mb > 2 * $(jq .cache_peak_mb warm.json)"
on_walk bench --json --method texture --precompute --cache-size 0.1
check "within its budget" holds '.cache_peak_mb > 0.05 and .cache_peak_mb <= 0.1'
on_walk bench --json --method ldi
check "holes and clipping" holds '.hole_percent >= 0 and .hole_percent < 100 and .clipped_percent > 0'
on_walk bench --json --method ldi --clipping off
check "--clipping off" holds '.clipped_percent == 0'
on_walk bench --method ldi --cold
check "the same as text" test "$(grep -Ec '^(images +1 made|cache|holes|clipped)' out)" -eq 4

on_walk info --json
check "plain info makes no images" holds 'has("ldi") | not'
on_walk info --json --method ldi
check "an LDI for each side" holds '[.ldi.sides[].seen_from] | sort == ["hall", "study"]'
check "of several layers" holds '.ldi.layer_samples | .[0] > .[1] and .[1] > 0'
check "that add up" holds '.ldi | .samples == (.layer_samples | add) and
    .samples == ([.sides[].samples] | add) and .bytes == ([.sides[].bytes] | add) and
    (.layer_percent | add | round) == 100'
samples=$(jq .ldi.samples out)
on_walk info --method ldi
check "the same as text" grep -Eq "^  total +$samples +100.00" out
on_walk info --json --method ldi --depth-threshold 0.25
check "with the threshold asked for" holds '[.ldi.sides[].depth_threshold] == [0.25, 0.25]'
write_room
on_room info --json --method ldi --rooms named
check "a scene with no portals has none" holds '.ldi.sides == [] and .ldi.samples == 0'

# own PROPERTIES: gives them to the arch.
own() {
    sed "s/Portal arch {/& $1/" "$TEST_SOURCE_DIR/scenes/two-rooms.sce" >rooms.sce
}

own 'replacement = "ldi"'
hashes own --method texture
check "a portal's own replacement" cmp own ldi
own 'replacement = "geometry"'
hashes own --method warp
check "a portal that stays geometry" cmp own portals
own 'transitionFrames = 2'
check "a portal's own property" changes texture
check "yields to the flag" keeps texture --transition-frames 5

set -- render "$TEST_SOURCE_DIR/scenes/portal-images.sce" --size 64x48 --hash \
    --path "$TEST_SOURCE_DIR/scenes/portal-images.path"
check "the example scene" run "$@" --method frustum
check "loads without a word" test ! -s err
mv out example
run "$@"
check "and is sealed" cmp out example
run "$@" --method texture
check "and has images" differ out example

finish
