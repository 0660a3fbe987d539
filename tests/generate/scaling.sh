#!/bin/sh
# Prints the table of `make bench-scale`: the cost of a like view, and of a load, in generated
# buildings of 20, 200 and 2,000 rooms. The sizes take turns, and each figure is a median.
#
# usage: scaling.sh ENFILADE SOURCE_DIR ROUNDS [OPTION]...   (the options go to `enfilade bench`)
set -eu
enfilade=$1 cameras=$2/tests/generate/enfilade.path rounds=$3
shift 3
sizes='20 200 2000'
export LC_ALL=C
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 2' HUP INT TERM

for rooms in $sizes; do
    "$enfilade" generate "$scratch/$rooms.sce" --rooms "$rooms" --seed 1 >/dev/null
    "$enfilade" render "$scratch/$rooms.sce" --path "$cameras" --size 320x180 --shading unlit \
        --hash >"$scratch/$rooms.hashes"
    if ! cmp -s "$scratch/20.hashes" "$scratch/$rooms.hashes"; then
        echo "scaling.sh: the views in $rooms rooms are not like those in 20" >&2
        exit 2
    fi
done

for _ in $(seq "$rounds"); do
    for rooms in $sizes; do
        "$enfilade" bench "$scratch/$rooms.sce" --path "$cameras" --json "$@" >>"$scratch/$rooms.json"
    done
done

for rooms in $sizes; do
    jq --slurp --raw-output --arg rooms "$rooms" --arg bytes "$(wc -c <"$scratch/$rooms.sce")" '
        def median(figure): map(figure) | sort | .[length / 2 | floor];
        "\($rooms) \($bytes) \(median(.prepare_ms)) \(median(.peak_rss_mb)) \(median(.mean_ms))"
    ' "$scratch/$rooms.json"
done >"$scratch/medians"

awk '
    BEGIN { print "| Rooms | File, kB | Load, ms | Memory, MB | Frame, ms |\n| --- | --- | --- | --- | --- |" }
    {
        printf "| %d | %.0f | %.0f | %.1f | %.3f |\n", $1, $2 / 1000, $3, $4, $5
        for (column = 1; column <= NF; column++) figure[NR, column] = $column
    }
    function growth(from, to,    column) {
        printf "| %d to %d |", figure[from, 1], figure[to, 1]
        for (column = 2; column <= 5; column++) printf " x%.2f |", figure[to, column] / figure[from, column]
        print ""
    }
    END { growth(1, 2); growth(2, 3); growth(1, 3) }
' "$scratch/medians"
