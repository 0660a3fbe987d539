#!/bin/sh
# enfilade render with golden images, depths and objects; and what becomes of odd patterns.
. "$(dirname "$0")/common.sh"
write_studies
write_room
small=--size=160x90

files_in() {
    (cd "$1" && echo *)
}

for buffer in color depth objects; do
    set -- $small --buffer $buffer --reference $buffer/x.png
    differs "$buffer: no golden image" render study.sce "$@"
    check "only the evidence" test "$(files_in $buffer)" = "x.actual.png x.diff.png"
    check "accepted" run render study.sce "$@" --update
    check "only the golden image" test "$(files_in $buffer)" = x.png
    check "it passes" run render study.sce "$@" --method none --isa scalar --threads 3
    check "in silence" test ! -s out -a ! -s err
    cp $buffer/x.png kept.png
    differs "$buffer: a moved chair" render moved.sce "$@" -o moved.png
    check "the actual picture" cmp $buffer/x.actual.png moved.png
    check "the golden one stays" cmp $buffer/x.png kept.png
    differs "compare agrees" compare kept.png moved.png --buffer $buffer --diff expected.png
    check "on the difference" cmp $buffer/x.diff.png expected.png
    check "within a tolerance" run render moved.sce "$@" --allow-pixels 5%
    check "the stale pictures go" test "$(files_in $buffer)" = x.png
done
check "within a tolerance of depth" run render moved.sce $small --buffer depth \
    --reference depth/x.png --depth-tolerance 4
differs "another size" render study.sce --size 16x9 --reference color/x.png --failures left
check "a folder for failures" test "$(files_in left)" = "x.actual.png x.diff.png"
check "nothing beside the golden image" test "$(files_in color)" = x.png

echo damaged >color/x.png
refuses "color/x.png" render study.sce $small --reference color/x.png
check "a damaged one is replaced" run render study.sce $small --reference color/x.png --update
check "by the picture" run render study.sce $small --reference color/x.png

# ---- A path ----

set -- render room.obj --units m --up y --size 32x24 --reference 'turn/%02d.ppm'
check "a path's golden images" run "$@" --path turn.path --update
check "one for each frame" test "$(files_in turn)" = "00.ppm 01.ppm 02.ppm 03.ppm"
sed 's/ 90 / 80 /' turn.path >bent.path
differs "one frame is off" "$@" --path bent.path --hash
check "all are drawn" test "$(wc -l <out)" -eq 4
check "it alone is named" test "$(grep -c 'turn/01.ppm' err) $(wc -l <err)" = "1 2"
check "the others pass" run "$@" --path bent.path --frames 2:
touch -t 200001010000 turn/* long-ago
ln turn/01.ppm old.ppm
check "accepting it" run "$@" --path bent.path --update
check "rewrites it alone" test "$(find turn -type f -newer long-ago)" = turn/01.ppm
check "and not in place" differ old.ppm turn/01.ppm

refuses "--update needs --reference" render study.sce --hash --update
refuses "names one file for 4 frames" render study.sce --path turn.path --reference one.png
refuses "must end in .png or .ppm" render study.sce --reference x.jpg
refuses "in the last part" render study.sce --path turn.path --reference '%d/x.png' --failures left
refuses "would overwrite the golden" render moved.sce $small --reference color/x.png -o ./color/x.png
refuses "would overwrite the golden" render moved.sce $small --reference new.png -o ./new.png
refuses "both need standard output" render study.sce --list-objects --hash

# ---- Names of objects ----

check "--list-objects" run render study.sce $small --list-objects --buffer objects -o objects.ppm
read -r number color pixels _ <<END
$(grep ' study/chair$' out)
END
check "the chair's colour" test "$color" = "$(printf %06x $((number * 0x9e3779 % 0x1000000)))"
check "its pixels" test "$pixels" -eq \
    "$(tail -c $((160 * 90 * 3)) objects.ppm | od -An -v -tx1 -w3 | tr -d ' ' | grep -c "$color")"

# ---- Patterns are no printf formats ----

for odd in %s%s%s%s %n %999999999d %0999999999d '%1$n' '%*d' %.9999f %x%p %-5d %ld %; do
    mkdir odd
    check "-o $odd" on_room render -o "odd/o$odd.png" --reference "odd/g$odd.png" --update
    check "stands for itself" test "$(files_in odd)" = "g$odd.png o$odd.png"
    differs "a failure with $odd" render study.sce $small --reference "odd/g$odd.png"
    check "is told as it is" grep -qF "odd/g$odd.actual.png" err
    rm -r odd
done
long=$(printf '%%099d%.0s' $(seq 50))
refuses "too long" render study.sce -o "$long.png"
refuses "too long" render study.sce --reference "$long.png"

# ---- A write that fails leaves nothing ----

mkdir full
cp color/x.png full/x.png
for writing in '-o full/new.png' '-o full/x.png' '--reference full/x.png' '--reference full/x.png --update'; do
    # shellcheck disable=SC2086
    (ulimit -f 1 && run render moved.sce --size 640x360 $writing)
    check "$writing fails" is_one_line_error $? "cannot write"
    check "and leaves no file" test "$(files_in full)" = x.png
    check "and the old one whole" cmp color/x.png full/x.png
done

finish
