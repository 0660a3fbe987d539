#!/bin/bash
# Runs one target under libFuzzer. Its corpus and findings stay in WORK/TARGET, so that the next run
# goes on from there. Further arguments are libFuzzer's: flags, or inputs to run once.
#
# usage: run.sh FUZZER WORK TARGET [ARGUMENT...]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
fuzzer=$1 work=$2/$3
export FUZZ_TARGET=$3 FUZZ_FOLDER
shift 3
mkdir -p "$work/corpus" "$work/findings"
FUZZ_FOLDER=$(mktemp -d)
trap 'rm -rf "$FUZZ_FOLDER"' EXIT
bash "$here/words.sh" "$FUZZ_TARGET" >"$work/words"
corpus=("$work/corpus" "$here/inputs/$FUZZ_TARGET")
[ ! -f "${1:-}" ] || corpus=()
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}
"$fuzzer" -dict="$work/words" -artifact_prefix="$work/findings/" -max_len=4096 -len_control=50 \
    -timeout=0 -report_slow_units=1000000 -print_final_stats=1 "$@" "${corpus[@]}"
