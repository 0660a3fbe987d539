# Writes what the pages take for granted: a user's files, and the libraries as if they were installed.
# shellcheck shell=sh

# The models of the figures in doc/performance.md do not come with Enfilade.
write_models() {
    write_house
    sed 's/house\.mtl/my-house.mtl/' house.obj >my-house.obj
    mv house.mtl my-house.mtl
    rm house.obj
    printf '%s 1.6 2 -90 0\n' 1 1.1 1.2 1.3 >my-house.path
    sh "$TEST_SOURCE_DIR/doc/commands.sh" "$TEST_SOURCE_DIR/doc/scene-language.md" sce 1 >my-rooms.sce
    cp -R "$TEST_SOURCE_DIR/tests/sce/furnished/parts" .
    "$ENFILADE" convert my-house.obj my-house.sce && "$ENFILADE" convert my-house.sce my-house.glb ||
        return
    for name in manor palace; do
        for extension in glb path sce; do
            cp "my-house.$extension" "$name.$extension"
        done
    done
}

# write_package NAME HEADERS: a .pc file for cc.sh.
write_package() {
    printf '%s\n' "Name: $1" 'Description: not installed' 'Version: 0' "Cflags: -I$2" "Libs: lib$1.la" \
        >"$1.pc"
}

# write_program NAME: it is the script of that name here.
write_program() {
    printf '#!/bin/sh\nexec sh "$TEST_SOURCE_DIR/tests/docs/%s.sh" "$@"\n' "$1" >"$1"
    chmod +x "$1"
}

# In an empty folder, of which each page gets a copy. Its build/ goes on PATH and PKG_CONFIG_PATH.
write_stand_ins() {
    write_models || return
    mkdir build raster
    cp -R "$TEST_SOURCE_DIR/scenes" "$TEST_SOURCE_DIR/doc" .
    cp "$TEST_SOURCE_DIR/raster/example.c" raster
    chmod -R u+w .
    cd build || return
    write_program enfilade
    write_program cc
    write_package enfilade "$TEST_SOURCE_DIR/src"
    write_package enfilade-raster "$TEST_SOURCE_DIR/raster"
}
