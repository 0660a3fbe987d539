#!/bin/sh
# pictures.sh PROGRAM [PAGE...]: redraws the pictures in doc/ with the commands that the pages show.
# A page draws a picture if it shows it and an sh block names the file. Only those blocks run, in
# order, in a scratch folder with a copy of scenes/ and doc/. Each PAGE counts from the top of the
# tree. Without any, all pages are taken, and a picture that none of them draws is an error.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
program=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 2' HUP INT TERM

fail() {
    echo "pictures.sh: $*" >&2
    exit 2
}

# pictures_drawn_by PAGE: the targets of its image links that its commands name.
pictures_drawn_by() {
    for link in $(tr '\n' ' ' <"$1" | grep -o '!\[[^]]*\]([^)]*\.png)' | sed 's/.*(//; s/)//'); do
        if grep -qwF "${link##*/}" "$scratch/commands"; then
            echo "$link"
        fi
    done
}

# blocks_that_draw PAGE LINKS
blocks_that_draw() {
    names=$(echo "$2" | sed 's|.*/||')
    number=1
    while block=$(sh doc/commands.sh "$1" sh "$number") && [ -n "$block" ]; do
        if printf '%s\n' "$block" | grep -qwF "$names"; then
            printf '%s\n' "$block"
        fi
        number=$((number + 1))
    done
}

# redraw PAGE
redraw() {
    sh doc/commands.sh "$1" >"$scratch/commands"
    links=$(pictures_drawn_by "$1")
    [ -n "$links" ] || return 0
    script=$(blocks_that_draw "$1" "$links")
    work=$(mktemp -d "$scratch/page.XXXXXX")
    mkdir "$work/build"
    ln -s "$program" "$work/build/enfilade"
    cp -R scenes doc "$work"
    chmod -R u+w "$work"
    if ! (cd "$work" && PATH=$work/build:$PATH sh -ec "$script") >"$scratch/log" 2>&1 </dev/null; then
        cat "$scratch/log" >&2
        fail "a command of $1 failed"
    fi
    for link in $links; do
        drawn=$work/${link##*/} picture=$(dirname "$1")/$link
        [ -f "$drawn" ] || fail "the commands of $1 do not write ${link##*/}"
        if ! cmp -s "$drawn" "$picture"; then
            cp "$drawn" "$picture.part"
            mv "$picture.part" "$picture"
            echo "redrew ${picture#./}"
        fi
        echo "${link##*/}" >>"$scratch/drawn"
    done
}

cd "$top"
: >"$scratch/drawn"
pages=${*:-README.md $(find doc -name '*.md' | sort)}
for page in $pages; do
    redraw "$page"
done
[ $# -eq 0 ] || exit 0
missed=$(find doc -name '*.png' | sed 's|.*/||' | grep -vxFf "$scratch/drawn" | xargs)
[ -z "$missed" ] || fail "no page draws $missed"
