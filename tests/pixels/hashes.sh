#!/bin/sh
# The program gives the committed hashes. .ci/matrix asks the same of other compilers and machines.
# shellcheck source=../app/common.sh
. "$TEST_SOURCE_DIR/tests/app/common.sh"

cp "$TEST_SOURCE_DIR/tests/pixels/hashes.txt" committed
sh "$TEST_SOURCE_DIR/tests/pixels/replay.sh" "$ENFILADE" >drawn
if grep -q 'lacks stb_image' drawn; then
    echo "skipped the JPEG texture: this build lacks stb_image"
    for list in committed drawn; do
        sed '/^\$ render photograph.sce/,/^$/d' $list >rest && mv rest $list
    done
fi
check "the list of hashes" diff -U2 committed drawn
finish
