#!/bin/sh
# enfilade bake: what it writes and spares, what it bakes again, and the options that draw its light.
. "$(dirname "$0")/common.sh"
need_tools jq
write_closets
cp closets.sce original.sce

# draw SCENE FILE OPTION...
draw() {
    drawn=$1
    shift
    run render "$drawn" --size 64x48 -o "$@"
}

# The sum of a PPM file's bytes.
brightness() {
    od -An -v -tu1 "$1" | awk '{ for (i = 1; i <= NF; i++) sum += $i } END { print sum }'
}

test_unbaked() {
    draw closets.sce lit.ppm
    check "drawing without baked light says nothing of it" test ! -s err
    check "asking for it is no error" draw closets.sce asked.ppm --shading baked
    check "but says that there is none" grep -q 'closets.sce has no baked light' err
    check "and draws lit" cmp asked.ppm lit.ppm
    draw closets.sce asked.ppm --exposure 1
    check "an exposure without it is noted" grep -qF -- '--exposure has no effect' err
    run info closets.sce --json
    check "info finds none" holds 'has("baked") and .baked == null and all(.cells[]; .baked == null)'
    draw closets.sce smooth.ppm --samples 4
    check "--samples 4 changes the picture" differ smooth.ppm lit.ppm
    draw closets.sce single.ppm --samples 1
    check "--samples 1 does not" cmp single.ppm lit.ppm
}

test_baked() {
    check "a bake" run bake closets.sce baked.sce --quality draft
    check "tells how many cells it baked" grep -q '^baked.sce: baked 2 of 2 cells.*quality draft' out
    check "and draws no bar into a file" test "$(tr -cd '\r' <err | wc -c)" -eq 0
    run info baked.sce --json
    check "info tells of the light" holds '.baked.quality == "draft" and .baked.baked_cells == 2 and
        .baked.stale_cells == 0 and .baked.samples > 0 and all(.cells[]; .baked == "draft")'
    run info baked.sce
    check "also as text" grep -q '^baked  *2 of 2 cells, 0 stale; quality draft' out
    draw baked.sce baked.ppm
    check "it is drawn unasked" differ baked.ppm lit.ppm
    draw baked.sce asked.ppm --shading baked
    check "as when asked" cmp asked.ppm baked.ppm
    draw baked.sce asked.ppm --shading lit
    check "and lit is as before" cmp asked.ppm lit.ppm
    mkdir other
    run bake closets.sce other/baked.sce --quality draft --threads 1
    check "one thread gives the same file" cmp other/baked.sce baked.sce
}

test_exposure() {
    draw baked.sce dark.ppm --exposure -3
    draw baked.sce bright.ppm --exposure -1
    check "more exposure is brighter" test "$(brightness bright.ppm)" -gt "$(brightness dark.ppm)"
    run bake baked.sce dark.sce --quality draft --exposure -3
    check "a new exposure needs no baking" grep -q 'baked 0 of 2 cells.*exposure -3.00$' out
    draw dark.sce saved.ppm
    check "and is saved" cmp saved.ppm dark.ppm
    draw dark.sce automatic.ppm --exposure auto
    check "until it is made automatic" cmp automatic.ppm baked.ppm
}

# The closets are far apart, so that neither lights the other.
test_stale_cells() {
    check "a scene as it was saved can be baked onto itself" run bake baked.sce baked.sce --quality draft
    check "with nothing to do" grep -q 'baked 0 of 2 cells' out
    sed 's/#c0392b/#2040e0/' baked.sce >painted.sce
    check "a colour is changed by hand" differ painted.sce baked.sce
    draw painted.sce stale.ppm
    check "drawing tells of stale light" grep -q 'the light of 1 of 2 cells is stale' err
    run bake painted.sce renewed.sce --quality draft
    check "and only that cell is baked again" grep -q 'baked 1 of 2 cells' out
    refuses "changed by hand" bake painted.sce painted.sce
}

test_refusals() {
    refuses "needs a file to write" bake closets.sce
    # The scene is absent, so these errors come before the load.
    refuses "saved in a .sce file" bake absent.obj out.glb
    refuses "nowhere/out.sce: cannot write" bake absent.obj nowhere/out.sce
    refuses "closets.sce/out.sce: cannot write" bake absent.obj closets.sce/out.sce
    mkdir folder.sce
    refuses "is a folder" bake absent.obj folder.sce
    refuses "draft|normal|high" bake closets.sce out.sce --quality best
    refuses "stops from -16 to 16" bake closets.sce out.sce --exposure 17
    refuses "1|4" render --hash --samples 2
    ln -s closets.sce link.sce
    echo 'Include { file = "closets.sce" }' >outer.sce
    for files in 'closets.sce closets.sce' 'closets.sce ./link.sce' 'outer.sce closets.sce'; do
        # shellcheck disable=SC2086 # Two words.
        refuses "written or changed by hand" bake $files
    done
    check "text written by hand is as it was" cmp closets.sce original.sce
}

# This building takes far longer to bake than to load. Its text comes through a pipe, so once the write
# returns the program is running.
test_interruption() {
    run generate building.sce --rooms 8
    mkfifo slow.sce
    ls -R other >before.txt
    for signal in TERM KILL; do
        "$ENFILADE" bake slow.sce other/baked.sce --quality high --threads 1 >out 2>err &
        cat building.sce >slow.sce
        sleep 0.5
        kill -s $signal $!
        wait $!
        check "SIG$signal ends a bake" test "$(kill -l $?)" = $signal
        ls -R other >after.txt
        check "and leaves no file behind" cmp before.txt after.txt
        draw other/baked.sce kept.ppm
        check "and the earlier output whole" cmp kept.ppm baked.ppm
    done
}

test_unbaked
test_baked
test_exposure
test_stale_cells
test_refusals
test_interruption
finish
