#!/bin/sh
# Every output of every command: on a full disk, a closed pipe, an interrupt, and odd kinds of file.
# shellcheck disable=SC2086 # each of the commands below is several words
. "$TEST_SOURCE_DIR/tests/app/common.sh"

write_room
write_closets
write_two_rooms
ROOM="room.obj --units m --up y --size 32x24"
printf '0 1.5 0 0 0\n' >one.path
mkdir to

contents() {
    find to -type f -exec cksum {} + | sort
    find to ! -type f | sort
}

# fails_beyond BLOCKS ARGUMENT...: with no file larger than that, a run fails and changes nothing.
# The message goes through a pipe, since the limit would cut it short in a file. Lines of progress
# may come before it.
fails_beyond() {
    blocks=$1
    shift
    before=$(contents)
    # A block is 512 bytes to sh, but 1024 to bash, which may be running this script.
    # ThreadSanitizer writes a large file of its own as it starts, unless TMPDIR leads nowhere.
    message=$(TMPDIR=nowhere sh -c 'ulimit -f "$0" && exec "$@"' "$blocks" "$ENFILADE" "$@" \
        2>&1 >/dev/null)
    status=$?
    echo "$message" | grep -Ev '^enfilade: (baking|the tour reaches|comparing|timing)' >err
    is_one_line_error $status "File too large" && [ "$(contents)" = "$before" ]
}

each_output() {
    "$@" render $ROOM -o to/a.png
    "$@" render $ROOM --path turn.path -o to/f%d.ppm
    "$@" convert $ROOM to/a.sce
    "$@" convert $ROOM to/a.glb
    "$@" convert $ROOM to/a.gltf
    "$@" bake closets.sce to/b.sce --quality draft
    "$@" generate to/c.sce --rooms 2
    "$@" info $ROOM --plan to/a.svg
    "$@" info rooms.sce --tour --write-path to/a.path
    "$@" experiment $ROOM --path one.path --passes 1 -o to/results
}

a_full_disk_changes_nothing() {
    each_output check "no room, and nothing earlier" fails_beyond 0
    each_output check "room" run
    each_output check "no room, and an earlier output" fails_beyond 0
    # In each of these the first file fits, and a later one does not.
    printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >triangle.obj
    check "a pair stays a pair" fails_beyond 1 convert triangle.obj --units m --up y to/a.gltf
    check "an experiment's files stay a set" \
        fails_beyond 3 experiment $ROOM --path turn.path --frames 1:2 --passes 1 -o to/results
}

fails_on_full() {
    "$ENFILADE" "$@" >/dev/full 2>err
    is_one_line_error $? "standard output: No space left"
}

fails_on_closed() {
    "$ENFILADE" "$@" <&- >&- 2>err
    is_one_line_error $? "standard output: Bad file descriptor"
}

# Descriptor 4 is a pipe whose only reader has gone.
fails_on_gone() {
    "$ENFILADE" "$@" >&4 2>err
    is_one_line_error $? "standard output: Broken pipe"
}

a_lost_result_is_an_error() {
    mkfifo gone
    exec 3<>gone
    exec 4>gone 3<&-
    for way in full closed gone; do
        [ $way != full ] || [ -c /dev/full ] || continue
        for arguments in --version --help "render $ROOM -o -" "render $ROOM --hash" \
            "info $ROOM --json" "bench $ROOM --path one.path" "convert $ROOM whole.glb" \
            "generate whole.sce --rooms 2" "compare to/a.png to/f1.ppm"; do
            check "standard output is $way" fails_on_$way $arguments
        done
    done
    exec 4>&-
    "$ENFILADE" render room.obj --size 32x24 -o quiet.ppm <&- 2>&-
    check "with no standard error a picture is still drawn" [ $? -eq 0 ]
    run render room.obj --size 32x24 -o loud.ppm
    check "and holds no message" cmp quiet.ppm loud.ppm
}

has_temporary() {
    set -- film/*.part
    [ -e "$1" ]
}

# stops_cleanly SIGNAL: the signal comes while a temporary file exists. A job in the background
# ignores SIGINT unless env puts that right.
stops_cleanly() {
    rm -rf film && mkdir film
    env --default-signal=INT "$ENFILADE" render $ROOM --size 1500x1500 --threads 3 \
        --path long.path -o film/f%d.png &
    while kill -0 $! 2>/dev/null; do
        has_temporary || continue
        kill -STOP $!
        has_temporary && kill -"$1" $! && kill -CONT $! && break
        kill -CONT $!
    done
    wait $! 2>/dev/null
    [ $? -gt 128 ] && ! has_temporary
}

an_interrupt_leaves_no_temporary_file() {
    env --default-signal=INT true 2>/dev/null || return
    yes '0 1.5 0 0 0' | head -n 200 >long.path
    check "SIGINT" stops_cleanly INT
    check "SIGTERM" stops_cleanly TERM
}

odd_files_are_respected() {
    run render $ROOM -o plain.png
    mkdir far folder.png
    ln -s far/new.png dangling.png
    run render $ROOM -o dangling.png
    check "a link leads to a new file" cmp far/new.png plain.png
    ln -s far/new.sce dangling.sce
    run convert $ROOM dangling.sce
    check "and so does the link to a pair" run info far/new.sce
    ln -s loop.png loop.png
    refuses "loop.png: cannot write" render $ROOM -o loop.png
    refuses "folder.png: cannot write: Is a directory" render $ROOM -o folder.png
    if [ -c /dev/full ]; then
        ln -s /dev/full full.png
        refuses "full.png: cannot write: No space left" render $ROOM -o full.png
    fi
    mkfifo pipe.png
    cat pipe.png >piped.png &
    run render $ROOM -o pipe.png
    wait
    check "a pipe gets the picture" cmp piped.png plain.png
    echo "earlier" >log
    ln -s /dev/stdout stdout.svg
    "$ENFILADE" info $ROOM --plan stdout.svg >>log
    check "/dev/stdout adds to what is there" [ "$(grep -c '^earlier\|</svg>\|^problems' log)" -eq 3 ]
    chmod 600 plain.png
    run render $ROOM -o plain.png
    check "a private file stays private" [ -n "$(find plain.png -perm 600)" ]
    check "a name may be as long as any" run render $ROOM -o "$(printf '%0251d' 0).png"
    chmod 400 plain.png
    check "a read-only file is replaced" run render $ROOM -o plain.png
    check "and stays read-only" [ -n "$(find plain.png -perm 400)" ]
}

sources_are_spared() {
    echo 'Model { file = "closets.sce" }' >outer.sce
    before=$(cksum closets.sce room.obj room.mtl)
    refuses "changed by hand" bake outer.sce closets.sce
    refuses "would be lost" info $ROOM --tour --write-path room.mtl
    refuses "would be lost" info $ROOM --tour --write-path room.obj
    check "they are as they were" [ "$(cksum closets.sce room.obj room.mtl)" = "$before" ]
    check "a scene as it was saved may be saved again" run convert to/a.sce to/a.sce
    check "and needs no copy" [ ! -e to/a-original1.sce ]
}

# keeps ORIGINAL COPY ARGUMENT...
keeps() {
    cat "$1" >as-it-was
    copy=$2
    shift 2
    check "convert $* works" run convert "$@"
    check "and keeps what it replaces" cmp -s as-it-was "$copy"
}

convert_keeps_a_source_that_it_replaces() {
    keeps closets.sce closets-original1.sce outer.sce closets.sce
    drawn=$("$ENFILADE" render closets.sce --size 32x18 --hash)
    echo '# by hand' >>closets.sce
    keeps closets.sce closets-original2.sce closets.sce closets.sce --rooms found
    check "the copy still has its pack" \
        [ "$("$ENFILADE" render closets-original2.sce --size 32x18 --hash)" = "$drawn" ]
    # A build without Assimp cannot read it.
    ! run info to/a.glb || keeps to/a.glb to/a-original1.glb to/a.glb to/a.glb
}

a_full_disk_changes_nothing
a_lost_result_is_an_error
an_interrupt_leaves_no_temporary_file
odd_files_are_respected
sources_are_spared
convert_keeps_a_source_that_it_replaces
finish
