# What the scripts of the image-test kit share, beside that of all command-line tests.
# shellcheck shell=sh source=../app/common.sh
. "$(dirname "$0")/../app/common.sh"

ends_with() {
    wanted=$1
    shift
    run "$@"
    [ $? -eq "$wanted" ]
}

# differs WHAT ARGUMENT...: the exit status is 1.
differs() {
    difference=$1
    shift
    check "$difference" ends_with 1 "$@"
}

# study.sce, and moved.sce in which the chair stands 5 cm to the right.
write_studies() {
    cp "$TEST_SOURCE_DIR/doc/examples/study.sce" .
    sed 's/translation = \[0 0 1.3\]/translation = [0.05 0 1.3]/' study.sce >moved.sce
}
