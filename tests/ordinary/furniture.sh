#!/bin/sh
# Loads and draws every model of Debian's sweethome3d-furniture: OBJ and MTL as people write them.
# Too slow for `make check`. Usage: ENFILADE=$PWD/build/enfilade furniture.sh [FOLDER [OPTION...]]
# The pictures are left in FOLDER, an absolute path. The options go to each run; `--rooms found`
# also tries the partition, which takes far longer than the rest.
pictures=${1:-pictures}
[ $# -eq 0 ] || shift
# shellcheck source=tests/app/common.sh
. "$(dirname "$0")/../app/common.sh"
need_tools jq unzip

for library in /usr/share/sweethome3d/furniture/*.sh3f; do
    [ -f "$library" ] || skip "sweethome3d-furniture is not installed"
    unzip -q "$library" -d "$(basename "$library" .sh3f)" || exit 99
done
mkdir -p "$pictures" || exit 99

# A view from the front, above and to the right, that takes in the bounds; then a near plane.
VIEW='([.min, .max] | transpose) as $spans
    | ($spans | map(.[1] - .[0] | . * .) | add | sqrt) as $size
    | ($spans | map(add / 2)) as [$x, $y, $z]
    | "\($x + 0.47 * $size),\($y + 0.34 * $size),\($z + 0.81 * $size),30,-20 \($size / 10)"'

# loads_and_shows MODEL PICTURE OPTION...
loads_and_shows() {
    model=$1 picture=$2
    shift 2
    set -- "$model" --units cm --up y --threads 1 --rooms named "$@"
    run info --json "$@" || { cat err && return 1; }
    grep -h 'warning' err | tee -a warnings
    view=$(jq -r "$VIEW" out)
    run render "$@" --camera "${view% *}" --near "${view#* }" --size 128x128 \
        --background 6080a0 -o "$picture" && differ "$picture" blank.ppm
}

write_room
run render room.obj --camera 0,9,0,0,90 --size 128x128 --background 6080a0 -o blank.ppm || exit 99
find . -mindepth 2 -name '*.obj' | sort >models
while IFS= read -r file; do
    check "loads and shows" loads_and_shows "$file" "$pictures/$(echo "${file#./}" | tr / _).ppm" "$@"
done <models
echo "$(wc -l <models) models, $(wc -l <warnings) warnings"
finish
