#!/bin/sh
# The manual page formats without a warning, and says all that --help says of each command.
. "$(dirname "$0")/../app/common.sh"
need_tools man groff

show_page() {
    MANWIDTH=$1 man --warnings=w -l "$TEST_BUILD_DIR/src/app/manual/enfilade.1"
}

# Layout apart: one line, with single spaces.
flatten() {
    tr -s ' \n' '  '
}

show_page 80 >narrow 2>warnings
cat warnings
check "no warnings" test ! -s warnings
check "nothing is left to fill in" test "$(grep -c '@[a-zA-Z]*@' narrow)" = 0
show_page 2000 | flatten >page
run --version
check "the release" grep -qiF -- "$(cat out)" page

run --help
commands=$(sed -n 's/^  enfilade \([a-z][a-z]*\).*/\1/p' out)
check "there are commands" test -n "$commands"
for command in $commands; do
    run "$command" --help
    usage=$(sed -n 's/^Usage: \(.*\) \[OPTION\].*/\1/p' out)
    check "the usage and summary of $command" grep -qF -- "$usage $(sed -n 2p out)" page
    # An option's help may stand on the line after it.
    awk '/^  -/ { printf "\n" } /^  / { printf "%s", $0 }' out | tr -s ' ' | grep . >options
    while read -r option; do
        check "an option of $command" grep -qF -- "$option" page
    done <options
done
finish
