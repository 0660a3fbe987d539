#!/bin/sh
# Prints the table of `make bench`, one run of the peer for each row.
#
# usage: table.sh PEER SOURCE_DIR SCENE CAMERAS [OPTION]...   (SCENE and CAMERAS may be empty)
set -eu
peer=$1 source_dir=$2 scene=$3 cameras=$4
shift 4
models=$source_dir/../shared/models
has_heading=false

row() {
    table=$("$peer" "$@")
    if $has_heading; then printf '%s\n' "$table" | tail -n 1; else printf '%s\n' "$table"; fi
    has_heading=true
}

if [ -n "$scene$cameras" ]; then
    row ${scene:+"$scene"} ${cameras:+--path "$cameras"} "$@"
    exit
fi

row --path "$source_dir/scenes/house.path" "$@"
if [ ! -d "$models" ]; then
    echo "There is no ../shared/models. For a model of your own: make bench SCENE=... CAMERAS=..."
    exit
fi
for occlusion in on off; do
    for home in "$models"/homes/*/*.obj; do
        row "$home" --path "${home%/*}/views.path" --method frustum --occlusion $occlusion "$@"
    done
done
for house in manor palace; do
    row "$models/$house.glb" --path "$models/$house.path" --method portals "$@"
done
