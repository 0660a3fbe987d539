#!/bin/sh
# The example of a walk moves, shows images at portals, and draws what the command does on its path.
. "$(dirname "$0")/../app/common.sh"

"$TEST_BUILD_DIR/doc/examples/stroll" last.png stroll.path >said
check "it ends well" test $? -eq 0
check "auto used images" grep -q '^[1-9][0-9]* of 60 frames' said
check "the walker moved" test "$(grep -v '^#' stroll.path | sort -u | wc -l)" -eq 60
check "the command draws the same" run render --path stroll.path --frames 59: --size 320x180 \
    --method auto --max-error 4 --doors near --reference last.png
finish
