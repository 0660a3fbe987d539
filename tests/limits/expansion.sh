#!/bin/sh
# Small files that would expand hugely are refused, with a place, before memory or time is spent.
# shellcheck source=caps.sh
. "$TEST_SOURCE_DIR/tests/limits/caps.sh"

viewer='Scene { version = 2 viewer = Camera { translation = [0 0 9] } }'
box='Box { size = 1 }'
square='outline = Rectangle { size = 1 }'

# scene TEXT...: writes a.sce, whose second line is the first text.
scene() {
    printf '%s\n' "$viewer" "$@" "$box" >a.sce
}

# copies COUNT AXIS CHILDREN
copies() {
    case $2 in x) step='2 0 0' ;; z) step='0 0 -2' ;; close) step='0 0 0.00001' ;; esac
    echo "Repeat { count = $1 step = [$step] children = [ $3 ] }"
}

# ---- Nodes ----
scene 'Group { children = ["g0"] }' "$(repeated 40 'Group g@ { children = ["g^" "g^"] }')" "Box g40 { size = 1 }"
beyond 'at most 4000000 nodes, counting every instance' a.sce
check "the place is given" grep -q '^enfilade: a.sce:[0-9]*:[0-9]*: ' err
all=$(repeated 14 '"c@"' | tr '\n' ' ')
scene 'Group { children = ["c0"] }' "$(repeated 14 "Group c@ { children = [$all] }")"
beyond 'nodes that hold each other' a.sce
for depth in 998 999; do
    scene 'Group { children = ["g0"] }' "$(repeated $depth 'Group g@ { children = ["g^"] }')" "Box g$depth { size = 1 }"
    if [ $depth = 998 ]; then within a.sce; else beyond 'may nest at most 1000 deep' a.sce; fi
done

# ---- Triangles ----
scene "$(copies 1000 x "$(copies 100 z 'Sphere { radius = 1 sides = 200 }')")"
beyond 'too many triangles, counting every instance' a.sce
wavy="Curve { steps = 32 points = [$(repeated 64 '[@ 0]' | sed 'n;s/ 0]/ 1]/' | tr '\n' ' ')] }"
ring=$(awk 'BEGIN { for (i = 0; i < 64; i++) printf "[%f %f] ", cos(i * 0.098), sin(i * 0.098) }')
ball='Sphere { radius = 1 sides = 512 }'
scene "$ball $ball" "Sweep { path = $wavy profile = Curve { steps = 32 points = [$ring] } }"
beyond "a.sce:3:1: a scene's solids may have at most 8388608 triangles" a.sce

# ---- Lights and portals ----
scene "$(copies 256 x "$(copies 256 z 'Light {}')")"
within a.sce
scene 'Light {}' "$(copies 256 x "$(copies 256 z 'Light {}')")"
beyond 'at most 65536 lights on one cell' a.sce
scene "$(copies 10000 x 'Light {}')" "$(repeated 500 'Cell {}')"
beyond 'once for each cell' a.sce
scene "Cell { children = [$(copies 128 x "$(copies 256 z "Portal { kind = \"mirror\" $square }")")] }"
within a.sce
scene "Cell { children = [$(copies 129 x "$(copies 256 z "Portal { kind = \"mirror\" $square }")")] }"
beyond 'at most 32768 portals in one cell' a.sce
scene "$(repeated 30 'Cell { children = ["many"] }')" "Group many { children = [$(copies 10000 x "Portal { $square }")] }"
beyond 'at most 262144 portals' a.sce
scene "$(copies 10000 x "$(copies 2 z 'Portal { outline = Ellipse { size = 1 sides = 512 } }')")"
beyond 'corners of portals' a.sce
scene "Cell { children = [$(copies 5000 close "$box Portal { $square }")] }"
beyond 'to tell where they lead' a.sce

# ---- Textures and outlines ----
scene "Box { size = 1 material = Material { texture = Texture { resolution = 2048 layers = [
    $(repeated 64 '"n"')] } } }" 'Noise n { color = "#ff0000" }'
beyond 'a.sce:2:48: this scene paints too much' a.sce
scene "Sheet { outline = Rectangle { size = 9 } holes = [$(repeated 20000 '"hole"')] }" \
    'Ellipse hole { size = 1 sides = 512 }'
beyond 'pairs of corners' a.sce

# ---- Files ----
# layers COUNT TEXT: two files at each level, which both name the two of the next.
layers() {
    level=0
    while [ $level -lt "$1" ]; do
        for side in l r; do
            printf '%s { file = "%s" }\n' "$2" l$((level + 1)).sce "$2" r$((level + 1)).sce >$side$level.sce
        done
        level=$((level + 1))
    done
    echo "$3" | tee l$level.sce >r$level.sce
}
layers 31 Include "$box"
within l0.sce
layers 32 Include "$box"
beyond 'files may nest at most 32 deep' l0.sce
layers 4 Model "$box"
within l0.sce
layers 30 Model "$box"
beyond 'may read at most 10000 files' l0.sce
layers 30 Model "$(copies 1000 x "$(copies 100 z 'Group {}')") $box"
beyond 'imported may place at most 8388608 nodes' l0.sce
layers 2 Model 'Model { file = "l0.sce" }'
beyond 'in a circle' l0.sce

# ---- glTF ----
# gltf SIDE TRIANGLES INSTANCES: a.gltf, with one slanting triangle very many times over.
gltf() {
    { printf '\0\0\0\0\0\0\0\0\0\0\0\0\0\0\200?\0\0\0\0\0\0\0\0\0\0\0\0\0\0\200?\0\0\200?'
      yes ab | head -n "$2" | tr 'ab\n' '\000\001\002'; } >a.bin
    nodes=$(repeated "$3" ",{\"mesh\": 0, \"scale\": [$1, $1, $1], \"translation\": [0.@, 0, 0]}")
    cat >a.gltf <<END
{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0,
 "nodes": [{"children": [$(seq -s , "$3")]} $nodes],
 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
               {"bufferView": 0, "byteOffset": 36, "componentType": 5121, "count": $(($2 * 3)), "type": "SCALAR"}],
 "bufferViews": [{"buffer": 0, "byteLength": $(($2 * 3 + 36))}],
 "buffers": [{"uri": "a.bin", "byteLength": $(($2 * 3 + 36))}]}
END
}

gltf 1 1 1
run info a.gltf
if ! grep -q 'lacks Assimp' err; then
    megabytes=800
    gltf 1 300000 8000
    beyond 'too many triangles, counting every instance' a.gltf
    gltf 50 100 100
    within a.gltf
    check "rooms are not looked for" grep -q 'too much surface to look for rooms' err
fi
finish
