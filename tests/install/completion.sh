#!/bin/sh
# Tab, pressed in a real interactive bash. The argument may name another copy of the script.
. "$(dirname "$0")/../app/common.sh"
need_tools bash setsid

# In that shell, entering a line only shows its arguments, each in brackets.
cat >bashrc <<END
unset HISTFILE
. '${1:-$TEST_SOURCE_DIR/src/app/manual/completion.bash}'
bind '"\C-o": insert-completions'
enfilade() {
    if [ "\$1" = --complete ]; then '$ENFILADE' "\$@"; else printf '[%s]' "\$@"; fi
}
END
mkdir -p 'files/my models'
: >'files/my models/big house.obj'
: >files/walk.path

# press KEYS: \t is Tab, \002 is the left arrow, and \017 inserts all that Tab would list.
press() {
    printf '%b\n' "$1" | (cd files && INPUTRC=/dev/null TERM=dumb HOME=$PWD \
        setsid -w bash --noprofile --rcfile ../bashrc -i 2>../terminal)
}

# becomes KEYS ARGUMENTS
becomes() {
    check "$1" test "$(press "enfilade $1")" = "$2"
}

becomes 'ren\t' '[render]'
becomes '--v\t' '[--version]'
becomes 'b\017' '[bake][bench]'
becomes 'wa\t' '[wa]'
becomes 'fly --\t' '[fly][--]'

becomes 'render --has\t' '[render][--hash]'
becomes 'info --has\t' '[info][--has]'
becomes 'generate --siz\t' '[generate][--siz]'
becomes 'view --no-ba\t' '[view][--no-bake]'
becomes 'view --no-no\t' '[view][--no-no]'
becomes 'render --frames 0:10 --meth\t' '[render][--frames][0:10][--method]'

becomes 'render --method fr\t' '[render][--method][frustum]'
becomes 'render --method=fr\t' '[render][--method=frustum]'
becomes 'render --up \017' '[render][--up][y][z]'
becomes 'render --up=y --shading u\t' '[render][--up=y][--shading][unlit]'
becomes 'render --rooms=n\t' '[render][--rooms=named]'
becomes 'generate --rooms=n\t' '[generate][--rooms=n]'
becomes 'render --method fr --hash\002\002\002\002\002\002\002\t' '[render][--method][frustum][--hash]'
becomes 'render --size wa\t' '[render][--size][wa]'
becomes 'render --camera -\t' '[render][--camera][-]'
becomes 'render --method wa\t' '[render][--method][warp]'

becomes 'render wa\t' '[render][walk.path]'
becomes 'render --hash wa\t' '[render][--hash][walk.path]'
becomes 'render --path wa\t' '[render][--path][walk.path]'
becomes 'render --path=wa\t' '[render][--path=walk.path]'
becomes 'render -o wa\t' '[render][-o][walk.path]'
becomes 'render -- --has\t' '[render][--][--has]'
becomes 'view my\t\t' '[view][my models/big house.obj]'
becomes 'view "my m\tb\t' '[view][my models/big house.obj]'
becomes 'view --path=my\t\t' '[view][--path=my models/big house.obj]'
becomes 'view my\t\t--ghos\t' '[view][my models/big house.obj][--ghost]'
becomes 'view ~/wa\t' "[view][$PWD/files/walk.path]"

# All commands and all their flags, by the help.
run --help
commands=$(sed -n 's/^  enfilade \([a-z][a-z]*\).*/\1/p' out | sort)
# shellcheck disable=SC2086 # A list of words.
becomes '\017' "$(printf '[%s]' $commands)"
for command in $commands; do
    run "$command" --help
    sed -n 's/^  \(-., \)*\(--[a-z-]*\).*/\2/p' out | sort -u >listed
    press "enfilade $command --\\017" | tr -s '[]' '\n\n' | grep -e ^-- | sort -u >offered
    check "the flags of $command" diff listed offered
done
finish
