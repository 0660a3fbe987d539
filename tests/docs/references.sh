#!/bin/sh
# All that the docs name exists: links, anchors, paths, flags, targets, functions and quoted code. And
# they name every flag and every page.
# shellcheck source=tests/docs/common.sh
. "$(dirname "$0")/common.sh"

list_flags() {
    grep -Eo -e '--[a-z][a-z0-9]*(-[a-z0-9]+)*' | sort -u
}

link_resolves() {
    case $1 in
    http://* | https://*) return ;;
    '#'*) target=$file ;;
    *) target=$folder/${1%%#*} ;;
    esac
    case $1 in
    *'#'*) awk -f "$here/mentions.awk" "$target" | grep -qxF "anchor ${1#*#}" ;;
    *) [ -e "$target" ] ;;
    esac
}

path_exists() {
    case $1 in .ci/*) [ -d "$top/.ci" ] || return 0 ;; esac # A tarball has none.
    # shellcheck disable=SC2086 # It may be a pattern.
    set -- "$top"/$1
    [ -e "$1" ]
}

# sources_ending_in NAME...: their full paths.
sources_ending_in() {
    for ending; do
        grep -e "/$ending\$" sources
    done
}

source_exists() {
    [ -n "$(sources_ending_in "$1")" ]
}

flag_exists() {
    grep -qxF -e "$1" -e "--${1#--no-}" -e "--with-${1#--without-}" -e "--enable-${1#--disable-}" \
        known-flags
}

# The source files that the open page names.
page_sources() {
    # shellcheck disable=SC2046 # The names have no blanks.
    sources_ending_in $(mentions source; mentions path; mentions link | sed 's|^\(\.\./\)*||')
}

# function_exists NAME [FILE...]: it is defined or declared there, and not merely called. A public
# one needs no file.
function_exists() {
    name=$1
    shift
    grep -qxF "$name" foreign public && return
    if [ $# -gt 0 ]; then
        sources_ending_in "$@"
    else
        page_sources
    fi >candidates
    tr '\n' '\0' <candidates | xargs -0 grep -Eq "(^([A-Za-z#][^(=]*[ *])?|function )$name\(" /dev/null
}

# has_lines QUOTE FILE: in that order, and with nothing between them but at a line `...`.
has_lines() {
    awk '{ $1 = $1 }
        $0 == "" { next }
        NR == FNR && $0 == "..." { count++; next }
        NR == FNR { pieces[count + 0] = pieces[count + 0] $0 "\n"; next }
        { text = text "\n" $0 }
        END {
            text = text "\n"
            for (i = 0; i <= count; i++) {
                if (!(start = index(text, "\n" pieces[i])))
                    exit 1
                text = substr(text, start + length(pieces[i]))
            }
        }' "$1" "$2"
}

is_quoted_truly() {
    blocks c "$1" >quote
    page_sources >candidates
    while read -r candidate; do
        has_lines quote "$candidate" && return
    done <candidates
    return 1
}

# check_each KIND COMPLAINT COMMAND...: the command gets each mention, as its last words.
check_each() {
    mentions "$1" >items
    complaint=$2
    shift 2
    while read -r first rest; do
        # shellcheck disable=SC2086 # The rest is a list of words.
        check "$page: $complaint" "$@" "$first" $rest
    done <items
}

is_public() {
    grep -qxF "$1" public
}

find "$top/src" "$top/raster" "$top/tests" "$top/doc" "$top/scenes" -type f >sources
cat "$top"/src/enfilade*.h "$top/raster/raster.h" | grep -Eo '\b(enf|ras|ENF|RAS)_\w+' | sort -u >public
entries foreign.txt >foreign
"$ENFILADE" --help >overview
for command in $(sed -n 's/^  enfilade \([a-z][a-z]*\) .*/\1/p' overview); do
    "$ENFILADE" "$command" --help
done | cat overview - | sed 's/--no-NAME//' | list_flags >own-flags
sh "$top/configure" --help | cat - own-flags foreign | list_flags >known-flags

for page in $pages; do
    open_page "$page"
    check_each link "a link leads nowhere" link_resolves
    check_each path "no such path" path_exists
    check_each source "no such source file" source_exists
    check_each flag "no such flag" flag_exists
    check_each target "no such target" has_target
    check_each public "not in the public headers" is_public
    check_each function "no such function there" function_exists
    for number in $(block_numbers c); do
        check "$page: C that is in no file which it names" is_quoted_truly "$number"
    done
    case $page in doc/lessons/*) ;; *) mentions flag >>documented ;; esac
    mentions link | sed 's/#.*//; s|.*/||' >>linked
done

if [ $# -eq 0 ]; then
    check "the help lists flags" grep -qx -e --hash own-flags
    while read -r flag; do
        check "the manual lacks a flag" grep -qxF -e "$flag" documented
    done <own-flags
    for page in $pages; do
        check "no link leads to $page" grep -qxF "${page##*/}" linked
    done
fi
finish
