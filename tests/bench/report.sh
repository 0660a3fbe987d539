#!/bin/sh
# The report of `make bench` does its sums and marks what is missed. The measurements are made up.
. "$(dirname "$0")/../app/common.sh"
scripts=$TEST_SOURCE_DIR/tests/bench

cat >places <<END
0x00a1
gather
/src/enfilade/raster/lanes/avx2.h:1
shade_batch
/src/enfilade/raster/vector/surface.c:2 (discriminator 3)
0x00b2
draw_blended
../raster/tile.c:4
0x00c3
raster_draw_tile
../raster/tile.c:5
0x00d4
??
??:0
0x00e5
wait_for
../raster/pool.c:6
0x00f6
surprise
../raster/novel.c:7
0x0107
runner_draw
../tests/bench/runner.c:8
END

tr ';' '\t' >facts <<END
model;home;one|two
enfilade;1.0;avx512;2;1280x720
race;portals;on;asked;1;13
race;portals;on;avx2;2;13
race;portals;on;single;1.9;20
race;portals;on;sse2;21;20
model;home;three
race;portals;on;asked;2;20
race;frustum;off;asked;2;20
model;manor;manor
walk;portals;4;2;7;2;5;0
walk;warm;4;2.08;4;2;4;0
walk;cold;4;2.2;4;2;4;9
error;0;inf;inf;0
model;palace;palace
walk;portals;1;2;2;2;2;0
walk;warm;1;1;2;2;2;0
walk;cold;1;1;2;2;2;9
error;5;36;34;17
profile;portals;on;10;0.5
stack;a1;c3;107
stack;a1;c3
stack;a1;b2
stack;d4;e5
stack;f6;c3
stack;d4;107
END

awk -v places=places -f "$scripts/stages.awk" facts | awk -f "$scripts/report.awk" >out

has_row() {
    grep -qxF -- "$1" out && return
    cat out
    return 1
}

check "met" has_row '| one\|two | portals | 1.00 | 13.00 | 13.00x | 12x |'
check "missed" has_row '| three | portals | 2.00 | 20.00 | **10.00x missed** | 12x |'
check "by the work" has_row '| three | frustum, occlusion off | 2.00 | 20.00 | 10.00x | 6x |'
check "together" has_row '| homes together | portals | 1.50 | 16.50 | **11.00x missed** | 12x |'
check "AVX2" has_row '| one\|two | portals | 2.00 | 13.00 | **6.50x missed** | 8x | 50% |'
check "SSE2" has_row '| one\|two | portals | 21.00 | 20.00 | **0.95x missed** | 1x |'
check "threads" has_row '| one\|two | portals | 1.90 | 1.00 | 1.90x | 1.8x |'
check "slowest" has_row '| manor | portals | 4 | **3.50x missed** | 2.50x | 3x |'
check "auto" has_row \
    '| manor | 2.00 | 2.08 | 2.20 | 1.04x | **1.10x missed** | 1.05x | 0 and 9 | exact | exact |  |'
check "its error" grep -qF '| 36.0 | **34.0 missed** at 17 | 35 dB |' out
none='0.00 (0%)' fifth='2.00 (20%)'
check "stages" has_row "| palace | portals | $none | $none | $none | $none | 4.00 (40%) | $fifth \
| $none | $fifth | $fifth | 10.00 | 0.50 |"
check "an unknown source" has_row 'Other: raster/novel.c.'
check "the count" has_row '7 of 19 figures miss their targets.'

finish
