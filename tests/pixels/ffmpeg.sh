#!/bin/sh
# The stream of `-o -` goes into ffmpeg, and comes out of a lossless film as it went in.
# shellcheck source=../app/common.sh
. "$TEST_SOURCE_DIR/tests/app/common.sh"
need_tools ffmpeg

# The sides are odd, so that no row is a whole number of words.
stream() {
    "$ENFILADE" render "$TEST_SOURCE_DIR/tests/pixels/gallery.sce" --method texture --size 65x37 \
        --path "$TEST_SOURCE_DIR/tests/pixels/gallery.path" -o - "$@"
}

encode() {
    ffmpeg -loglevel error -f image2pipe -c:v ppm -framerate 30 -i - -c:v ffv1 "$1"
}

# decodes_to_frames INPUT_OPTION...
decodes_to_frames() {
    ffmpeg -loglevel error -nostdin "$@" -f image2pipe -c:v ppm -pix_fmt rgb24 - >decoded &&
        [ -s frames ] && cmp frames decoded
}

stream >frames
stream | encode film.mkv
check "a lossless film" decodes_to_frames -i film.mkv

stream --frames 0:3 | encode first.mkv
stream --frames 3: | encode second.mkv
printf 'file %s\n' first.mkv second.mkv >parts.txt
ffmpeg -loglevel error -nostdin -f concat -i parts.txt -c copy joined.mkv
check "a film joined from shards" decodes_to_frames -i joined.mkv
finish
