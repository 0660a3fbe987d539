/* The lists of words. A value added here is at once an option, a line of help and a key's stop. */
#include "app/words.h"

#include "enfilade.h"
#include "enfilade_walk.h"
#include "inspect/inspect.h"

const enum_word METHOD_WORDS[] = {
    {"none", ENF_METHOD_NONE},       {"frustum", ENF_METHOD_FRUSTUM}, {"pvs", ENF_METHOD_PVS},
    {"portals", ENF_METHOD_PORTALS}, {"texture", ENF_METHOD_TEXTURE}, {"warp", ENF_METHOD_WARP},
    {"ldi", ENF_METHOD_LDI},         {"auto", ENF_METHOD_AUTO},       {NULL, 0},
};

const enum_word SHADING_WORDS[] = {
    {"unlit", ENF_SHADING_UNLIT},
    {"lit", ENF_SHADING_LIT},
    {"baked", ENF_SHADING_BAKED},
    {NULL, 0},
};

const enum_word SAMPLES_WORDS[] = {{"1", 1}, {"4", 4}, {NULL, 0}};

const enum_word QUALITY_WORDS[] = {
    {"draft", ENF_QUALITY_DRAFT},
    {"normal", ENF_QUALITY_NORMAL},
    {"high", ENF_QUALITY_HIGH},
    {NULL, 0},
};

const enum_word ISA_WORDS[] = {
    {"scalar", ENF_ISA_SCALAR}, {"sse2", ENF_ISA_SSE2}, {"avx2", ENF_ISA_AVX2},
    {"avx512", ENF_ISA_AVX512}, {"neon", ENF_ISA_NEON}, {NULL, 0},
};

const enum_word UNITS_WORDS[] = {
    {"m", ENF_UNITS_METRES},  {"cm", ENF_UNITS_CENTIMETRES}, {"mm", ENF_UNITS_MILLIMETRES},
    {"in", ENF_UNITS_INCHES}, {"ft", ENF_UNITS_FEET},        {NULL, 0},
};

const enum_word UP_WORDS[] = {{"y", ENF_UP_Y}, {"z", ENF_UP_Z}, {NULL, 0}};

const enum_word ROOMS_WORDS[] = {{"named", ENF_ROOMS_NAMED}, {"found", ENF_ROOMS_FOUND}, {NULL, 0}};

const enum_word TREE_WORDS[] = {
    {"octree", ENF_TREE_OCTREE},
    {"quadtree", ENF_TREE_QUADTREE},
    {"bsp", ENF_TREE_BSP},
    {NULL, 0},
};

const enum_word FILTER_WORDS[] = {
    {"trilinear", ENF_FILTER_TRILINEAR},
    {"mipmap", ENF_FILTER_MIPMAP},
    {"bilinear", ENF_FILTER_BILINEAR},
    {"nearest", ENF_FILTER_NEAREST},
    {NULL, 0},
};

const enum_word PORTAL_KIND_WORDS[] = {
    {"two-way", ENF_PORTAL_TWO_WAY}, {"one-way", ENF_PORTAL_ONE_WAY},
    {"mirror", ENF_PORTAL_MIRROR},   {"teleport", ENF_PORTAL_TELEPORT},
    {"screen", ENF_PORTAL_SCREEN},   {NULL, 0},
};

const enum_word NODE_KIND_WORDS[] = {
    {"group", ENF_NODE_GROUP}, {"cell", ENF_NODE_CELL},
    {"model", ENF_NODE_MODEL}, {"portal", ENF_NODE_PORTAL},
    {"light", ENF_NODE_LIGHT}, {"camera", ENF_NODE_CAMERA},
    {"leaf", ENF_NODE_LEAF},   {NULL, 0},
};

const enum_word WALK_MODE_WORDS[] = {
    {"on foot", ENF_WALK_ON_FOOT},
    {"flying", ENF_WALK_FLYING},
    {"through walls", ENF_WALK_GHOST},
    {NULL, 0},
};

const enum_word DOORS_WORDS[] = {
    {"as-modelled", ENF_DOORS_AS_MODELLED},
    {"open", ENF_DOORS_OPEN},
    {"near", ENF_DOORS_NEAR},
    {NULL, 0},
};

const enum_word STRATEGY_WORDS[] = {
    {"visible", ENF_STRATEGY_VISIBLE},
    {"even", ENF_STRATEGY_EVEN},
    {"chosen", ENF_STRATEGY_CHOSEN},
    {"single", ENF_STRATEGY_SINGLE},
    {NULL, 0},
};

const enum_word SPLAT_WORDS[] = {
    {"2x2", ENF_SPLAT_2X2},
    {"3x3", ENF_SPLAT_3X3},
    {"five", ENF_SPLAT_FIVE},
    {"computed", ENF_SPLAT_COMPUTED},
    {NULL, 0},
};

const enum_word HOLES_WORDS[] = {
    {"fill", ENF_HOLES_FILL},
    {"show", ENF_HOLES_SHOW},
    {"keep", ENF_HOLES_KEEP},
    {NULL, 0},
};

const enum_word SHOW_WORDS[] = {
    {"wireframe", SHOW_WIREFRAME},
    {"cells", SHOW_CELLS},
    {"boxes", SHOW_BOXES},
    {"portals", SHOW_PORTALS},
    {"depth", SHOW_DEPTH},
    {"overdraw", SHOW_OVERDRAW},
    {"top", SHOW_TOP},
    {"holes", SHOW_HOLES},
    {"sheets", SHOW_SHEETS},
    {"error", SHOW_ERROR},
    {NULL, 0},
};

const enum_word SWITCH_WORDS[] = {{"on", ENF_SWITCH_ON}, {"off", ENF_SWITCH_OFF}, {NULL, 0}};

const enum_word ON_OFF_WORDS[] = {{"on", true}, {"off", false}, {NULL, 0}};

const enum_word TRUTH_WORDS[] = {
    {"true", true}, {"false", false}, {"yes", true}, {"no", false}, {"on", true},
    {"off", false}, {"1", true},      {"0", false},  {NULL, 0},
};

static const enum_word *find_value(const enum_word *words, int value)
{
    for (const enum_word *at = words; at->text; at++)
        if (at->value == value)
            return at;
    return NULL;
}

const char *word_for(const enum_word *words, int value)
{
    const enum_word *found = find_value(words, value);
    return found ? found->text : "auto";
}

int word_after(const enum_word *words, int value)
{
    const enum_word *found = find_value(words, value);
    return found && found[1].text ? found[1].value : words[0].value;
}
