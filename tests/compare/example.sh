#!/bin/sh
# The worked example, used as its first comment says, and then on a scene whose chair has moved.
example=$PWD/doc/examples/golden
. "$(dirname "$0")/common.sh"
unset CK_RUN_SUITE CK_RUN_CASE CK_VERBOSITY UPDATE_GOLDENS
write_studies

# has_failures COUNT SCENE
has_failures() {
    "$example" "$2" goldens >out
    [ $? -eq $(($1 > 0)) ] && grep -q "Checks: 4, Failures: $1, Errors: 0" out
}

check "no golden images yet" has_failures 2 study.sce
check "it says so" grep -q "study.png: the golden image is missing" out
check "accepting them" env UPDATE_GOLDENS=1 "$example" study.sce goldens
check "now it passes" has_failures 0 study.sce
check "the command draws the same" run render study.sce --size 320x180 --reference goldens/study.png
UPDATE_GOLDENS=0 "$example" moved.sce goldens >out
check "UPDATE_GOLDENS=0 accepts nothing" has_failures 0 study.sce
check "a moved chair fails, in colour and depth" has_failures 2 moved.sce
check "and leaves its pictures" test -s goldens/study.actual.png -a -s goldens/study-depth.diff.png
check "moved back, it passes" has_failures 0 study.sce
check "and they go" test "$(echo goldens/*)" = "goldens/study-depth.png goldens/study.png"

finish
