#!/bin/sh
# Prints the tables of `make bench` or `make bench-profile`: one survey of each model, and then the
# report of them all. A model that fails is left out, and makes the status 2.
#
# usage: table.sh bench|bench-profile BUILD_DIR SOURCE_DIR SCENE CAMERAS [OPTION]...
# SCENE and CAMERAS may be empty. With --json, each row is the peer's object instead.
set -eu
export LC_ALL=C
goal=$1 build_dir=$2 source_dir=$3 scene=$4 cameras=$5
shift 5
TOUR_RATE=3 # frames a second; at the usual 30 a tour has nearly 10,000
models=$source_dir/../shared/models
survey=$build_dir/tests/bench/survey
for option; do
    [ "$option" != --json ] || goal=json
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 2' HUP INT TERM
: >"$work/facts"
status=0

race_as_json() {
    "$build_dir/tests/bench/peer" --threads 2 "$@" || status=2
}

# measure NAME KIND PARTS ARGUMENT...: the kind chooses the targets. Every model is raced and walked;
# the parts are what the survey does besides.
measure() {
    name=$1 kind=$2 parts=$3
    shift 3
    case $goal:$parts in
    json:*rasterizer*)
        race_as_json "$@"
        [ "$kind" != home ] || race_as_json --method frustum --occlusion off "$@"
        return
        ;;
    json:*) race_as_json "$@" && return ;;
    bench:*) parts="race walks $parts" ;;
    *:*profile*) ;;
    *) return 0 ;;
    esac
    printf 'measuring %s\n' "$name" >&2
    # shellcheck disable=SC2086
    if "$survey" $parts --threads 2 "$@" >"$work/model"; then
        printf 'model\t%s\t%s\n' "$kind" "$(printf %s "$name" | tr '[:cntrl:]' ' ')" |
            cat - "$work/model" >>"$work/facts"
    else
        status=2
    fi
}

measure_shared_models() {
    measure 'built-in house' other '' --path "$source_dir/scenes/house.path" "$@"
    home_parts='rasterizer profile' # the first home stands for all in the profile
    for home in "$models"/homes/*/*.obj; do
        folder=${home%/*}
        measure "${folder##*/}" home "$home_parts" "$home" --path "$folder/views.path" "$@"
        home_parts=rasterizer
    done
    measure manor manor profile "$models/manor.glb" --path "$models/manor.path" "$@"
    measure palace palace 'auto profile' "$models/palace.glb" --path "$models/palace.path" "$@"
    measure hospital hospital profile "$models/hospital/aws_hospital.gltf" --tour \
        --tour-rate $TOUR_RATE "$@"
}

measure_own_scenes() {
    measure 'built-in house' other 'rasterizer profile' --path "$source_dir/scenes/house.path" "$@"
    "$build_dir/enfilade" generate "$work/building.sce" --rooms 24 --seed 1 >&2
    measure 'generated building' other 'auto profile' "$work/building.sce" --tour \
        --tour-rate $TOUR_RATE "$@"
}

if [ -n "$scene$cameras" ]; then
    file=${scene##*/}
    measure "${file:-built-in house}" other 'rasterizer auto profile' \
        ${cameras:+--path "$cameras"} ${scene:+"$scene"} "$@"
elif [ -d "$models" ]; then
    measure_shared_models "$@"
else
    echo 'There is no ../shared/models, so these are our own scenes.' \
        'For a model of yours: make bench SCENE=... CAMERAS=...' >&2
    measure_own_scenes "$@"
fi

if [ -s "$work/facts" ]; then
    awk '$1 == "stack" { for (i = 2; i <= NF; i++) if (!seen[$i]++) print $i }' "$work/facts" |
        addr2line --addresses --functions --inlines --exe "$survey" >"$work/places" || true
    awk -v places="$work/places" -f "$source_dir/tests/bench/stages.awk" "$work/facts" |
        awk -f "$source_dir/tests/bench/report.awk"
fi
exit "$status"
