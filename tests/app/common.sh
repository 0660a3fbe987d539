# What the command-line tests share. They run in an empty folder that is removed afterwards.
# shellcheck shell=sh

: "${ENFILADE:?must name the program to test}"
export LC_ALL=C
passed=0
failed=0
scratch=$(mktemp -d) || exit 99
cd "$scratch" || exit 99

clean_up() {
    cd / && rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 99' HUP INT TERM

skip() {
    echo "skipped $(basename "$0"): $*"
    exit 77
}

need_tools() {
    for tool; do
        command -v "$tool" >/dev/null || skip "$tool is not installed"
    done
}

# check WHAT COMMAND...: the command must succeed.
check() {
    what=$1
    shift
    if "$@"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $what: $*"
    fi
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
    exit
}

# run ARGUMENT...: leaves the program's streams in `out` and `err`, and yields its status.
run() {
    "$ENFILADE" "$@" >out 2>err
}

# is_one_line_error STATUS WORDS: the last run ended as every error must.
is_one_line_error() {
    [ "$1" -eq 2 ] && [ "$(wc -l <err)" -eq 1 ] && grep -qF -- "$2" err && return
    echo "status $1, with: $(cat err)"
    return 1
}

is_refused() {
    words=$1
    shift
    run "$@"
    is_one_line_error $? "$words" && [ ! -s out ]
}

# refuses WORDS ARGUMENT...: status 2, no results, and one line that holds the words.
refuses() {
    check "refused" is_refused "$@"
}

# holds FILTER: standard output was one JSON value, of which the filter is true.
holds() {
    jq --exit-status --slurp "length == 1 and (.[0] | $1)" out >/dev/null
}

# Both files must exist: cmp also fails on a missing one.
differ() {
    [ -s "$1" ] && [ -s "$2" ] && ! cmp -s "$1" "$2"
}

# A room 4 m wide and 3 m high, open to the sky. Its north wall (-z) is red, the west one green, the
# south one blue and the east one yellow. turn.path faces them in that order.
write_room() {
    printf 'newmtl %s\nKd %s\n' north '1 0 0' west '0 1 0' south '0 0 1' east '1 1 0' \
        floor '0.4 0.4 0.4' >room.mtl
    {
        echo 'mtllib room.mtl'
        printf 'v %s\n' '-2 0 -2' '2 0 -2' '2 0 2' '-2 0 2' '-2 3 -2' '2 3 -2' '2 3 2' '-2 3 2'
        printf 'usemtl %s\nf %s\n' north '1 2 6 5' east '2 3 7 6' south '3 4 8 7' west '4 1 5 8' \
            floor '4 3 2 1'
    } >room.obj
    printf '0 1.5 0 %s 0\n' 0 90 180 270 >turn.path
}

# on_room COMMAND ARGUMENT...: a run on the room, small, with nothing left to guess.
on_room() {
    room_command=$1
    shift
    run "$room_command" room.obj --units m --up y --size 32x24 --shading unlit "$@"
}

# house.obj: two storeys of 8 m by 4 m with no names, in metres. On the ground a wall at x = 4 has a
# shut red door, and the room to its east a window and a blue end wall. A stairwell leads up from the
# room to its west.
write_house() {
    printf 'newmtl %s\nKd %s\n' plaster '0.8 0.8 0.8' red '1 0 0' blue '0 0 1' >house.mtl
    awk 'BEGIN { print "mtllib house.mtl" }
        {
            print "o part" NR "\nusemtl " $1
            for (i = 0; i < 8; i++) print "v", $(2 + i % 2), $(4 + int(i / 2) % 2), $(6 + int(i / 4))
            print "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3"
        }' >house.obj <<END
plaster -0.2 8.2 -0.2 0 -0.2 4.2
plaster -0.2 8.2 5.4 5.6 -0.2 4.2
plaster -0.2 0 0 5.4 0 4
blue 8 8.2 0 5.4 0 4
plaster -0.2 8.2 0 5.4 4 4.2
plaster -0.2 5.5 0 5.4 -0.2 0
plaster 6.5 8.2 0 5.4 -0.2 0
plaster 5.5 6.5 0 1 -0.2 0
plaster 5.5 6.5 2 5.4 -0.2 0
plaster 0 8 2.6 2.8 1 4
plaster 2 8 2.6 2.8 0 1
plaster 3.9 4.1 0 2.6 0 1.55
plaster 3.9 4.1 0 2.6 2.45 4
plaster 3.9 4.1 2.05 2.6 1.55 2.45
red 3.98 4.02 0 2.05 1.55 2.45
END
}

# Two rooms, and a slanting walk of 14 frames up to the arch between them. On the way the arch turns
# from an image into geometry.
write_two_rooms() {
    cat "$TEST_SOURCE_DIR/scenes/two-rooms.sce" >rooms.sce # cp would keep a read-only mode
    awk 'BEGIN { for (i = 0; i < 14; i++) print 1.3 - i * 0.1, 1.6, 3.7 - i * 0.25, 25, -10 }' \
        >walk.path
}

# on_walk COMMAND ARGUMENT...: a small run along that walk.
on_walk() {
    walk_command=$1
    shift
    run "$walk_command" rooms.sce --path walk.path --size 64x48 --image-size 32 "$@"
}

# closets.sce: two small, shut rooms far apart, which bake in a moment. The viewer faces a red crate.
write_closets() {
    cat >closets.sce <<END
# Written by hand.
Scene { viewer = Camera { translation = [0.1 1 0.7] rotation = [-35 5 0] } }
Cell near { children = [
    Room { plan = Rectangle { min = [-0.8 -0.8] max = [0.8 0.8] } height = 2 }
    Box { min = [-0.2 0 -0.5] max = [0.2 0.4 -0.1] material = Material { color = "#c0392b" } }
] }
Cell far { children = [ Room { plan = Rectangle { min = [9 0] max = [10 1] } height = 2 } ] }
END
}
