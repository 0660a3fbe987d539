#!/bin/sh
# Keyboard layouts. A local keyboard sends places; a VNC client sends symbols, which the server turns
# into places by its own layout.
# shellcheck source=tests/display/remote.sh
. "$(dirname "$0")/remote.sh"
need_tools setxkbmap
write_room
scene='room.obj --units m --up y'

# X's codes of the places that an American keyboard calls so.
W=25 A=38 S=39 D=40 C=54 EQUALS=21 BRACKET=34
HOME_KEY=ff50 TAB=ff09 ENTER=ff0d CONTROL=ffe3 ESCAPE=ff1b

press() {
    if [ "$through" = vnc ]; then rfb keys "$@"; else xdotool key "$@"; fi
}

print_camera() {
    rfb keys ffca
    press "$camera_key"
}

# test_walking WHAT KEY...: those in the places of W, A, S, D and C.
test_walking() {
    layout=$1 camera_key=$6
    rfb keys $HOME_KEY
    press "$2" "$3"
    check "$layout: forward and left" eventually camera_has 'z < 1 && x < 0'
    rfb keys $HOME_KEY
    press "$4" "$5"
    check "$layout: back and right" eventually camera_has 'z > 1 && x > 0'
}

# Each layout comes while the viewer runs. The last five words are what those places type.
test_layouts() {
    while IFS='|' read -r layout symbols; do
        # shellcheck disable=SC2086 # Lists of words.
        setxkbmap $layout
        through=x11
        test_walking "$layout" $W $A $S $D $C
        through=vnc
        # shellcheck disable=SC2086
        test_walking "$layout through VNC" $symbols
    done <<END
fr|z q s d c
de|w a s d c
us dvorak|, a o e j
ru|6c3 6c6 6d9 6d7 6d3
END
}

# Xlib keeps a dead key, and the key after it, to itself.
test_dead_keys() {
    through=x11
    setxkbmap fr
    test_walking "after a French accent" "$BRACKET+$W" $A $S $D $C
    setxkbmap de
    test_walking "after a German accent" $W "$EQUALS+$A" $S $D $C
}

# The server has no key for these letters, and makes up new ones.
test_foreign_letters() {
    through=vnc
    setxkbmap ru
    test_walking "Latin letters on a Russian server" w a s d c
    setxkbmap us
    test_walking "Russian letters on an American server" 6c3 6c6 6d9 6d7 6d3
    test_walking "Greek letters" 7f3 7e1 7f2 7e4 7f8
    rfb keys $HOME_KEY +6c3
    check "such a key can be held" eventually camera_has 'z < 0.5'
    rfb keys -6c3
    check "and let go" eventually is_asleep
}

repeats_until() {
    rfb keys -w +w
    camera_has "$1"
}

test_repeats() {
    camera_key=c
    rfb keys $HOME_KEY +w
    check "a key that repeats as release and press walks on" eventually repeats_until 'z < 0'
    rfb keys -w +w
    check "also after the last repeat" eventually camera_has 'z < -1'
    rfb keys -w
    check "until it is let go" eventually is_asleep
}

# test_editing COLOUR SAVE KEY...: the keys ask for a colour and type it; Ctrl and SAVE save it.
test_editing() {
    color=$1 save=$2
    shift 2
    rfb keys $HOME_KEY $TAB $ENTER
    for key; do rfb keys '~' "$key"; done
    rfb keys $ENTER +$CONTROL "$save" -$CONTROL $TAB
    check "a colour is typed and saved" eventually grep -qs "#$color" out.sce
}

start_vnc -depth 24
start_remote_viewer --camera 0,1.5,1,0,0 --fly -o out.sce
test_layouts
test_dead_keys
test_foreign_letters
test_repeats
# With Russian letters in the places of A, B and C, and of S for saving.
test_editing a1b2c3 6d9 0 6c6 1 6c9 2 6d3 3
# French has accented letters in the places of the digits. Dvorak has S in another place.
setxkbmap fr
test_editing a2b0c7 s e0 a e9 b e0 c e8
setxkbmap us dvorak
test_editing d4e5f6 s 0 d 4 e 5 f 6
rfb keys $ESCAPE
await_end
stop_vnc
finish
