#!/bin/sh
# Installs Enfilade as users do, and tries what is installed. ENFILADE_BUILD_DIR names a finished
# build of this checkout with every optional library; it is build/ by default.
#
#   staged    that build, under DESTDIR
#   tarball   from its `make dist`, with no optional library but with static libraries
#   clone     from a git URL, which gives the last commit
TEST_SOURCE_DIR=$(cd "$(dirname "$0")/../.." && pwd)
build_dir=$(cd "${ENFILADE_BUILD_DIR:-$TEST_SOURCE_DIR/build}" && pwd) || exit 99
ENFILADE=$build_dir/enfilade
. "$TEST_SOURCE_DIR/tests/app/common.sh"

STRICT='-Wall -Wextra -pedantic -Werror'
QUICK='--quiet --disable-dependency-tracking --without-check --without-osmesa CFLAGS=-O0
    --disable-sse2 --disable-avx2 --disable-avx512 --disable-neon'
CONFIG_SHELL=$(command -v dash || echo /bin/sh)
export CONFIG_SHELL

# install_from SOURCE PREFIX OPTION...: builds in the source tree.
install_from() {
    source=$1 prefix=$2
    shift 2
    # shellcheck disable=SC2086 # A list of words.
    (cd "$source" && "$CONFIG_SHELL" ./configure --prefix="$prefix" $QUICK "$@" &&
        make -s -j"$(nproc)" install)
}

install_tarball() {
    mkdir unpacked && tar -x -f "$1" -C unpacked --strip-components=1 &&
        install_from unpacked "$scratch/tarball" --enable-static \
            --without-sdl2 --without-stb --without-assimp
}

install_clone() {
    git clone --quiet "file://$TEST_SOURCE_DIR" cloned && autoreconf --install cloned &&
        install_from cloned "$scratch/clone" --with-sdl2 --with-stb --with-assimp
}

# As when cross-compiling, the page is made without running the program.
tarball_has_the_man_page() {
    rm unpacked/src/app/manual/tables.roff && chmod -x unpacked/enfilade &&
        make -s -C unpacked host_triplet=another src/app/manual/enfilade.1 &&
        cmp unpacked/src/app/manual/enfilade.1 tarball/share/man/man1/enfilade.1
}

# quietly COMMAND...: shows a command's output only if it fails.
quietly() {
    "$@" >"$scratch/$1.log" 2>&1 && return
    cat "$scratch/$1.log"
    return 1
}

# use PREFIX: all that follows sees this installation alone.
use() {
    prefix=$1
    ENFILADE=$prefix/bin/enfilade
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"
    echo "== ${prefix#"$scratch"/}"
}

# flags OPTION... PACKAGE. A staged installation is not yet at its prefix.
flags() {
    pkg-config --define-prefix "$@"
}

# compile COMPILER STANDARD SOURCE PKG-CONFIG-ARGUMENT...: makes ./program.
compile() {
    compiler=$1 standard=$2 source=$3
    shift 3
    rm -f program
    # shellcheck disable=SC2046,SC2086 # Lists of words.
    $compiler -std="$standard" $STRICT -o program "$source" $(flags --cflags --libs "$@")
}

draws_as_built() {
    run render "$@" --size 96x54 --hash && "$build_dir/enfilade" render "$@" --size 96x54 --hash |
        cmp - out
}

# broken_links FOLDER: those of its pages that lead to no file.
broken_links() {
    find "$1" -name '*.md' | while read -r page; do
        awk -f "$TEST_SOURCE_DIR/tests/docs/mentions.awk" "$page" |
            sed -n '/^link http/d; s/#.*//; s/^link //p' | while read -r target; do
            [ -e "${page%/*}/$target" ] || echo "$page: $target"
        done
    done
}

check_program() {
    check "the built-in house" draws_as_built
    check "an OBJ file" draws_as_built room.obj --units m --up y --path turn.path
    check "an installed scene" draws_as_built "$prefix/share/enfilade/scenes/house.sce"
    check "the manual page" quietly man -M "$prefix/share/man" enfilade
    check "its options" grep -qF -- '--shading unlit|lit|baked' man.log
    check "completion" cmp "$TEST_SOURCE_DIR/src/app/manual/completion.bash" \
        "$prefix/share/bash-completion/completions/enfilade"
    check "the manual" diff -r -x '*.am' -x '.*' "$TEST_SOURCE_DIR/doc" "$prefix/share/doc/enfilade/doc"
    broken_links "$prefix/share/doc/enfilade" >broken
    check "its links lead somewhere" diff /dev/null broken
}

# compiles_alone HEADER PACKAGE
compiles_alone() {
    printf '#include <%s>\nint main(void) { return 0; }\n' "$1" | tee alone.c >alone.cc
    compile cc c11 alone.c "$2" && compile c++ c++11 alone.cc "$2"
}

# check_library PACKAGE HEADER...
check_library() {
    package=$1
    shift
    for header; do
        check "${header##*/} alone" compiles_alone "${header##*/}" "$package"
    done
    sh "$TEST_SOURCE_DIR/tests/install/functions.sh" "$@" | sed 's/(.*//; s/.*[ *]//' | sort >declared
    check "the headers of $package declare functions" test -s declared
    nm --dynamic --defined-only --format=just-symbols "$prefix/lib/lib$package.so" | sort >exported
    check "$package exports those and no more" diff declared exported
    if [ -e "$prefix/lib/lib$package.a" ]; then
        nm --extern-only --defined-only --format=just-symbols "$prefix/lib/lib$package.a" |
            grep -v '^__' | sort >exported
        check "and so does its archive" diff declared exported
    fi

    # A function outside extern "C" would not link.
    {
        printf '#include "%s"\n' "$@"
        echo 'void (*volatile any)();' 'int main() {'
        sed 's/.*/any = reinterpret_cast<void (*)()>(&);/' declared
        echo '}'
    } >all.cc
    check "C++ links each function of $package" compile c++ c++11 all.cc "$package"
    check "and runs" ./program
}

# check_examples COMPILER PKG-CONFIG-OPTION...
check_examples() {
    linker=$1
    shift
    examples=$prefix/share/doc/enfilade
    check "snapshot builds" compile "$linker" c11 "$examples/doc/examples/snapshot.c" "$@" enfilade
    check "it runs" ./program snapshot.png
    check "it draws as the command does" cmp snapshot.png command.png
    rm -f snapshot.png
    check "the rasterizer's example builds" \
        compile "$linker" c11 "$examples/raster/example.c" "$@" enfilade-raster
    # The picture begins with its header and the sky.
    check "it draws" test "$(./program | od -An -tu1 -j15 -N3 | xargs)" = '136 170 221'
}

check_installation() {
    use "$1"
    check_program
    check_library enfilade "$prefix"/include/enfilade/enfilade*.h
    check_library enfilade-raster "$prefix/include/enfilade/raster.h"
    check "no header is left out" test -z "$(find "$prefix/include" -type f \
        ! -name 'enfilade*.h' ! -name raster.h)"
    objdump -p "$prefix/lib/libenfilade-raster.so" | awk '$1 == "NEEDED" { print $2 }' >needed
    check "the rasterizer needs libc" grep -q '^libc\.so' needed
    check "and beside it only libm and pthreads" test -z "$(grep -Ev '^lib(c|m|pthread)\.so' needed)"
    check_examples cc
}

check_what_is_missing() {
    check "no optional library is linked" test -z "$(ldd "$ENFILADE" "$prefix/lib/libenfilade.so" |
        grep -Ei 'libsdl|libstb|libassimp')"
    refuses "without SDL2" view
    refuses "lacks Assimp" render room.glb --hash
    check "a JPEG texture does not stop a model" run render tiled.obj --size 32x24 --hash
    check "but the cause is named" grep -q "lacks stb_image" err
}

check_nothing_is_missing() {
    check "a glTF file" draws_as_built room.glb
    check "a JPEG texture" draws_as_built tiled.obj --units m --up y
}

write_room
run render --size 800x450 --fov 70 -o command.png
run convert room.obj room.glb --units m --up y
convert -size 8x8 gradient:red-blue tile.jpg
printf 'newmtl tile\nmap_Kd tile.jpg\n' >tile.mtl
printf '%s\n' 'mtllib tile.mtl' 'usemtl tile' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'vt 0 0' 'vt 1 0' \
    'vt 0 1' 'f 1/1 2/2 3/3' >tiled.obj

# Configuring uses one CPU, so the two builds overlap.
quietly install_clone &
cloning=$!
check "make dist" quietly make -C "$build_dir" dist distdir=enfilade-trial
mv "$build_dir/enfilade-trial.tar.gz" .
check "the tarball installs" quietly install_tarball enfilade-trial.tar.gz
check "the man page for another machine" quietly tarball_has_the_man_page
check "a clone installs" wait "$cloning"
rm -rf unpacked cloned
check "make install" quietly make -C "$build_dir" install DESTDIR="$scratch/staged"
[ "$failed" -eq 0 ] || finish

check_installation "$scratch/tarball"
check_what_is_missing
check_examples 'cc -static' --static

check_installation "$scratch/clone"
check_nothing_is_missing

check_installation "$scratch/staged$(sed -n 's/^prefix = //p' "$build_dir/Makefile")"
check_nothing_is_missing
check "make uninstall" quietly make -C "$build_dir" uninstall DESTDIR="$scratch/staged"
check "it leaves no file" test -z "$(find staged ! -type d)"
finish
