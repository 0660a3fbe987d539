#!/bin/sh
# A film that GNU parallel draws in parts, with --frames, is the film that one run draws.
# shellcheck source=../app/common.sh
. "$TEST_SOURCE_DIR/tests/app/common.sh"
export PARALLEL_HOME="$scratch"
parallel --version 2>/dev/null | grep -q '^GNU parallel' || skip "GNU parallel is not installed"

cp -R "$TEST_SOURCE_DIR/tests/pixels/." . && chmod -R u+w .
ln -s "$ENFILADE" enfilade
METHODS='none frustum pvs portals texture warp ldi'

# film NAME SHARDS ARGUMENT...: NAME.METHOD gets each whole film, and NAME.parts all of them in shards.
film() {
    name=$1 shards=$2
    shift 2
    set -- render "$@" --size 64x36 --image-size 16 -o -
    for method in $METHODS; do
        ./enfilade "$@" --method "$method" >"$name.$method" 2>err || return
        cat "$name.$method"
    done >"$name.whole"
    # shellcheck disable=SC2086 # These are lists of words.
    parallel --keep-order ./enfilade "$@" --method '{1}' --frames '{2}' ::: $METHODS ::: $shards \
        >"$name.parts" 2>err
}

check "a tour" film tour '0:7 7:12 12:1000' stored/cottage.sce --tour --tour-rate 4 --transition-distance 1
check "a tour in shards" cmp tour.whole tour.parts

check "a door that opens" film door '0:1 1:2 2:' stored/cottage.sce --path cottage.path --doors near
check "a door that opens, in shards" cmp door.whole door.parts

check "morphs and kept holes" film morph '0:2 2:3 3:' gallery.sce --path gallery.path --holes keep
check "morphs and kept holes, in shards" cmp morph.whole morph.parts

METHODS='portals auto'
check "layers and textures" film crowd '0:11 11:12 12:' crowd.sce --path crowd.path
check "layers and textures, in shards" cmp crowd.whole crowd.parts
check "the crowd has images under auto" differ crowd.portals crowd.auto

for method in texture warp ldi; do
    check "the tour has images under $method" differ tour.portals "tour.$method"
done
tail -n 1 gallery.path >last.path
run render gallery.sce --path last.path --method texture --size 64x36 --image-size 16 -o -
tail -c "$(wc -c <out)" morph.texture >last
check "the last shard depends on the frames before it" differ out last

# As in doc/image-tests.md: a saved tour, in shards of equal length, into numbered files.
mkdir whole parts
run render cottage.obj --tour --tour-rate 4 --write-path tour.path --size 64x36 -o 'whole/%04d.png'
frames=$(grep -cv '^#' tour.path)
seq 0 10 $((frames - 1)) | parallel ./enfilade render cottage.obj --path tour.path --doors near \
    --size 64x36 --frames '{}:{= $_ += 10 =}' -o 'parts/%04d.png' 2>err
check "the saved tour has several shards" test -s parts/0020.png
check "the files of the shards" diff -r whole parts
finish
