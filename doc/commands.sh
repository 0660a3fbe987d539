#!/bin/sh
# commands.sh PAGE [LANGUAGE [N]]: prints the sh blocks of a Markdown page, in order, as one script.
# Or else the blocks of another language, or only the Nth of them.
awk -v fence="\`\`\`${2-sh}" -v wanted="${3:-0}" '
    /^ *```/ {
        is_open = !is_open
        inside = is_open && $1 == fence && (++count == wanted || !wanted)
        indent = index($0, "`")
        next
    }
    inside { print substr($0, indent) }' "$1"
