#!/bin/sh
# --tour without a display, and what info says of the kinds of portal.
. "$(dirname "$0")/common.sh"
need_tools jq
write_two_rooms

tour() {
    tour_command=$1
    shift
    run "$tour_command" rooms.sce --tour --tour-rate 5 --size 32x24 "$@"
}

check "render draws a tour" tour render --hash --write-path tour.path
check "and counts its rooms" grep -q 'the tour reaches 2 of 2 rooms' err
mv out toured
frames=$(wc -l <toured)
check "it enters the study" awk '$3 < -0.1 { found = 1 } END { exit !found }' tour.path
check "its file is played" run render rooms.sce --path tour.path --doors near --size 32x24 --hash
check "with the same pixels" cmp out toured
tour render --hash --frames 2:4
check "--frames cuts it" test "$(cat out)" = "$(sed -n 3,4p toured)"
tour bench --json
check "bench times it" holds ".frames == $frames"
echo 'Viewer.velocity = 0.4' >slow.ini
tour bench --json --settings slow.ini
check "a slower one is longer" holds ".frames > $frames"
tour render -o one.png
check "it does not fit one file" grep -q "names one file for $frames frames" err

sed 's/Portal arch {/& open = no/' "$TEST_SOURCE_DIR/scenes/two-rooms.sce" >rooms.sce
check "a closed portal is no error" tour info --json
check "but the room behind it is named" grep -q 'the tour finds no way to study' err
check "and info has it" holds '.portals[0] | .is_closed and .kind == "two-way"'

while read -r name filter; do
    run info "$TEST_SOURCE_DIR/scenes/$name.sce" --json
    check "info on $name" holds "$filter"
done <<END
one-way any(.portals[]; .kind == "one-way" and (.is_closed | not))
facing-mirrors .mirrors == 2 and .teleports == 0 and .screens == 0
teleport .teleports > 0 and .mirrors == 0
screen .screens > 0 and .teleports == 0
END
run info "$TEST_SOURCE_DIR/scenes/facing-mirrors.sce"
check "the text counts mirrors" grep -qx 'mirrors    2' out

finish
