# Replaces each sampled stack of a survey by the stage of the frame that it lies in. The stage is that
# of the innermost source file that has one. Headers, helpers and the C library have none, and so
# count for whoever called them. A file that no rule knows is named, so that none is miscounted.
#
# usage: awk -v places=FILE -f stages.awk FACTS
# The file holds what `addr2line --addresses --functions --inlines` says of the stacks' addresses.

# Whether the file's name is one of these, alone or with more words after it.
function is_named(file, names) {
    return file ~ ("/(" names ")(_[a-z_]+)?[.]c$")
}

function stage_of(file) {
    if (file ~ /^(tests|src\/app)\//) return BETWEEN_FRAMES
    if (file !~ /^(raster|src)\/.*\.c$/ || file ~ /^src\/base\/|^raster\/(memory|draw|mesh|texture)\.c/) return ""
    if (file ~ /^raster\/pool\.c/) return "waiting"
    if (file ~ /^src\/impostor\/|\/automatic\.c/) return "portal images"
    if (file ~ /^src\/(visibility|scene|frame)\//) return "visibility"
    if (is_named(file, "place|bound|bin|context|mask")) return "placing"
    if (is_named(file, "set_up|triangle|clip")) return "set-up"
    if (is_named(file, "output|write")) return "writing"
    if (is_named(file, "blend|peel")) return "blending"
    if (is_named(file, "tile|layers|draw|large|small|cells|samples")) return "depth"
    if (is_named(file, "shade|surface|sample|hold|prepare|lighting|baked|fragments")) return "shading"
    return file
}

# "/any/where/raster/bin.c:12" becomes "raster/bin.c".
function from_the_top(path,    count, parts) {
    sub(/:[^:]*$/, "", path)
    count = split(path, parts, "/")
    for (path = parts[count]; --count > 0; ) {
        path = parts[count] "/" path
        if (parts[count] ~ /^(raster|src|tests)$/) return path
    }
    return ""
}

# An address is followed by a function and a file for each level of inlining, innermost first.
function read_places(    line, address, path, file) {
    while ((getline line < places) > 0) {
        if (line ~ /^0x/) {
            sub(/^0x0*/, "", line)
            address = line
        } else if ((getline path < places) > 0) {
            file = from_the_top(path)
            if (stage[address] == "") stage[address] = stage_of(file)
            # Glass runs through the same kernels as all else. Only their caller tells it apart.
            if (file == "raster/tile.c" && line ~ /blend/) is_for_glass[address] = 1
        }
    }
}

BEGIN {
    FS = OFS = "\t"
    BETWEEN_FRAMES = "between frames"
    read_places()
}

$1 != "stack" {
    print
    next
}

{
    found = ""
    glass = 0
    for (i = 2; i <= NF; i++) {
        if (found == "") found = stage[$i]
        if ($i in is_for_glass) glass = 1
    }
    if (glass && (found == "depth" || found == "shading")) found = "blending"
    if (found != BETWEEN_FRAMES) print "sample", found == "" ? "no known source" : found
}
