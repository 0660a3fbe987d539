#!/bin/sh
# functions.sh HEADER...: prints the public functions that these headers declare, one to a line.
set -eu

# shellcheck disable=SC2086 # The compiler may be several words.
text=$(printf '#include "%s"\n' "$@" | ${TEST_CC:-cc} -std=c11 -E -P -)
printf '%s\n' "$text" | tr '\n;' ' \n' |
    sed -E 's/ +/ /g; s/^ //; s/_Bool/bool/g' |
    grep -E '^[A-Za-z0-9_ *]+[ *](enf|ras)_[a-z0-9_]+\(.*\)$' | grep -v '^typedef ' |
    sed 's/$/;/' | LC_ALL=C sort -u
