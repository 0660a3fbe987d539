#!/bin/sh
# commands.sh PAGE: prints the sh blocks of a Markdown page, in order, as one script.
awk '/^ *```/ { inside = /```sh$/; indent = index($0, "`"); next }
     inside { print substr($0, indent) }' "$1"
