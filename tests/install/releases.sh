#!/bin/sh
# The headers still declare each function of each release, with the same types. A release's list in
# releases/ is what functions.sh printed for its headers, and never changes.
. "$(dirname "$0")/../app/common.sh"

# Naming a function fails if it has gone, and declaring it again fails if it has changed.
still_declared() {
    {
        sed 's/.*/#include "&"/' "$TEST_BUILD_DIR/tests/install/headers.list"
        echo 'void name_each(void) {'
        sed -E 's/^[^(]*[ *]([a-z0-9_]+)\(.*/(void)\1;/' "$1"
        echo '}'
        cat "$1"
    } >release.c
    # shellcheck disable=SC2086 # The compiler may be several words.
    [ -s "$1" ] && ${TEST_CC:-cc} -std=c11 -I"$TEST_SOURCE_DIR" -fsyntax-only release.c
}

for list in "$TEST_SOURCE_DIR"/tests/install/releases/*; do
    check "the functions of release ${list##*/}" still_declared "$list"
done

run --version
previous=$(grep -Eo '^[0-9]+\.[0-9]+\.[0-9]+' "$TEST_SOURCE_DIR/ChangeLog" |
    grep -vxF "$(cut -d ' ' -f 2 out)" | head -n 1)
check "the release before this one has its list" \
    test -f "$TEST_SOURCE_DIR/tests/install/releases/$previous"
finish
