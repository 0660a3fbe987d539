#!/bin/sh
# Runs the commands of hashes.txt, and prints that list with the hashes that they give here.
#
# usage: replay.sh PROGRAM [OPTION]...      PROGRAM is a full path; the options go to every command
# EMULATOR names a program to run it with. Warnings and failures are printed among the hashes.
set -eu
program=$1
shift
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "$here/." "$scratch"
chmod -R u+w "$scratch"
cd "$scratch"

enfilade() {
    ${EMULATOR:+"$EMULATOR"} "$program" "$@" </dev/null
}

# Only `render` has results: the other commands tell of their progress, and how long they took.
replay() {
    status=0
    if [ "$1" = render ]; then
        enfilade "$@" --hash --size 130x70 >out 2>&1 || status=$?
        sed '/^enfilade: the tour reaches /d' out
    else
        enfilade "$@" >out 2>&1 || { status=$? && cat out; }
    fi
    [ "$status" -eq 0 ] || echo "status $status"
}

while IFS= read -r line; do
    # shellcheck disable=SC2086 # A command is a list of words.
    case $line in
    '$ ls '*) printf '%s\n' "$line" && LC_ALL=C ${line#'$ '} ;;
    '$ '*) printf '%s\n' "$line" && replay ${line#'$ '} "$@" ;;
    '#'* | '') printf '%s\n' "$line" ;;
    esac
done <hashes.txt
