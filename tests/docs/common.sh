# What the tests of the docs share. Each takes pages, from the top of the source or by their full
# paths. Without any it takes all, and also checks what holds of the manual as a whole.
# shellcheck shell=sh disable=SC2034 # The tests use its variables.
# shellcheck source=tests/app/common.sh
. "$(dirname "$0")/../app/common.sh"

top=$TEST_SOURCE_DIR
here=$top/tests/docs
pages=${*:-README.md $(cd "$top" && find doc -name '*.md' | sort)}

# open_page PAGE: sets `file` and `folder`, and lists what the page mentions.
open_page() {
    case $1 in
    /*) file=$1 ;;
    *) file=$top/$1 ;;
    esac
    folder=$(dirname "$file")
    awk -f "$here/mentions.awk" "$file" >"$scratch/mentions" || exit 99
}

# mentions KIND: those of the open page, in order, each once.
mentions() {
    sed -n "s/^$1 //p" "$scratch/mentions" | awk '!seen[$0]++'
}

# blocks LANGUAGE [N]
blocks() {
    sh "$top/doc/commands.sh" "$file" "$@"
}

block_numbers() {
    seq "$(grep -c "^ *\`\`\`$1\$" "$file")"
}

# entries FILE: of one of the lists here, without its comments.
entries() {
    grep -v -e '^#' -e '^$' "$here/$1"
}

has_target() {
    grep -Eq "^([a-z-]+ )*$1( [a-z-]+)*:" "$TEST_BUILD_DIR/Makefile"
}
