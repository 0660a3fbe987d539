# Sets the lines of the surveys in Markdown tables, each figure beside its target. A table that has no
# rows is left out. Models are numbered from 1, and TOGETHER stands for the homes as one.

BEGIN {
    FS = "\t"
    RASTERIZER = "frustum, occlusion off"
    TOGETHER = "homes"

    # Against llvmpipe, by the kind of model and the work.
    RATIO["home", RASTERIZER] = 6
    RATIO["home", "portals"] = 12
    RATIO["manor", "portals"] = 15
    RATIO["palace", "portals"] = 25
    RATIO["palace", "auto"] = 40
    RATIO["hospital", "portals"] = 5
    AVX2_SHARE = 2 / 3
    SSE2_RATIO = 1
    TWO_THREADS = 1.8
    AUTO_OVER_PORTALS = 1.05
    DECIBELS["palace"] = 35
    SLOWEST_OVER_MEAN["manor"] = 3

    LEAST_SHARE = 0.005
    STAGE_COUNT = split("visibility placing set-up depth shading blending writing waiting", STAGES, " ")
    for (i = 1; i <= STAGE_COUNT; i++) IS_STAGE[STAGES[i]] = 1
    works[++work_count] = RASTERIZER
    is_work[RASTERIZER] = 1
    name[TOGETHER] = "homes together"
    kind[TOGETHER] = "home"
}

# ---- Reading ----

function work_of(method, occlusion) {
    return occlusion == "on" ? method : method ", occlusion off"
}

function as_markdown(text) {
    gsub(/[][\\|*_`<&]/, "\\\\&", text)
    return text
}

function add_race(m, work, role, ours, theirs) {
    raced[m, work, role]++
    enfilade_ms[m, work, role] += ours
    llvmpipe_ms[m, work, role] += theirs
}

$1 == "model" {
    kind[++model] = $2
    name[model] = as_markdown($3)
    if ($2 == "home") last_home = model
}
$1 == "enfilade" { version = $2; isa = $3; threads = $4; size = $5 }
$1 == "mesa" { mesa = $2 ", " $3 }
$1 == "views" { views[model] = $2; frames[model] = $3 }
$1 == "pixels" { pixels[model] = sprintf("%.3f%% | %.3f%%", $2, $3) }
$1 == "opponent" {
    if ($3 > as_timed[model]) as_timed[model] = $3
    tactic[model, $2] = $4
}
$1 == "race" {
    work = work_of($2, $3)
    if (!is_work[work]++) works[++work_count] = work
    add_race(model, work, $4, $5, $6)
    if (kind[model] == "home") add_race(TOGETHER, work, $4, $5, $6)
}
$1 == "walk" {
    rounds[model] = $3
    walk_ms[model, $2] = $4
    raw_peak[model, $2] = $5 / $4
    least_peak[model, $2] = $7 / $6
    made[model, $2] = $8
}
$1 == "error" { differing[model] = $2; pooled[model] = $3; worst[model] = $4; worst_frame[model] = $5 }
$1 == "profile" {
    subject[++profile] = name[model] " | " work_of($2, $3)
    frame_ms[profile] = $4
    fill_ms[profile] = $5
}
$1 == "sample" {
    samples[profile]++
    share[profile, $2]++
    if ($2 in IS_STAGE) next
    share[profile, "other"]++
    if (!is_stray[$2]++) strays[++stray_count] = $2
}

# ---- Cells and tables ----

function ms(value) { return sprintf("%.2f", value) }
function times(value) { return sprintf("%.2fx", value) }
function percent(value) { return sprintf("%.0f%%", 100 * value) }

# A target of "" is none.
function marked(text, target, is_met) {
    if (target == "") return text
    judged++
    if (is_met) return text
    missed++
    return "**" text " missed**"
}

function target_cell(target, unit) { return target == "" ? "" : sprintf("%.3g", target) unit }
function at_least(value, target) { return marked(times(value), target, value >= target) }
function at_most(value, target) { return marked(times(value), target, value <= target) }

function begin_table(title, columns,    rule) {
    rule = columns
    gsub(/[^|]+/, " --- ", rule)
    heading = "\n### " title "\n\n| " columns " |\n|" rule "|"
}

function row(cells) {
    if (heading != "") print heading
    heading = ""
    print "| " cells " |"
}

# ---- The race ----

function ratio(m, work, role) { return llvmpipe_ms[m, work, role] / enfilade_ms[m, work, role] }

function race_cells(m, work, role, target) {
    return ms(enfilade_ms[m, work, role] / raced[m, work, role]) " | " \
        ms(llvmpipe_ms[m, work, role] / raced[m, work, role]) " | " \
        at_least(ratio(m, work, role), target) " | " target_cell(target, "x")
}

function race_row(m, work, role,    target, cells, value) {
    target = RATIO[kind[m], work]
    if (role == "asked") {
        cells = race_cells(m, work, role, target)
    } else if (role == "avx2") {
        cells = race_cells(m, work, role, target == "" ? "" : target * AVX2_SHARE) " | " \
            percent(ratio(m, work, role) / ratio(m, work, "asked"))
    } else if (role == "sse2") {
        cells = race_cells(m, work, role, SSE2_RATIO)
    } else {
        value = enfilade_ms[m, work, role] / enfilade_ms[m, work, "asked"]
        target = threads == 2 ? TWO_THREADS : ""
        cells = ms(enfilade_ms[m, work, role] / raced[m, work, role]) " | " \
            ms(enfilade_ms[m, work, "asked"] / raced[m, work, role]) " | " \
            at_least(value, target) " | " target_cell(target, "x")
    }
    row(name[m] " | " work " | " cells)
}

function race_table(role, title, columns,    w, m) {
    begin_table(title, "Scene | Method | " columns)
    for (w = 1; w <= work_count; w++) {
        for (m = 1; m <= model; m++) {
            if (raced[m, works[w], role]) race_row(m, works[w], role)
            if (m == last_home && raced[TOGETHER, works[w], role] > 1) race_row(TOGETHER, works[w], role)
        }
    }
}

function race_tables(    columns) {
    columns = "Enfilade, ms | llvmpipe, ms | Ratio | Target"
    race_table("asked", "Against llvmpipe", columns)
    race_table("avx2", "With AVX2", columns " | Of the ratio with " isa)
    race_table("sse2", "With SSE2, both sides on one CPU", columns)
    if (threads > 1)
        race_table("single", threads " threads against one", "One, ms | All, ms | Ratio | Target")
}

function pixel_table(    m) {
    begin_table("The pictures, and llvmpipe's best", \
        "Scene | Views | Differ | At worst | As timed | Tactic | On one CPU")
    for (m = 1; m <= model; m++)
        if (m in pixels)
            row(name[m] " | " views[m] " of " frames[m] " | " pixels[m] " | " \
                sprintf("%.3f%%", as_timed[m]) " | " tactic[m, "asked"] " | " tactic[m, "sse2"])
}

# ---- The walks ----

function auto_cells(m, cache) {
    return at_most(walk_ms[m, cache] / walk_ms[m, "portals"], AUTO_OVER_PORTALS)
}

function decibels(m, value) {
    if (!differing[m]) return marked("exact", DECIBELS[kind[m]], 1)
    return marked(sprintf("%.1f", value), DECIBELS[kind[m]], value >= DECIBELS[kind[m]])
}

function auto_table(    m) {
    begin_table("auto against portals, over every frame", \
        "Scene | portals, ms | Warm, ms | Cold, ms | Warm over portals | Cold over portals | At most | " \
        "Images made, warm and cold | PSNR, dB | Worst frame, dB | Target")
    for (m = 1; m <= model; m++)
        if (m in rounds)
            row(name[m] " | " ms(walk_ms[m, "portals"]) " | " ms(walk_ms[m, "warm"]) " | " \
                ms(walk_ms[m, "cold"]) " | " auto_cells(m, "warm") " | " auto_cells(m, "cold") " | " \
                times(AUTO_OVER_PORTALS) " | " made[m, "warm"] " and " made[m, "cold"] " | " \
                decibels(m, pooled[m]) " | " decibels(m, worst[m]) \
                (differing[m] ? " at " worst_frame[m] : "") " | " target_cell(DECIBELS[kind[m]], " dB"))
}

function slowest_row(m, walk, method,    target) {
    target = SLOWEST_OVER_MEAN[kind[m]]
    row(name[m] " | " method " | " rounds[m] " | " at_most(raw_peak[m, walk], target) " | " \
        (rounds[m] > 1 ? at_most(least_peak[m, walk], target) : "") " | " target_cell(target, "x"))
}

# The views of a home are no walk.
function slowest_table(    m) {
    begin_table("The slowest frame over the mean", \
        "Scene | Method | Rounds | Of all draws | Of each frame's least time | At most")
    for (m = 1; m <= model; m++) {
        if (!(m in rounds) || kind[m] == "home") continue
        slowest_row(m, "portals", "portals")
        slowest_row(m, "warm", "auto, warm")
        slowest_row(m, "cold", "auto, cold")
    }
}

# ---- The profiles ----

function stage_cell(p, stage,    part) {
    part = share[p, stage] / samples[p]
    return " | " ms(part * frame_ms[p]) " (" percent(part) ")"
}

# What is in no stage, and counts for something in some profile.
function list_others(    s, p, list) {
    for (s = 1; s <= stray_count; s++) {
        for (p = 1; p <= profile; p++) {
            if (share[p, strays[s]] <= LEAST_SHARE * samples[p]) continue
            list = list (list == "" ? "" : ", ") strays[s]
            break
        }
    }
    return list
}

function profile_table(    p, s, cells, others) {
    others = list_others()
    begin_table("Where a frame's time goes, in ms", \
        "Scene | Method | Visibility | Placing and binning | Set-up | Depth | Shading | Blending | " \
        "Writing out | Waiting" (others == "" ? "" : " | Other") " | Frame | Filling alone")
    for (p = 1; p <= profile; p++) {
        if (!samples[p]) continue
        cells = subject[p]
        for (s = 1; s <= STAGE_COUNT; s++) cells = cells stage_cell(p, STAGES[s])
        if (others != "") cells = cells stage_cell(p, "other")
        row(cells " | " ms(frame_ms[p]) " | " ms(fill_ms[p]))
    }
    if (others != "") print "\nOther: " others "."
    if (2 * share[1, "no known source"] > samples[1])
        print "To tell sources, the profile needs addr2line and -g."
}

END {
    print "Enfilade " version " (" isa ", " threads (threads == 1 ? " thread" : " threads") "), " \
        size ", unlit." (mesa == "" ? "" : " The peer is " mesa ".")
    race_tables()
    auto_table()
    slowest_table()
    pixel_table()
    profile_table()
    if (judged) print "\n" missed + 0 " of " judged " figures miss their targets."
    if (judged && (size != "1280x720" || threads != 2))
        print "The targets are meant for 1280x720 and two threads."
}
