#!/bin/sh
# enfilade convert: the files that it leaves, also when it fails.
. "$(dirname "$0")/common.sh"
need_tools jq
write_room
write_two_rooms

# convert IN OUT ARGUMENT...
convert() {
    from=$1 to=$2
    shift 2
    run convert "$from" "$to" "$@"
}

# draws_as SCENE HASHES ARGUMENT...
draws_as() {
    scene=$1 hashes=$2
    shift 2
    run render "$scene" --hash --size 64x48 "$@" && [ -s out ] && cmp -s out "$hashes"
}

# has_files FOLDER COUNT
has_files() {
    [ "$(find "$1" ! -type d | wc -l)" -eq "$2" ]
}

mkdir saved again
run render room.obj --units m --up y --hash --size 64x48 --path turn.path && mv out room.hashes
run render rooms.sce --hash --size 64x48 --path walk.path && mv out rooms.hashes

check "a model" convert room.obj saved/a.sce --units m --up y
check "a text and a pack" has_files saved 2
check "the same pixels" draws_as saved/a.sce room.hashes --path turn.path
check "on one thread" convert room.obj again/a.sce --units m --up y --threads 1
check "the same bytes" diff -r saved again
check "onto itself" convert saved/a.sce saved/a.sce
check "still the same bytes" diff -r saved again

# The limit on a file's size stops the pack of the built-in house.
(ulimit -f 64 && run convert -o saved/a.sce)
check "a failed write" is_one_line_error $? "cannot write"
check "leaves the earlier pair, and nothing else" diff -r saved again
refuses "absent.obj" convert absent.obj -o saved/a.sce
check "so does a failed load" diff -r saved again

check "over an earlier output" convert rooms.sce saved/a.sce
check "says what it saved" grep -qx 'saved/a.sce: 2 cells, 1 portal' out
check "whose pack is gone" has_files saved 2
check "the new pixels" draws_as saved/a.sce rooms.hashes --path walk.path

cp saved/a.sce saved/copy.sce
check "beside a copy of the text" convert room.obj saved/a.sce --units m --up y
check "which keeps its pack" draws_as saved/copy.sce rooms.hashes --path walk.path

ln -s again/a.sce link.sce
check "through a link" convert rooms.sce link.sce
check "the pack is beside the file" has_files again 2
check "and is found from the link" draws_as link.sce rooms.hashes --path walk.path

check "an odd name" convert rooms.sce 'K"ü che\.SCE'
check "opens" draws_as 'K"ü che\.SCE' rooms.hashes --path walk.path

sed 's/^Cell study {/Cell study { label = "Reading room"/' again/a.sce >again/edited.sce
check "an edited text" run info again/edited.sce --json
check "shows the edit" holds '[.cells[].name] == ["hall", "Reading room"]'

for pack in again/*.pack; do
    head -c 100 "$pack" >short && mv short "$pack"
    refuses "cut short" info again/a.sce
    rm "$pack"
    refuses "cannot find the pack" info again/a.sce
done

mkdir gltf
check "glTF" convert rooms.sce gltf/rooms.gltf
cp gltf/rooms.gltf out
check "rooms" holds '[.nodes[].name | select(endswith("-room"))] == ["hall-room", "study-room"]'
check "a portal" holds 'any(.nodes[]; .name == "study*0-portal" and has("mesh"))'
check "aligned views" holds 'all(.bufferViews[]; .byteOffset % 4 == 0 and .byteLength > 0)'
check "bounds" holds 'all(.accessors[.meshes[].primitives[].attributes.POSITION]; .min and .max)'
check "no empty arrays" holds 'all(.. | arrays; length > 0)'
check "its binary" holds ".buffers[0].byteLength == $(wc -c <"gltf/$(jq -r '.buffers[0].uri' out)")"
check "binary glTF" convert rooms.sce gltf/rooms.glb
check "is one file" has_files gltf 3

refuses "follows" convert rooms.sce a.sce b.sce
refuses "needs a file to write" convert room.obj
refuses ".sce, .glb or .gltf" convert room.obj -o room.txt
refuses "absent/a.sce: cannot write" convert rooms.sce -o absent/a.sce
mkdir -p folders/a.sce
refuses "folders/a.sce: cannot write" convert rooms.sce -o folders/a.sce
check "leaves no pack" has_files folders 0

finish
