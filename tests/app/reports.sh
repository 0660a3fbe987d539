#!/bin/sh
# enfilade info and enfilade bench, as text and as JSON.
. "$(dirname "$0")/common.sh"
need_tools jq iconv
write_room

check "info" on_room info
check "the size" grep -q '4.00 m wide, 3.00 m high, 4.00 m deep' out
check "the triangles" grep -Eq '^triangles +10 ' out

check "info --json" on_room info --json --units ft --camera 0,0.5,0,-45,10
check "one cell" holds '.triangles == 10 and (.cells | length) == 1 and .portals == []'
check "metres" holds '.min == [-0.6096, 0, -0.6096] and .max == [0.6096, 0.9144, 0.6096]'
check "the units" holds '.units == "ft" and .units_guessed == false'
check "the camera" holds '.camera | .position == [0, 0.5, 0] and .yaw == -45 and .pitch == 10'

check "the built-in house" run info --json
check "its rooms" holds '(.cells | length) >= 6 and all(.cells[]; .name | length > 0)'
check "portals join named cells" holds '[.portals[] | .from, .to] - [.cells[].name] == []'
check "outlines are points" holds '[.portals[].outline[] | length] | unique == [3]'
check "a triangular window" holds 'any(.portals[]; .outline | length == 3)'

# Quotes and control characters, good UTF-8, then Latin-1, an overlong form and a surrogate.
name=$(printf 'a"b\\c\td\001 \303\251\360\237\217\240 \351 \300\257 \355\240\200.obj')
sed 's/room.mtl/lost.mtl/' room.obj >"$name"
check "an awkward name" run info "$name" --json
check "gives UTF-8" iconv -f UTF-8 -t UTF-16 -o /dev/null out
check "and stays text" holds '.scene ==
    "a\"b\\c\td\u0001 \u00e9\ud83c\udfe0 \ufffd \ufffd\ufffd \ufffd\ufffd\ufffd.obj"'
check "a problem is listed" holds 'any(.warnings[]; contains("lost.mtl"))'
check "and is a warning" grep -aq 'warning: .*lost.mtl' err

check "bench" on_room bench --path turn.path
check "its frames" grep -Eq '^frames +4 at 32x24' out

check "bench --json" on_room bench --json --path turn.path --frames 1:4 --isa scalar --threads 3
check "what was asked" holds '.frames == 3 and .isa == "scalar" and .threads == 3'
check "times in order" holds '0 < .mean_ms and .mean_ms <= .p99_ms and .p99_ms == .max_ms'
check "the costs" holds '.prepare_ms > 0 and .peak_rss_mb > 0'
check "the triangles" holds '.mean_triangles > 0 and .mean_triangles <= 10'

check "bench with one view" run bench --json --size 32x24
check "has one frame, and names its kernels" holds '.frames == 1 and .isa != "auto"'

finish
