#!/bin/sh
# enfilade compare, on files and on folders.
. "$(dirname "$0")/common.sh"
need_tools jq base64 iconv
write_studies

# Grey pictures of 4x2, written as letters.
printf 'P5 4 2 255 aaaaaaaa' >flat.pgm
printf 'P5 4 2 255 abaaaaad' >spots.pgm
printf 'P5 2 4 255 aaaaaaaa' >tall.pgm
printf 'P5 4 2 255 \0x\0\0\0\0\0x' >mask.pgm

check "its help" run compare --help
sed -n 's/^  \(-., \)*\(--[a-z-]*\).*/\2/p' out >flags
while read -r flag; do
    check "the manual has $flag" grep -qF -- "\`$flag" "$TEST_SOURCE_DIR/doc/commands.md"
done <flags

# ---- Two files ----

check "the same" run compare flat.pgm flat.pgm --json
check "its figures" holds '.match and .verdict == "same" and .psnr == null and .ssim == 1'
differs "two spots" compare flat.pgm spots.pgm --json
check "their figures" holds '(.match | not) and .different_pixels == 2 and .bounds == [1, 0, 3, 2]
    and .largest_difference == 3 and (.psnr - 10 * (255 * 255 * 8 / 10 | log10) | fabs) < 1e-5'
differs "another size" compare flat.pgm tall.pgm --allow-pixels 100% --diff sizes.ppm
check "a difference that holds both" test "$(sed -n 2p sizes.ppm)" = "4 4"

for enough in tolerance=3 tolerance=3,3,3 allow-pixels=2 allow-pixels=25% ignore=1,0,3,9 mask=mask.pgm; do
    check "--$enough" run compare flat.pgm spots.pgm "--$enough"
done
for short in tolerance=2.9 tolerance=3,2,3 allow-pixels=1 allow-pixels=24.9% ignore=1,0,2,2; do
    differs "--$short" compare flat.pgm spots.pgm "--$short"
done
check "both tolerances" run compare flat.pgm spots.pgm --tolerance 1 --allow-pixels 1
check "two rectangles" run compare flat.pgm spots.pgm --ignore 1,0,1,1 --ignore 3,1,1,1
printf '[compare]\nallow-pixels = 50%%\n' >loose.ini
check "from a settings file" run compare flat.pgm spots.pgm --settings loose.ini
differs "a flag overrides it" compare flat.pgm spots.pgm --settings loose.ini --allow-pixels 1

for wrong in tolerance=-1 tolerance=256 tolerance=1,2 tolerance=1,2,3,4,5 'tolerance=1,' tolerance=nan \
    allow-pixels=1.5 allow-pixels=101% allow-pixels=-1 allow-pixels=% allow-pixels=1e30 \
    ignore=1,2,3 ignore=0,0,0,1 ignore=0.5,0,1,1 ignore=0,0,1,1e10 depth-tolerance=-1 buffer=normals; do
    refuses "--${wrong%%=*} takes" compare flat.pgm flat.pgm "--$wrong"
done
# shellcheck disable=SC2046
refuses "up to 64 times" compare flat.pgm flat.pgm $(seq -f --ignore=%g,0,1,1 65)
refuses "two pictures" compare flat.pgm
refuses "one too many" compare flat.pgm flat.pgm flat.pgm
refuses "absent.png" compare flat.pgm absent.png
refuses "study.sce" compare flat.pgm study.sce
refuses "two files or two folders" compare flat.pgm .
refuses "every pixel is ignored" compare flat.pgm spots.pgm --ignore 0,0,4,2
refuses "the mask is 2x4" compare flat.pgm spots.pgm --mask tall.pgm
refuses "must end in .png or .ppm" compare flat.pgm spots.pgm --diff d.gif
refuses "must end in .html" compare flat.pgm spots.pgm --report spots.pgm
refuses "is being compared" compare flat.pgm sizes.ppm --diff ./sizes.ppm

for scene in study moved; do
    run render $scene.sce --size 160x90 -o $scene.png
done
run render study.sce --size 160x90 -o study.ppm
check "formats do not matter" run compare study.png study.ppm
{ head -c 33 study.png && printf '\0\0\0\10acTL\0\0\0\2\0\0\0\0\363\215\223\160' && tail -c +34 study.png; } >film.png
refuses "animated PNG" compare study.png film.png
differs "a moved chair" compare study.png moved.png --diff chair.png --json
check "and only the chair" holds '.bounds[2] < 40 and .psnr > 25 and .ssim > 0.9 and .ssim < 1'

# ---- Two folders ----

mkdir a b
refuses "hold no pictures" compare a b
echo notes | tee a/notes.txt >b/notes.txt
refuses "hold no pictures" compare a b
mkdir a/deep b/deep
cp study.png a/deep/x.png
cp study.png b/deep/x.png
check "equal folders" run compare a b/
check "a line for each file" test "$(cat out)" = "deep/x.png: same
notes.txt: skipped: not named as a picture"

cp study.png b/new.png
differs "a file in B alone" compare a b
differs "a file in A alone" compare b a
cp moved.png b/deep/x.png
differs "a picture in a folder within" compare a b --json --diff differences --report page.html
check "each has its verdict" holds '[.files[] | .name, .verdict] ==
    ["deep/x.png", "different", "new.png", "only-in-b", "notes.txt", "skipped"]'
check "its difference" cmp differences/deep/x.diff.png chair.png

number=0
for picture in study moved chair study; do
    number=$((number + 1))
    sed -n 's/.*base64,\([^"]*\)".*/\1/p' page.html | sed -n ${number}p | base64 -d >embedded.png
    check "picture $number of the page" cmp embedded.png $picture.png
done
check "one slider" test "$(grep -c 'type="range"' page.html)" -eq 1
check "nothing from elsewhere" test -z "$(grep -Eo '(src|href)="[^#d]|url\(|https?:' page.html)"
differs "--diff takes a page too" compare a b --diff same-page.html
check "the same page" cmp page.html same-page.html

rm b/new.png
cp study.png b/deep/x.png
refuses "need a folder" compare a b --diff one.png
check "mended" run compare a b --diff differences --report new/page.html
check "a page says so" grep -q "match: 1 of 1" new/page.html
check "its difference is gone" test ! -e differences/deep/x.diff.png

for name in '<script>alert(1)<' '" onload="alert(1)' "'&amp;%s%n" "$(printf 'bad\377\nline')"; do
    cp study.png "a/$name.png"
    cp moved.png "b/$name.png"
done
mv b '<b>'
differs "odd names" compare a '<b>' --report page.html
check "still a line each" test "$(wc -l <out)" -eq 6
check "the page is UTF-8" iconv -f UTF-8 -t UTF-8 -o /dev/null page.html
check "no name became a tag" test "$(grep -c '<script\|<b>' page.html)" -eq 1
for text in '&#60;script&#62;alert(1)&#60;' '" onload="alert(1)' "'&#38;amp;%s%n" 'bad&#xfffd;&#xfffd;line'; do
    check "$text stands between tags" test "$(grep -cF -- "$text" page.html)" -eq 2 -a \
        "$(grep -cF -- "<code>$text.png</code>" page.html)" -eq 2
done
differs "odd names in JSON" compare a '<b>' --json
check "they come through" holds '.files[0].name == "\" onload=\"alert(1).png"'
mv '<b>' b

head -c 100 study.png >b/deep/x.png
mkfifo a/pipe.png b/pipe.png
check "a damaged file and a pipe" ends_with 2 compare a b
check "are errors" is_one_line_error 2 "2 of 6 pictures could not be compared"
check "that stop no other" test "$(grep -c ': different: ' out)" -eq 4
ln -s .. a/deep/loop
refuses "links to a folder that holds it" compare a b

finish
