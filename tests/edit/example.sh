#!/bin/sh
# The example of editing, linked to the shared library, paints a box and adds a light.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo 'Scene { viewer = Camera { translation = [0 0 5] } } Box { size = 1 }' >"$scratch/box.sce"
doc/examples/rearrange "$scratch/box.sce" "$scratch/edited.sce"
grep -q '#3070c0' "$scratch/edited.sce"
test "$(grep -c '^ *Light' "$scratch/edited.sce")" = 1
