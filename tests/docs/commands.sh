#!/bin/sh
# Every command of the docs runs, and draws the picture that is shown for it. Every scene and settings
# file that they quote loads.
# shellcheck source=tests/docs/common.sh
. "$(dirname "$0")/common.sh"
. "$here/stand-ins.sh"
need_tools bash
unset CK_RUN_SUITE CK_RUN_CASE

# A page that needs one of these, on a machine or in a build without it, is followed only so far.
LACKING='(convert|ffmpeg|jq|parallel|taskset): command not found|Package check was not found'
LACKING="$LACKING|this build lacks|taskset: failed to set"

not_run=$(entries not-run.txt | paste -s -d '|' -)
export not_run

# Leaves the files that the commands wrote in work/, and `is_whole` empty if they stopped short.
commands_succeed() {
    { blocks sh && mentions command; } | awk -v left_out=left-out -f "$here/script.awk" >script
    is_whole=yes
    (cd work && PATH=$PWD/build:$PATH PKG_CONFIG_PATH=$PWD/build:${PKG_CONFIG_PATH:-} \
        PARALLEL_HOME=$PWD/build bash -ex -o pipefail ../script) >output 2>log </dev/null && return
    is_whole=''
    lack=$(tail -n 8 log | grep -E "$LACKING" | head -n 1)
    [ -n "$lack" ] && echo "skipped the rest of $page: $lack" && return
    tail -n 8 log
    return 1
}

# What can be told of a command without running it.
could_run() {
    sh -n -c "$1" || return
    set -f
    # shellcheck disable=SC2086 # It is taken apart into words.
    set -- ${1%%#*}
    set +f
    while [ $# -gt 0 ]; do
        case $1 in
        ./bootstrap) grep -q "^$2)" "$top/bootstrap" ;;
        make) case $2 in -C) has_target "$4" ;; [a-z]*) has_target "$2" ;; esac ;;
        build/*) has_target "${1#build/}\\\$\\(EXEEXT\\)" ;;
        .ci/*) [ -x "$top/$1" ] || [ ! -d "$top/.ci" ] ;; # A tarball has none.
        tests/*.sh) [ -f "$top/$1" ] ;;
        esac || return
        shift
    done
}

is_drawn() {
    "$ENFILADE" compare "$folder/$1" "work/${1##*/}" >out || ! cat out
}

# loads ARGUMENT...: with no warning.
loads() {
    (cd work && "$ENFILADE" info --json "$@") >out && grep -Eq '"warnings": *\[\]' out
}

check_snippets() {
    for number in $(block_numbers sce); do
        blocks sce "$number" >work/snippet.sce
        check "$page: scene $number does not load cleanly" loads snippet.sce
    done
    for number in $(block_numbers ini); do
        blocks ini "$number" >work/snippet.ini
        check "$page: settings $number do not load" loads my-house.sce --settings snippet.ini
    done
}

check_commands() {
    : >left-out
    check "$page: a command failed" commands_succeed
    grep '^skipped' output
    while read -r command; do
        check "$page: this could not run" could_run "$command"
    done <left-out
    cat left-out >>all-left-out
    blocks '' | grep -E '^(\$ )?((build/)?enfilade|make|\./bootstrap) [a-z-]' >unmarked
    check "$page: a command is in a block that is not marked sh" test ! -s unmarked
}

check_pictures() {
    for picture in $(mentions picture); do
        grep -qwF "${picture##*/}" script || continue
        echo "${picture##*/}" >>drawn
        [ -z "$is_whole" ] || check "$page: its command draws another picture" is_drawn "$picture"
    done
}

mkdir stand-ins
(cd stand-ins && write_stand_ins) >log 2>&1 || { cat log && exit 99; }
: >drawn
for page in $pages; do
    open_page "$page"
    rm -rf work
    cp -R stand-ins work
    check_snippets
    check_commands
    check_pictures
done

if [ $# -eq 0 ]; then
    for picture in $(find "$top/doc" -name '*.png' | sed 's|.*/||'); do
        check "no page draws this picture" grep -qxF "$picture" drawn
    done
    entries not-run.txt >patterns
    while read -r pattern; do
        check "not-run.txt lists what no page has" grep -Eq "^($pattern)" all-left-out
    done <patterns
fi
finish
