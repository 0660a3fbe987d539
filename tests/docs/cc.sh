#!/bin/sh
# The `cc` that the pages' commands call. It links as the build does, through libtool and with any
# sanitizer, so that the libraries need not be installed. tests/install/installed.sh tries those that are.
previous=''
for argument; do
    shift
    case $previous:$argument in
    -o:* | *.c) set -- "$@" "$PWD/$argument" ;;
    *) set -- "$@" "$argument" ;;
    esac
    previous=$argument
done
cd "$TEST_BUILD_DIR" || exit
PATH=${PATH#*:} # The compiler's own name may be cc.
# shellcheck disable=SC2086 # It is a list of words.
exec $TEST_LINK -no-install -pthread -Wall -Wextra -Werror "$@"
