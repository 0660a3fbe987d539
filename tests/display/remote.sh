# A real VNC server on a Unix socket, and our own client for it. Keys and the pointer go through it.
# shellcheck shell=sh
# shellcheck source=tests/app/display.sh
. "$(dirname "$0")/../app/display.sh"
need_tools Xtigervnc

# With CompareFB off, the server sends all that was drawn, whether it changed a pixel or not.
start_vnc() {
    rm -f display vnc.socket to-client from-client
    Xtigervnc -displayfd 3 -nolisten tcp -noreset -rfbport -1 -rfbunixpath "$PWD/vnc.socket" \
        -SecurityTypes None -CompareFB 0 -FrameRate 1000 -geometry 640x480 "$@" 3>display 2>messages &
    server=$!
    require "the VNC server starts" eventually test -s display
    DISPLAY=:$(cat display)
    export DISPLAY
    mkfifo to-client from-client
    "$TEST_BUILD_DIR/tests/display/rfb" vnc.socket <to-client >from-client &
    exec 4>to-client 5<from-client
}

stop_vnc() {
    exec 4>&- 5<&-
    stop $server
    server=''
}

# Leaves the client's answer in `answer`.
rfb() {
    echo "$*" >&4
    read -r answer <&5 || require "the VNC client answers $*" false
}

answers() {
    expected=$1
    shift
    rfb "$@"
    [ "$answer" = "$expected" ]
}

# A server draws the cursor into the screen while somebody else has moved it.
start_remote_viewer() {
    start_viewer "$@" 4>&- 5<&-
    rfb pointer 600 400 0
}

# F13 is no key of the viewer's. It parts two presses of C, which would else be one that repeats.
print_camera() {
    rfb keys ffca c
}
