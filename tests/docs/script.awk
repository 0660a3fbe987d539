# Turns a page's commands into a script for `bash -e`. Those that match the variable `not_run` of the
# environment go to the file `left_out` instead. `-e` overlooks a failure before && or after !, so
# such a command gets a test of its status.

delimiter != "" {
    print
    if ($0 == delimiter)
        delimiter = ""
    next
}
{ command = command $0 "\n" }
/(\\|\||&&)$/ { next }
command ~ "^(" ENVIRON["not_run"] ")" {
    printf "%s", command >>left_out
    command = ""
    next
}
{
    printf "%s", command
    if (match(command, /<< *['"]?[A-Za-z]+/)) {
        delimiter = substr(command, RSTART, RLENGTH)
        gsub(/[^A-Za-z]/, "", delimiter)
    } else if (command ~ /^[^ '"]*( [^'"]*)? && |^! /) {
        print "test $? -eq 0"
    }
    command = ""
}
