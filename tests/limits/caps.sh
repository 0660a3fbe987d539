# What the scripts on limits share: running the program under a cap on memory and on CPU time.
# shellcheck shell=sh
# shellcheck source=../app/common.sh
. "$TEST_SOURCE_DIR/tests/app/common.sh"

# A sanitizer reserves terabytes of addresses, and is slower.
if grep -qaE '__[at]san_init' "$ENFILADE"; then
    has_sanitizer=yes
else
    has_sanitizer=
fi
megabytes=400
seconds=10

# capped ARGUMENT...: like `run`, on one thread, within $megabytes and $seconds.
# shellcheck disable=SC3045 # every shell in use has these options
capped() {
    (
        if [ "$has_sanitizer" ]; then
            ulimit -t $((seconds * 10))
        else
            ulimit -t "$seconds" && ulimit -v $((megabytes * 1024))
        fi || exit 99
        exec "$ENFILADE" "$@" --threads 1
    ) >out 2>err
}

draw() {
    capped render "$@" --size 48x32 --hash
}

is_refused_cheaply() {
    rm -f picture.png
    draw "$2" -o picture.png
    is_one_line_error $? "$1" && [ ! -s out ] && [ ! -e picture.png ]
}

# beyond WORDS FILE: the file is refused within the caps, in one line that holds the words.
beyond() {
    check "refused within the caps" is_refused_cheaply "$@"
}

# within FILE: the file opens within the caps.
within() {
    check "opens within the caps" capped info "$1"
}

# repeated COUNT TEXT: lines of the text, in which @ is the line's number from 0 and ^ the next.
repeated() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        for (i = 0; i < count; i++) {
            line = text
            gsub(/@/, i, line)
            gsub(/\^/, i + 1, line)
            print line
        }
    }'
}
