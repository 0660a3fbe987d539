#!/bin/sh
# enfilade experiment: its tables and plots, checked against the other commands and each other.
. "$(dirname "$0")/common.sh"
need_tools jq xmllint compare
write_two_rooms
RUNS='frustum portals texture texture-cold-1 texture-cold-10 texture-single warp-1 warp-2 ldi ldi-cold'

# cell FILE RUN COLUMN: one line for each of the run's rows.
cell() {
    awk -F, -v run="$2" -v name="$3" '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i }
        $1 == run { print $column }' "$1"
}

# in_plot FILE XPATH
in_plot() {
    xmllint --xpath "$2" "$1"
}

check "experiment" on_walk experiment -o results --passes 2 --json
check "every run" holds "(.runs | keys_unsorted | join(\" \")) == \"$RUNS\""
check "the conditions" holds '.frames == 14 and .passes == 2 and .width == 64 and .height == 48'
check "exact methods do not differ" holds '[.runs.frustum, .runs.portals] |
    all(.differing_frames == 0 and .mean_psnr_db == null)'
check "the others do" holds '.runs | del(.frustum, .portals) | all(.differing_frames > 0)'
check "speed-ups are ratios of means" holds '.runs | .portals.speedup_over_portals == 1 and
    (.ldi.speedup_over_frustum * .ldi.mean_ms / .frustum.mean_ms - 1 | fabs) < 0.001'
check "only cold runs make images" holds '.runs | with_entries(select(.value.images_made > 0)) |
    keys == ["ldi-cold", "texture-cold-1", "texture-cold-10"]'
check "more at 1 degree than at 10" holds '.runs |
    .["texture-cold-1"].images_made > .["texture-cold-10"].images_made'
check "a cold cache changes no pixel" holds '.runs | .ldi.mean_psnr_db == .["ldi-cold"].mean_psnr_db'
check "two images leave fewer holes" holds '.runs | .["warp-2"].hole_percent < .["warp-1"].hole_percent'
mv out summary.json

check "its files, and no others" test "$(cd results && echo *)" = \
    'frames.csv psnr.svg summary.csv time-cold.svg time-ldi-cold.svg time-warp.svg time.svg triangles.svg'
check "a row for each run and frame" test "$(wc -l <results/frames.csv)" -eq 141
check "a row for each run" test "$(cut -d, -f1 results/summary.csv | xargs)" = "run $RUNS"

cp summary.json out
mean() {
    cell results/frames.csv texture "$1" | grep -v inf | jq --slurp 'add / length'
}
check "the mean time is the frames'" holds ".runs.texture.mean_ms - $(mean ms) | fabs < 0.001"
check "the mean PSNR is that of the frames that differ" \
    holds ".runs.texture.mean_psnr_db - $(mean psnr) | fabs < 0.001"
check "the overall one is that of their mean error" \
    holds ".runs.texture.overall_psnr_db - 10 * (255 * 255 / $(mean mse) | log10) | fabs < 0.001"
check "the CSV agrees with the JSON" \
    holds ".runs.ldi.hole_percent - $(cell results/summary.csv ldi hole_percent) | fabs < 0.001"

on_walk bench --json --method texture --image-spacing 10 --cold
check "bench counts the same" holds "[.mean_triangles, .images_made] ==
    $(jq -c '.runs["texture-cold-10"] | [.mean_triangles, .images_made]' summary.json)"
on_walk render --frames 0:1 -o true.ppm
on_walk render --frames 0:1 -o warped.ppm --method warp --references 1
compare -metric PSNR true.ppm warped.ppm null: 2>out
check "ImageMagick finds the same PSNR" \
    holds ". - $(cell results/frames.csv warp-1 psnr | head -n 1) | fabs < 0.01"

for plot in results/*.svg; do
    check "$plot is XML" xmllint --noout "$plot"
    check "with finite coordinates" test "$(grep -Eic '[ "ML-](nan|inf)' "$plot")" -eq 0
done
check "a line for each run" test "$(in_plot results/time-warp.svg 'count(//*[@class="line"])')" -eq 5
check "with a point for each frame" test \
    "$(in_plot results/time.svg 'string(//*[@class="line"]/@d)' | tr -cd ML | wc -c)" -eq 14

name=$(printf '=a,"b"<c>&d\001\351.sce')
cp rooms.sce "./$name"
check "an awkward name, and one frame" run experiment "$name" --path walk.path --frames 13: \
    --size 16x12 --passes 1 --output results
check "the table" grep -Eq '^ldi-cold .* exact +exact +- +-$' out
check "frames keep their numbers" test "$(cell results/frames.csv ldi frame)" = 13
check "the name is text in CSV" grep -aqF ",\"'=a,\"\"b\"\"<c>&d" results/summary.csv
in_plot results/psnr.svg 'string(//*[@class="note"])' >subtitle
check "and in SVG" grep -qF '=a,"b"<c>&d' subtitle

refuses "needs --path FILE and -o FOLDER" experiment -o results
refuses "needs --path FILE and -o FOLDER" experiment --path walk.path
refuses "--passes takes" experiment --path walk.path -o results --passes 0
refuses "no --precompute" experiment --path walk.path -o results --precompute
refuses "is a file, not a folder" experiment rooms.sce --path walk.path -o rooms.sce
refuses "cannot make the folder" experiment rooms.sce --path walk.path -o absent/results
refuses "absent.sce" experiment absent.sce --path walk.path -o unmade
check "no folder after an error" test ! -e unmade

finish
