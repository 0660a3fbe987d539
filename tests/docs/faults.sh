#!/bin/sh
# The tests of the docs notice each kind of fault, in pages that have nothing else.
. "$(dirname "$0")/../app/common.sh"
need_tools bash

cat >names.md <<'END'
# A heading

[Right](#a-heading), [lost](gone.md), [stale](names.md#another). `src/gone.c`, `gone.h`, `--colour`,
`make nothing`, `enf_gone`. `src/frame/frame.c` does not have `gone()`.

`src/app/main.c` only calls `strcmp()`, and `doc/examples/stroll.c` has `stroll()`.

```c
input.forward = 1;
enf_walk_input input = enf_walk_input_defaults();
```
END

cat >picture.md <<'END'
```sh
enfilade render my-house.sce --size 8x8 -o old.png
make bench-nothing
./bootstrap check && tests/fuzz/gone.sh
```
![](old.png)
```sce
Box { sise = 1 }
```
```ini
colour = red
```
```
enfilade render --hash
```
END
run render --size 8x8 -o old.png

write_page() {
    printf '```sh\n%s\ntrue\n```\n' "$2" >"$1.md"
}
write_page plain 'enfilade info gone.obj'
write_page piped 'enfilade info gone.obj | cat'
write_page chained 'enfilade info gone.obj && true'
write_page negated '! enfilade --version'
echo '`enfilade info gone.obj`' >inline.md

sh "$TEST_SOURCE_DIR/tests/docs/references.sh" "$PWD/names.md" >said 2>&1
check "wrong names fail" test $? -eq 1
sh "$TEST_SOURCE_DIR/tests/docs/commands.sh" "$PWD"/picture.md "$PWD"/plain.md "$PWD"/piped.md \
    "$PWD"/chained.md "$PWD"/negated.md "$PWD"/inline.md >>said 2>&1
check "wrong commands fail" test $? -eq 1

cat >expected <<'END'
leads nowhere.* gone.md
leads nowhere.* names.md#another
no such path.* src/gone.c
no such source file.* gone.h
no such flag.* --colour
no such target.* nothing
public headers.* enf_gone
no such function.* gone
no such function.* strcmp
C that is in no file
draws another picture
could not run.* make bench-nothing
could not run.* tests/fuzz/gone.sh
scene 1 does not load
settings 1 do not load
not marked sh
plain.md: a command failed
piped.md: a command failed
chained.md: a command failed
negated.md: a command failed
inline.md: a command failed
END
while read -r complaint; do
    check "a fault went unnoticed" grep -q "^FAILED: .*$complaint" said
done <expected
check "nothing else is a fault" test "$(grep -c '^FAILED' said)" -eq "$(wc -l <expected)"
[ "$failed" -eq 0 ] || sed 's/^/    /' said
finish
