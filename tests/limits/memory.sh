#!/bin/sh
# With too little memory, a command gives one line and status 2 and leaves no file; or else its
# usual result.
# shellcheck source=caps.sh
. "$TEST_SOURCE_DIR/tests/limits/caps.sh"

[ "$has_sanitizer" ] && skip "a sanitizer cannot run with few addresses"
cp "$TEST_SOURCE_DIR"/tests/limits/scenes/* .

# The least in which the program and its libraries start.
least=8
until megabytes=$least && capped info absent.sce; grep -q '^enfilade: ' err; do
    least=$((least + 8))
    [ $least -lt 400 ] || { check "it starts" false; finish; }
done

# squeezed OUTPUT ARGUMENT...: tries ever more memory, until it is enough.
squeezed() {
    output=$1
    shift
    megabytes=2000
    rm -rf made && mkdir made
    capped "$@" && mv "made/$output" right || return
    rm -f made/*
    megabytes=$least
    until capped "$@"; do
        status=$?
        sed -i '/warning: /d' err
        is_one_line_error $status 'memory' && [ -z "$(ls -A made)" ] || return
        megabytes=$((megabytes + 1 + (megabytes - least) / 2))
    done
    [ $megabytes -gt $least ] && cmp "made/$output" right
}

echo 'Include { file = "rooms.sce" } Sphere { radius = 0.2 sides = 400 translation = [0 1 0.5] }' >heavy.sce
check "a large picture" squeezed a.png render rooms.sce --size 2000x1500 -o made/a.png
check "large portal images" squeezed a.png render rooms.sce --size 48x32 --method warp \
    --transition-distance 0.5 --image-size 1024 -o made/a.png
check "a large mesh" squeezed a.glb convert heavy.sce made/a.glb
check "finding rooms" squeezed a.sce convert flat.obj made/a.sce --units m --up y --smallest-hole 0.04
finish
