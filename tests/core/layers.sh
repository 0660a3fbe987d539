#!/bin/sh
# The layers of doc/architecture.md: includes point one way, only the viewer knows SDL, visibility
# draws nothing, and the libraries keep no global state.
. "$(dirname "$0")/../app/common.sh"
need_tools nm

# Each folder of src/, and those just beneath it. It may include those and all that they may, and
# the public headers. Only names of earlier rows count, so there can be no circle.
cat >layers <<'END'
raster:
base: raster
scene: base
visibility: scene
impostor: scene
partition: scene
light: scene
walk: scene
formats: partition
compare: formats
frame: visibility impostor
inspect: frame
app: inspect compare light walk
END

# in_sources PATTERN FOLDER...: prints FILE:LINE for each match.
in_sources() {
    pattern=$1
    shift
    (cd "$TEST_SOURCE_DIR" && find "$@" -name '*.[ch]' -exec grep -E "$pattern" /dev/null {} +)
}

wrong_way_in_src() {
    in_sources '^# *include "' src | awk -F '[:"]' '
        NR == FNR {
            count = split($2, beneath, " ")
            for (i = 1; i <= count; i++)
                for (folder in known)
                    if ((beneath[i], folder) in may)
                        may[$1, folder]
            known[$1]; may[$1, $1]
            next
        }
        split($1, from, "/") > 2 && split($3, to, "/") > 1 && !((from[2], to[1]) in may)
    ' layers -
}

# The rasterizer names its headers from where each file stands. Only config.h is not its own.
beyond_raster() {
    in_sources '^# *include "' raster | while IFS=':"' read -r file _ header _; do
        case $header in
        config.h) ;;
        *src/*) echo "$file: $header" ;;
        *) [ -f "$TEST_SOURCE_DIR/${file%/*}/$header" ] || echo "$file: $header" ;;
        esac
    done
}

kernels_outside_raster() {
    in_sources '^# *include "raster/' src | grep -Ev '"raster/(raster|numbers|colors|signals|lanes/lanes)\.h"' |
        grep -v '^src/inspect/.*"raster/count\.h"'
}

sdl_outside_viewer() {
    in_sources '^# *include [<"]SDL|SDL_[A-Z]' raster src | grep -v '^src/app/view[/.]'
}

drawing_in_visibility() {
    in_sources 'ras_(render|draw|frame|context)' src/visibility
}

# The sections of variables. Names that begin with _ or . are the compiler's own.
writable_globals() {
    awk -F ' *[|] *' '$5 ~ /^0*[1-9a-f]/ && $1 !~ /^[_.]/ && $7 !~ /\.rel\.ro/ &&
        $7 ~ /^(\.[st]?(data|bss)|\*COM\*)/' symbols
}

finds_nothing() {
    ! "$@" | grep .
}

# A .lo is an object under .ci/static-libtool. Else it is text, of which nm complains.
(cd "$TEST_BUILD_DIR" && find raster src \( -name '*.o' -o -name '*.lo' \) ! -path 'src/app/*' \
    ! -name '*example*' -exec nm -f sysv {} +) >symbols 2>/dev/null
check "the libraries' objects are found" grep -q '^enf_render *|' symbols
check "and the rasterizer's" grep -q '^ras_pool_create *|' symbols

check "includes point one way" finds_nothing wrong_way_in_src
check "the rasterizer knows nothing above it" finds_nothing beyond_raster
check "its kernels are its own" finds_nothing kernels_outside_raster
check "only the viewer knows SDL" finds_nothing sdl_outside_viewer
check "visibility draws nothing" finds_nothing drawing_in_visibility
check "the libraries keep no global state" finds_nothing writable_globals
finish
