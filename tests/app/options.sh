#!/bin/sh
# The help, and how a wrong command line is refused.
. "$(dirname "$0")/common.sh"
write_room

check "--version" run --version
check "a release number" grep -Eqx 'enfilade [0-9]+\.[0-9]+\.[0-9]+' out

check "--help" run --help
mv out overview
for command in view render bench experiment info bake; do
    check "the overview names $command" grep -q "enfilade $command" overview
    check "$command --help" run "$command" --help
    check "its usage" grep -q "^Usage: enfilade $command" out
    check "its words for --method" grep -qF -- '--method none|frustum|pvs|portals|texture|warp|ldi' out
    sed -n 's/^  \(-., \)*\(--[a-z-]*\).*/\2/p' out >flags
    while read -r flag; do
        check "the manual has $flag" grep -qF -- "\`$flag" "$TEST_SOURCE_DIR"/doc/commands.md \
            "$TEST_SOURCE_DIR"/doc/viewer.md
    done <flags
done

refuses "no command"
refuses "'fly' is not a command" fly
: >home.obj
refuses "put 'view' before it" home.obj
refuses "no option --colour" render --hash --colour=red
refuses "no option --hash" info --hash
refuses "no option --siz" render --hash --siz 8x8
refuses "--size needs a value" render --hash --size
refuses "--hash takes no value" render --hash=yes
refuses "one scene at a time" info a.obj b.obj
refuses "none|frustum|pvs|portals" render --hash --method quickly
refuses "not both" render --hash --camera 0,0,0,0,0 --path turn.path
refuses "--camera or --viewer, not both" render --hash --camera 0,0,0,0,0 --viewer start
refuses "--tour or --path, not both" render --hash --tour --path turn.path
refuses "--write-path needs --tour" info --write-path tour.path
refuses "no option --no-size" render --hash --no-size
refuses "ends in .sce" view -o edited.obj
refuses "beyond --near" render --hash --near 2 --far 1
refuses "--images or --image-spacing, not both" render --hash --images 3 --image-spacing 5
refuses "--angles needs --strategy chosen" render --hash --angles 30:60 --strategy even
refuses "no option --cold" render --hash --cold
refuses "ends in .svg" info --plan plan.png
refuses "the last frame is 3" render --hash --path turn.path --frames 4:6

for wrong in size=0x5 size=5 size=5x5x5 size=-5x5 size=16385x1 size=18446744073709551617x1 \
    camera=1,2,3,4 camera=1,2,3,4,5,6 camera=1,2,3,4,nan camera=1e999,0,0,0,0 \
    fov=0 fov=180 fov=60deg near=0 far=-1 frames=2:2 frames=3 frames=-1:2 \
    threads=0 threads=257 threads=1.5 background=fff background=12345g background=1234567 \
    occlusion=yes shading=shiny isa=mmx units=cubits up=x path= output= \
    images=0 images=1801 image-size=2049 image-spacing=0.09 image-spacing=181 strategy=best \
    angles= angles=60:30 angles=30:60,50:70 angles=-1:20 angles=0:181 angles=30: 'angles=30:60,' \
    angles=30-60 angles=1,2,3,4,5,6,7,8,9 viewing-height=0 sampling-distance=1e7 \
    transition-distance=-1 transition-frames=0 transition-frames=1001 references=0 references=3 \
    splat=4x4 holes=hide clipping=yes depth-threshold=0 cache-size=-1 cache-size=1GB \
    prefetch=1 prefetch=-0.1 prefetch=25% tree=kd filter=cubic lamp=-1 aspect=0 textures=no \
    light-maps=no mirror-depth=0 mirror-depth=17 viewer= speed=0 tour-rate=0 settings= \
    doors=ajar rooms=auto smallest-hole=0 smallest-hole=-1 smallest-hole=15cm; do
    refuses "--${wrong%%=*} takes" render --hash "--$wrong"
done

for extreme in image-spacing=0.1 image-spacing=180 angles=0:90,90:180 angles=1,2,3,4,5,6,7,8 \
    cache-size=1e30 prefetch=0; do
    check "--$extreme is allowed" on_room render --hash --method texture "--$extreme"
done

# No CPU has both of these.
run render --hash --size 8x8 --isa neon && absent=sse2 || absent=neon
refuses "--isa $absent" render --hash --isa "$absent"

refuses "absent.obj" info absent.obj
refuses "-dash.obj: " info -- -dash.obj
refuses "two lines.obj" info "$(printf 'two\nlines.obj')"
refuses "absent.path" bench --path absent.path
printf '0 0 0 0 0\n0 0 zero 0 0\n' >bad.path
refuses "bad.path:2" render --hash --path bad.path
printf 'v 0 0 0\nv 1 0 0\nv 0 one 0\nf 1 2 3\n' >bad.obj
refuses "bad.obj:3" render bad.obj -o bad.png
check "no output after an error" test ! -e bad.png

finish
