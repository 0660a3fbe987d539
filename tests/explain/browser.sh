#!/bin/sh
# The pages of `enfilade explain`, in headless Chromium. Arguments name files of checks, by their
# full paths; without any, all are run.
. "$(dirname "$0")/../app/common.sh"

need_tools chromium node timeout
[ $# -gt 0 ] || set -- "$TEST_SOURCE_DIR"/tests/explain/*_checks.js
# The limit only ends a hang.
timeout 600 node "$TEST_SOURCE_DIR/tests/explain/run.js" "$@"
