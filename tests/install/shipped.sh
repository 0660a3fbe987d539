#!/bin/sh
# Every file that git tracks goes into the tarball, but those that serve only the repository.
. "$(dirname "$0")/../app/common.sh"
need_tools git
[ -e "$TEST_SOURCE_DIR/.git" ] || skip "the source is not a git checkout"

# The list holds files, folders and patterns, relative to the source or to the build.
source_from_build=$(sed -n 's/^srcdir = //p' "$TEST_BUILD_DIR/Makefile")
cd "$TEST_SOURCE_DIR" || exit 99
while read -r entry; do
    # shellcheck disable=SC2086 # It may be a pattern.
    printf '%s\n' ${entry#"$source_from_build"/}
done <"$TEST_BUILD_DIR/tests/install/shipped.list" | xargs sh -c 'find "$@" ! -type d' find |
    sort -u >"$scratch/shipped"
git -c core.quotePath=false ls-files -- . ':!.ci' ':!.git*' | sort >"$scratch/tracked"
cd "$scratch" || exit 99

comm -23 tracked shipped | sed 's/$/ is in no local.am/' >missing
cat missing
check "git lists the files" grep -qx configure.ac tracked
check "the tarball has them all" test ! -s missing
finish
