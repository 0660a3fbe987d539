#!/bin/sh
# The two libraries' examples, linked to the shared libraries, draw what they say.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

doc/examples/snapshot "$scratch/example.ppm"
"$ENFILADE" render --size 800x450 --fov 70 -o "$scratch/command.ppm"
cmp "$scratch/example.ppm" "$scratch/command.ppm"

# After the header of 15 bytes: the sky in the first pixel, and orange glass over it in the middle.
raster/example >"$scratch/raster.ppm"
pixel() {
    od -An -tu1 -j $((15 + 3 * ($2 * 640 + $1))) -N3 "$scratch/raster.ppm" | xargs
}
test "$(pixel 0 0)" = '136 170 221'
test "$(pixel 320 180)" = '211 144 82'
