#!/bin/sh
# One room, saved in the ways of many programs and systems. Each must draw as the plain one does.
# shellcheck source=tests/app/common.sh
. "$(dirname "$0")/../app/common.sh"
need_tools iconv jq

mkdir -p plain/maps && cd plain || exit 99
write_room
printf 'P6 2 2 255 !!!~~~~!!!!~' >maps/tiles.ppm
printf 'newmtl rug\nKd 1 1 1\nmap_Kd maps/tiles.ppm\n' >>room.mtl
printf 'v %s\n' '-1.5 0.25 -1.5' '1.5 0.25 -1.5' '1.5 0.25 0.5' >>room.obj
printf 'vt %s\n' '0 0' '2 0' '2 2' >>room.obj
printf 'usemtl rug\nf 9/1 10/2 11/3\n' >>room.obj
printf 'x,y,z,yaw,pitch\n0,1.5,1.75,20,-25\n' >view.csv
printf 'size = 48x36\nfov = 70.5\npath = view.csv\nrooms = named\n' >room.ini
printf '# Caf\303\251\nModel { file = "room.obj" }\n' >room.sce
cd .. || exit 99

# draws WARNINGS [OPTION...]: with so many warnings, the copy gives the plain room's pixels.
draws() {
    warnings=$1
    shift
    run render "copy/${model:-room.obj}" --settings copy/room.ini --hash "$@" &&
        [ "$(grep -c warning err)" -eq "$warnings" ] && cmp -s out expected && return
    cat err
    return 1
}

fresh_copy() {
    rm -rf copy && cp -R plain copy
}

# filter FILE COMMAND...
filter() {
    file=copy/$1
    shift
    "$@" <"$file" >filtered && mv filtered "$file"
}

# edited FILE SCRIPT [FROM TO]: the room draws alike after sed, and after a file has moved.
edited() {
    fresh_copy && filter "$1" sed "$2"
    [ $# -eq 2 ] || { mkdir -p "$(dirname "copy/$4")" && mv "copy/$3" "copy/$4"; }
    check "$1 after $2" draws 0
}

fresh_copy
run render copy/room.obj --settings copy/room.ini --hash && cp out expected
run render copy/room.obj --settings copy/room.ini --hash --textures off
check "the texture shows" differ out expected

# ---- Encodings and line ends, in every kind of text at once ----

with_mark() { printf '\357\273\277' && cat; }
marked_as() { with_mark | iconv -f UTF-8 -t "$1"; }
ending_in() { awk -v ORS="$1" 1; }
unended() { printf %s "$(cat)"; }
tabbed() { tr ' ' '\t'; }

for way in with_mark 'marked_as UTF-16LE' 'marked_as UTF-16BE' 'marked_as UTF-32LE' \
    'iconv -f UTF-8 -t UTF-16LE' 'iconv -f UTF-8 -t CP1252' 'ending_in \r\n' 'ending_in \r' \
    'ending_in \r\r\n' unended tabbed; do
    fresh_copy
    for text in room.obj room.mtl room.sce room.ini view.csv; do
        # shellcheck disable=SC2086
        filter $text $way
    done
    for model in room.sce room.obj; do
        check "$model $way" draws 0
    done
done

# ---- Names ----

edited room.obj 's/room.mtl/my finishes.mtl/' room.mtl 'my finishes.mtl'
edited room.obj 's/room.mtl/"a b.mtl" "a b.mtl"/' room.mtl 'a b.mtl'
edited room.obj 's/room.mtl/before renaming.mtl/'
edited room.obj 's/room.mtl/.\\Lib\\A.MTL/' room.mtl lib/a.mtl
edited room.obj 's/usemtl rug/USEMTL Rug/'
edited room.mtl 's,maps/,.\\\\MAPS\\\\,'
edited room.mtl 's,maps/,C:\\Users\\A B\\house\\maps\\,'
edited room.mtl 's,maps/,file:///home/author/,' maps/tiles.ppm textures/tiles.ppm
edited room.mtl 's,maps/tiles.ppm,"old tiles.jpg",' maps/tiles.ppm 'old tiles.jpg'
edited room.ini 's,view.csv,Walks\\View.csv,' view.csv walks/view.csv
edited room.ini 's/48x36/48 X 36/; s/70.5/70,5/'

fresh_copy && filter room.mtl sed 's,maps/,/Users/author/My old ,'
check "a name's last word stands in, with a warning" draws 1

# ---- Statements ----

edited room.mtl 's,map_Kd,map_kd -blendu on -mm 0 1 -s 1 1 -colorspace sRGB,'
edited room.mtl 's,maps/tiles,-bm 1 01 tiles,' maps/tiles.ppm '01 tiles.ppm'
edited room.mtl 's,ppm,ppm -s 1 1 1 -bm 0.5,'
edited room.mtl 's,^Kd 1 0 0,&\nd 1\nTr 1,; s,^Kd 0 1 0,&\nd 0\nTr 0,; s,^Kd 1 1 1,&\nTr 1,'
edited room.mtl 's,^Kd 1 0 0,&\nmap_Ks C:\\maps\\,'
edited room.obj 's,^f 9.*,f -3/-3 -2/-2 \\\n -1/-1,'
edited room.obj 's,^v -2 0 -2,& # from C:\\,; s,^v 2 0 2,&#corner,'
edited room.obj '/^v /s/\./,/g'
edited room.obj '/^vt/{H;d;}; /^f 9/G'

# moved PROGRAM: changes each vertex with awk.
moved() {
    fresh_copy && filter room.obj awk -v CONVFMT=%.12g "/^v / { $1 } 1"
}
# shellcheck disable=SC2016
{
    moved '$2 *= 1000; $3 *= 1000; $4 *= 1000'
    check "millimetres" draws 0
    moved 'y = $3; $3 = -$4; $4 = y'
    check "z up" draws 0 --up z
    moved '$2 += 500000; $4 += 4000000'
    check "surveyed" draws 0 --camera 500000,1.5,4000001.75,20,-25
}

# ---- Lines, points and degenerate faces change neither the bounds, the unit nor the rooms ----

summary() {
    run info "$1" --json && jq -c '[.min, .max, .units, .up, .camera, .portals, .warnings,
        (.cells | map([.min, .max]))] | (.. | numbers) |= (. * 1000 | round)' out
}
write_house
awk '/^o part15/ { exit } 1' house.obj >open.obj # without the door's leaf
summary open.obj >expected
{
    cat open.obj
    printf 'v %s\n' '9000 -700 0' '9000.1 900 0.3' '9000.2 2500 0.6' '1e30 0 0'
    printf '%s\n' 'g strays' 'l 1 -1 -2' 'p -1' 'f -4 -3 -2' 'f 1 1 -2' 'f -2 -2 -2 -2' 'f 1 -2'
} >strays.obj
summary strays.obj >actual
check "strays beyond the house" cmp expected actual
{
    cat open.obj
    awk 'BEGIN { for (y = 0.1; y < 2.1; y += 0.1) print "v 4", y, "1\nv 4", y, "3\nf -2 -1 -1" }'
} >threads.obj
summary threads.obj >actual
check "degenerate faces across a doorway" cmp expected actual

finish
