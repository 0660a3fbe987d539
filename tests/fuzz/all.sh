#!/bin/bash
# Builds the fuzzer with clang in build/fuzz, and runs targets one after the other. Their corpora and
# findings stay in build/fuzz/work. It ends with status 1 if any target found a fault.
#
# usage: all.sh [SECONDS [TARGET...]]     ten minutes for each of them all, unless given
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
seconds=${1:-600}
shift || true
[ $# -gt 0 ] || set -- "$here"/inputs/*

# Adding 0 to a null pointer, as the end of an empty array, is left alone: C++ and C2y define it.
checks='-fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow'
checks+=' -fno-sanitize=pointer-overflow -fno-sanitize-recover=all'
cd "$here/../.."
[ -f configure ] || autoreconf --install
mkdir -p build/fuzz
cd build/fuzz
[ -f Makefile ] || ../../configure --quiet --disable-shared --without-stb --without-sdl2 \
    CC=clang CFLAGS="-O1 -gline-tables-only $checks"
make -s -j"$(nproc)" config.h
make -s -j"$(nproc)" tests/fuzz/fuzzer

status=0
for target in "${@##*/}"; do
    bash "$here/run.sh" tests/fuzz/fuzzer work "$target" -max_total_time="$seconds" || {
        echo "$target found a fault; its input is in build/fuzz/work/$target/findings" >&2
        status=1
    }
done
exit "$status"
