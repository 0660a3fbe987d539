#!/bin/bash
# Prints a target's dictionary for libFuzzer. Keywords are taken from the readers' own strings, so
# that a new one is fuzzed from the day that it is added.
#
# usage: words.sh TARGET
set -euo pipefail
cd "$(dirname "$0")/../../src"

words() {
    printf '"%s"\n' "$@"
}

# The short strings in these files, as they are and in a form that sed makes of them.
keywords() {
    local form=$1
    shift
    grep -ohE '"[-#A-Za-z0-9][-.:;,#/!?_A-Za-z0-9]{0,40}"' "$@" | grep -v '\.h"' | sort -u |
        sed -E "p; s/\"(.*)\"/\"$form\"/"
}

text() {
    words ' 0' ' -0' ' -1' ' 0.001' ' 1e-9' ' 1e-320' ' 1e6' ' 1e9' ' 3e38' ' 1e300' ' -1e300' \
        ' 65536' ' 2147483648' ' 4294967295' ' 18446744073709551616' nan inf 1,5 \
        '\x0d\x0a' '\xef\xbb\xbf' '\xff\xfe' '\xfe\xff' '\xc2\xa0' '\xe2\x88\x92' '\xf0\x9f\x8f\xa0'
}

# Counts, floats and doubles at their limits.
binary() {
    words '\x00\x00\x00\x00' '\x01\x00\x00\x00' '\x00\x08\x00\x00' '\x00\x40\x00\x00' \
        '\xff\xff\x00\x00' '\xff\xff\xff\x7f' '\xff\xff\xff\xff' '\x00\x00\x80\x3f' \
        '\x00\x00\x80\x7f' '\x00\x00\xc0\x7f' '\xff\xff\x7f\x7f' '\x00\x24\x74\x49' \
        '\x00\x00\x00\x00\x00\x00\xf8\x7f' '\xff\xff\xff\xff\xff\xff\xef\x7f' \
        '\x01\x00\x00\x00\x00\x00\x00\x00'
}

case $1 in
sce)
    text
    keywords ' \1 = ' formats/sce/schema.c
    keywords '\\\\"\1\\\\"' formats/sce/schema.c
    words ' { }' ' = [' '[0 0]' '[0 0 0]' ' = yes' ' = no' '\"#80ff0080\"' '\"part.sce\"' \
        '\"scene.sce\"' '\"chair.obj\"' '\"cloth.ppm\"' '\\x{0a}' '\x0a=====\x0a'
    ;;
obj)
    text
    keywords '\\x0a\1 ' formats/obj/*.c
    words '\x0af 1 2 3' '\x0av 0 0 0' '/1/1' '//' '\\\x0a' model.mtl cloth.ppm '\x0a=====\x0a'
    ;;
path)
    text
    keywords '\1;' formats/{path_columns,sheet}.c
    words '# Enfilade path version ' '0 0 0 0 0\x0a' '\"'
    ;;
settings)
    text
    keywords '\\x0a\1 = ' app/{options,paper_keys,words,values}.c
    words '[render]' '[bench]' '[options]' '[Viewer]' 'output = ' 'version = ' ' // ' '#204060'
    ;;
import)
    text
    keywords '\\\\"\1\\\\":' -r formats/assimp
    words -room -portal '*1' '{}' '[]' '[0,0,0]' true null '\\u0041' '\x0a=====\x0a'
    ;;
image)
    binary
    words IHDR PLTE IDAT IEND tRNS gAMA sBIT bKGD iCCP zTXt acTL P1 P2 P3 P4 P5 P6 ' 65535' '\x0a#'
    ;;
raster) # the notable floats of targets/raster.c
    for number in {0..15}; do
        printf '"\\x7c\\x%02x"\n' "$number"
    done
    binary
    ;;
*) binary ;;
esac
