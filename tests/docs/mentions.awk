# Lists what a Markdown page mentions outside its blocks, one to a line, each after its kind:
#
#     anchor NAME            a heading, as a link names it
#     link TARGET            also a picture's
#     picture TARGET
#     path PATH              from the top of the source
#     source NAME            the end of a source file's path
#     flag --NAME
#     target NAME            of make
#     command LINE           a whole command of enfilade, with nothing left to fill in
#     public NAME            a name of the C API
#     function NAME FILE...  with the source files that its paragraph, item or row names

function list_links(text,    link, target) {
    while (match(text, /!?\[[^]]*\]\([^) ]+\)/)) {
        link = target = substr(text, RSTART, RLENGTH)
        text = substr(text, RSTART + RLENGTH)
        sub(/.*\]\(/, "", target)
        sub(/\)$/, "", target)
        print "link", target
        if (link ~ /^!/)
            print "picture", target
        if (target ~ SOURCE) {
            sub(/^(\.\.\/)+/, "", target)
            files = files " " target
        }
    }
}

function list_word(word) {
    if (word ~ /^(\.ci|doc|raster|scenes|src|tests)\//)
        print "path", word
    else if (word ~ SOURCE)
        print "source", word
    if (word ~ SOURCE)
        files = files " " word
    if (word ~ /^--[a-z][a-z0-9-]*(=|$)/) {
        sub(/=.*/, "", word)
        print "flag", word
    }
    if (match(word, /^(enf|ras|ENF|RAS)_[A-Za-z0-9_]+/))
        print "public", substr(word, 1, RLENGTH)
    if (word ~ /^[A-Za-z_][A-Za-z0-9_]*\(\)$/)
        functions[++function_count] = substr(word, 1, length(word) - 2)
}

function list_span(span,    words, count, i) {
    count = split(span, words, " ")
    for (i = 1; i <= count; i++)
        list_word(words[i])
    if (words[1] == "make" && words[2] ~ /^[a-z]/)
        print "target", words[2]
    if (words[1] == "enfilade" && count > 2 && span !~ / [A-Z]|\[|\.\.\./)
        print "command", span
}

function end_passage(    parts, count, i, prose) {
    files = ""
    function_count = 0
    count = split(passage, parts, "`")
    for (i = 1; i <= count; i += 2)
        prose = prose parts[i]
    list_links(prose)
    for (i = 2; i < count; i += 2)
        list_span(parts[i])
    for (i = 1; i <= function_count; i++)
        print "function", functions[i] files
    passage = ""
}

BEGIN { SOURCE = "[a-z0-9_]\\.(am|awk|c|css|h|js|sh)$" }

/^ *```/ { in_block = !in_block; end_passage(); next }
in_block { next }
/^$|^\||^#|^ *(-|[0-9]+\.) / { end_passage() }
/^#+ / {
    anchor = tolower($0)
    sub(/^#+ /, "", anchor)
    gsub(/[^a-z0-9 _-]/, "", anchor)
    gsub(/ /, "-", anchor)
    print "anchor", anchor
}
{ passage = passage " " $0 }
END { end_passage() }
