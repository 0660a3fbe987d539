#!/bin/sh
# enfilade generate, as a user calls it.
# shellcheck source=tests/app/common.sh
. "$TEST_SOURCE_DIR/tests/app/common.sh"
need_tools jq

check "generates" run generate tower.sce --rooms 7 --floors 2 --seed 0
check "reports" grep -qxF 'tower.sce: 7 rooms on 2 floors' out
check "describes" run info tower.sce --json
check "has its rooms" holds '.cells | length == 7'
check "has no warnings" test ! -s err

check "takes -o" run generate -o again.sce --seed=0 --floors=2 --rooms=7
check "gives the same bytes" cmp tower.sce again.sce
check "takes the largest seed" run generate other.sce --rooms 7 --floors 2 --seed 4294967295
check "follows the seed" differ tower.sce other.sce

refuses 'needs one file' generate
refuses 'needs one file' generate one.sce -o two.sce
refuses 'from 1 to 20000' generate tower.sce --rooms 0
refuses 'from 1 to 20000' generate tower.sce --rooms found
refuses 'from 1 to 100' generate tower.sce --floors 101
refuses 'from 0 to 4294967295' generate tower.sce --seed 4294967296
refuses 'at least as many rooms' generate tower.sce --rooms 2 --floors 3
refuses 'missing/tower.sce' generate missing/tower.sce
check "spares the old file" cmp tower.sce again.sce
finish
