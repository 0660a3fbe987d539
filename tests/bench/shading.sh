#!/bin/sh
# Prints the table of `make bench-light`: what a frame costs with each kind of light, and with four
# samples. Times drift, so the kinds take turns, and each is given its median over the rounds.
#
# usage: [ROUNDS=5] shading.sh ENFILADE SOURCE_DIR SCENE CAMERAS [OPTION]...
# SCENE and CAMERAS may be empty. The options go to `enfilade bench`.
set -eu
export LC_ALL=C
enfilade=$1 source_dir=$2 scene=$3 cameras=$4
shift 4
rounds=${ROUNDS:-5}
case $rounds in
*[!0-9]* | 0*)
    echo "ROUNDS must be a whole number above 0, not '$rounds'" >&2
    exit 2
    ;;
esac

[ -n "$scene$cameras" ] || cameras=$source_dir/scenes/house.path

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 2' HUP INT TERM
"$enfilade" bake ${scene:+"$scene"} --output "$work/baked.sce" --quality draft --no-settings >&2

kinds='unlit:1 lit:1 baked:1 unlit:4 baked:4'
while [ "$rounds" -gt 0 ]; do
    for kind in $kinds; do
        "$enfilade" bench "$work/baked.sce" ${cameras:+--path "$cameras"} --no-settings "$@" \
            --shading "${kind%:*}" --samples "${kind#*:}" --json >"$work/run.json"
        sed -n 's/.*"mean_ms": *\([^,]*\),.*/\1/p' "$work/run.json" >>"$work/$kind"
    done
    rounds=$((rounds - 1))
done

median() {
    sort -g "$work/$1" |
        awk '{ ms[NR] = $1 } END { print (ms[int((NR + 1) / 2)] + ms[int(NR / 2) + 1]) / 2 }'
}

echo '| Shading | Samples | ms | Against unlit | Against one sample |'
echo '| --- | --- | --- | --- | --- |'
for kind in $kinds; do
    shading=${kind%:*} samples=${kind#*:}
    echo "$shading $samples $(median "$kind") $(median "unlit:$samples") $(median "$shading:1")"
done | awk '{ printf "| %s | %s | %.2f | %.2fx | %.2fx |\n", $1, $2, $3, $3 / $4, $3 / $5 }'
