#!/bin/sh
# Rooms and doors on the command line, and the plans that info draws of them.
. "$(dirname "$0")/common.sh"
need_tools jq
write_house
write_two_rooms

# marks COUNT CLASS: plan.svg has so many elements of the class.
marks() {
    [ "$(grep -c "class=\"$2\"" plan.svg)" -eq "$1" ]
}

hash_of() {
    "$ENFILADE" render house.obj --units m --up y --size 64x48 --hash "$@"
}

check "a bare model" run info house.obj --json --plan plan.svg
check "has its rooms found" holds '.rooms_found and (.cells | length) == 4'
check "and one door, in the wall" holds '.doors == 1 and .gaps == 0 and
    ([.portals[] | select(.is_door) | .outline[][0] - 4 | fabs < 0.2] | length > 2 and all)'
check "no progress bar off a terminal" test "$(tr -cd '\r' <err | wc -c)" -eq 0
check "the plan has two floors" marks 2 caption
check "the upper at its height" grep -q '>Floor at 2.80 m<' plan.svg
check "three rooms" marks 3 name
check "the door" marks 1 'line door'
check "the window" marks 1 'line window'
check "and the stairwell on both floors" marks 2 'line level'
check "on one thread" run info house.obj --threads 1 --plan again.svg
check "the plan is the same" cmp plan.svg again.svg
check "and the text tells of the rooms" grep -Eq '^rooms +found' out
check "and of the door" grep -Eq '^doors +1$' out

check "--rooms named" run info house.obj --json --rooms named
check "leaves one cell" holds '(.rooms_found | not) and (.cells | length) == 1 and .doors == 0'
check "--rooms found" run info rooms.sce --json --rooms found
check "overrules the file" holds '.rooms_found'

for place in far:0.3 close:3.2; do
    for doors in as-modelled open near; do
        hash_of --camera "${place#*:},1.6,2,-90,0" --doors "$doors" >"${place%:*}-$doors"
    done
done
hash_of --camera 3.2,1.6,2,-90,0 >default
check "doors are as modelled by default" cmp default close-as-modelled
check "--doors open shows more" differ far-open far-as-modelled
check "--doors near leaves a far door shut" cmp far-near far-as-modelled
check "and opens a close one" differ close-near close-as-modelled

cp rooms.sce 'a<b&c.sce'
check "named rooms" run info 'a<b&c.sce' --plan plan.svg
check "are reported so" grep -Eq '^rooms +named' out
check "and drawn" marks 2 name
check "with their arch" marks 1 'line opening'
check "a title stays text" grep -qF '>a&#60;b&#38;c.sce<' plan.svg

printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >shard.obj
check "what is no building" run info shard.obj --plan plan.svg
check "gets one drawing" marks 1 caption
check "with its section" marks 1 'line wall'

refuses "absent/plan.svg" info rooms.sce --plan absent/plan.svg

finish
