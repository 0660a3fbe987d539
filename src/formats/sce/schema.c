/* Every name here is part of the format: add to them, but never change one. */
#include "formats/sce/schema.h"

#include "formats/sce/sce.h"

#include <string.h>

/* Far beyond any building or survey, and small enough that products of a few stay finite. */
#define LARGEST 1e9
/* Room for a survey in millimetres, under a node that scales it. */
#define FARTHEST 1e12
#define SMALLEST_SIZE 1e-6
#define LONGEST_PORTAL_LENGTH 1e6

enum { MOST_COPIES = 10000, MOST_SIDES = 512, MOST_STEPS = 32, MOST_PIECES = 256 };
enum { MOST_TEXELS_ACROSS = 2048, MOST_OCTAVES = 8, MOST_SEED = 65535 };
enum { NARROWEST_DEGREES = 1, WIDEST_DEGREES = 179 };

#define NUMBER(least, most) .type = TYPE_NUMBER, .low = (least), .high = (most)
#define INTEGER(least, most) .type = TYPE_INTEGER, .low = (least), .high = (most)
#define ANY_NUMBER NUMBER(-LARGEST, LARGEST)
#define COORDINATE NUMBER(-FARTHEST, FARTHEST)
#define PACKED INTEGER(0, LARGEST)
#define SIZE NUMBER(SMALLEST_SIZE, LARGEST)
#define PORTAL_LENGTH NUMBER(SMALLEST_SIZE, LONGEST_PORTAL_LENGTH)
#define SHARE NUMBER(0, 1)
#define ANGLE NUMBER(0, 180)
#define BOOLEAN .type = TYPE_BOOLEAN
#define STRING .type = TYPE_STRING
#define COLOR .type = TYPE_COLOR
#define WORD(choices) .type = TYPE_WORD, .words = (choices)
#define LINK(wanted) .type = TYPE_LINK, .role = (wanted)
#define PAIR .width = 2
#define TRIPLE .width = 3
#define THREE_ROWS .width = 9
#define OR_ONE .spreads = true
#define LIST .list = true
#define REQUIRED .required = true

static const char *const LIGHT_WORDS[] = {[LIGHT_AMBIENT] = "ambient",
                                          [LIGHT_DIRECTIONAL] = "directional",
                                          [LIGHT_POINT] = "point",
                                          [LIGHT_SPOT] = "spot",
                                          NULL};
static const char *const ALPHA_WORDS[] = {
    [RAS_ALPHA_OPAQUE] = "opaque", [RAS_ALPHA_TEST] = "test", [RAS_ALPHA_BLEND] = "blend", NULL};
static const char *const WRAP_WORDS[] = {
    [RAS_WRAP_REPEAT] = "repeat", [RAS_WRAP_CLAMP] = "clamp", [RAS_WRAP_MIRROR] = "mirror", NULL};
static const char *const FILTER_WORDS[] = {[RAS_FILTER_TRILINEAR] = "trilinear",
                                           [RAS_FILTER_MIPMAP] = "mipmap",
                                           [RAS_FILTER_BILINEAR] = "bilinear",
                                           [RAS_FILTER_NEAREST] = "nearest",
                                           NULL};
static const char *const PORTAL_WORDS[] = {
    [ENF_PORTAL_TWO_WAY] = "twoWay", [ENF_PORTAL_ONE_WAY] = "oneWay",
    [ENF_PORTAL_MIRROR] = "mirror",  [ENF_PORTAL_TELEPORT] = "teleport",
    [ENF_PORTAL_SCREEN] = "screen",  NULL};
static const char *const TREE_WORDS[] = {[ENF_TREE_AUTO] = "auto",
                                         [ENF_TREE_OCTREE] = "octree",
                                         [ENF_TREE_QUADTREE] = "quadtree",
                                         [ENF_TREE_BSP] = "bsp",
                                         NULL};
static const char *const UNITS_WORDS[] = {[ENF_UNITS_AUTO] = "auto",
                                          [ENF_UNITS_METRES] = "m",
                                          [ENF_UNITS_CENTIMETRES] = "cm",
                                          [ENF_UNITS_MILLIMETRES] = "mm",
                                          [ENF_UNITS_INCHES] = "in",
                                          [ENF_UNITS_FEET] = "ft",
                                          NULL};
static const char *const UP_WORDS[] = {
    [ENF_UP_AUTO] = "auto", [ENF_UP_Y] = "y", [ENF_UP_Z] = "z", NULL};
static const char *const REPLACEMENT_WORDS[] = {
    [ENF_REPLACEMENT_AUTO] = "auto",       [ENF_REPLACEMENT_GEOMETRY] = "geometry",
    [ENF_REPLACEMENT_TEXTURE] = "texture", [ENF_REPLACEMENT_WARP] = "warp",
    [ENF_REPLACEMENT_LDI] = "ldi",         NULL};
static const char *const STRATEGY_WORDS[] = {
    [ENF_STRATEGY_AUTO] = "auto",     [ENF_STRATEGY_VISIBLE] = "visible",
    [ENF_STRATEGY_EVEN] = "even",     [ENF_STRATEGY_CHOSEN] = "chosen",
    [ENF_STRATEGY_SINGLE] = "single", NULL};
static const char *const SPLAT_WORDS[] = {
    [ENF_SPLAT_AUTO] = "auto", [ENF_SPLAT_2X2] = "2x2",           [ENF_SPLAT_3X3] = "3x3",
    [ENF_SPLAT_FIVE] = "five", [ENF_SPLAT_COMPUTED] = "computed", NULL};
static const char *const HOLES_WORDS[] = {[ENF_HOLES_AUTO] = "auto",
                                          [ENF_HOLES_FILL] = "fill",
                                          [ENF_HOLES_SHOW] = "show",
                                          [ENF_HOLES_KEEP] = "keep",
                                          NULL};

const sce_property SCE_OUTLINE_POINTS = {"points", ANY_NUMBER, PAIR, LIST, REQUIRED};

/* The tables read best with one property to a line. */
/* clang-format off */

static const sce_property SCENE[] = {
    {"version", INTEGER(1, SCE_VERSION)},
    {"viewer", LINK(ROLE_NODE)},
    {"background", COLOR},
    {"fineDepths", BOOLEAN},
    {"pack", STRING},
    {"atlas", LINK(ROLE_ATLAS)},
    {"light", STRING},
    {"packedLight", PACKED},
    {"exposure", NUMBER(-ENF_MAX_EXPOSURE, ENF_MAX_EXPOSURE)},
    {"sky", NUMBER(0, 1000)},
    {"sun", NUMBER(0, 1000)},
    {"sunAzimuth", NUMBER(-360, 360)},
    {"sunElevation", NUMBER(0, 90)},
    {"lamps", NUMBER(0, 1000)},
    {"lightDetail", NUMBER(0.1, 4)},
    {0}};
static const sce_property ATLAS[] = {
    {"packed", PACKED, REQUIRED},
    {"cells", LINK(ROLE_CELL), LIST, REQUIRED},
    {0}};
static const sce_property INCLUDE[] = {
    {"file", STRING, REQUIRED},
    {0}};
static const sce_property ATTACH[] = {
    {"parent", LINK(ROLE_NODE), REQUIRED},
    {"child", LINK(ROLE_NODE), REQUIRED},
    {0}};

/* ---- Nodes ---- */

static const sce_property NODE[] = {
    {"translation", COORDINATE, TRIPLE},
    {"rotation", ANY_NUMBER, TRIPLE, OR_ONE},
    {"scale", ANY_NUMBER, TRIPLE, OR_ONE},
    {"matrix", COORDINATE, THREE_ROWS},
    {"children", LINK(ROLE_NODE), LIST},
    {"material", LINK(ROLE_MATERIAL)},
    {"cell", LINK(ROLE_CELL)},
    {"label", STRING},
    {0}};
static const sce_property REFERENCE[] = {
    {"target", LINK(ROLE_NODE), REQUIRED},
    {"translation", COORDINATE, TRIPLE},
    {"rotation", ANY_NUMBER, TRIPLE, OR_ONE},
    {"scale", ANY_NUMBER, TRIPLE, OR_ONE},
    {"matrix", COORDINATE, THREE_ROWS},
    {"cell", LINK(ROLE_CELL)},
    {0}};
static const sce_property CELL[] = {
    {"tree", WORD(TREE_WORDS)},
    {0}};
static const sce_property REPEAT[] = {
    {"count", INTEGER(1, MOST_COPIES), REQUIRED},
    {"step", ANY_NUMBER, TRIPLE},
    {"turn", ANY_NUMBER, TRIPLE, OR_ONE},
    {"growth", SIZE},
    {0}};
static const sce_property PORTAL[] = {
    {"target", LINK(ROLE_CELL)},
    {"outline", LINK(ROLE_OUTLINE)},
    {"points", COORDINATE, TRIPLE, LIST},
    {"thickness", NUMBER(0, LONGEST_PORTAL_LENGTH)},
    {"gap", BOOLEAN},
    {"kind", WORD(PORTAL_WORDS)},
    {"open", BOOLEAN},
    {"exit", LINK(ROLE_NODE)},
    {"color", COLOR},
    {"depth", INTEGER(1, ENF_MAX_MIRROR_DEPTH)},
    {"fov", NUMBER(NARROWEST_DEGREES, WIDEST_DEGREES)},
    {"replacement", WORD(REPLACEMENT_WORDS)},
    {"strategy", WORD(STRATEGY_WORDS)},
    {"viewingAngles", ANGLE, PAIR, OR_ONE, LIST},
    {"images", INTEGER(1, ENF_MAX_PORTAL_IMAGES)},
    {"imageSpacing", NUMBER(180.0 / ENF_MAX_PORTAL_IMAGES, 180)},
    {"imageSize", INTEGER(1, ENF_MAX_PORTAL_IMAGE_SIZE)},
    {"viewingHeight", PORTAL_LENGTH},
    {"samplingDistance", PORTAL_LENGTH},
    {"transitionDistance", PORTAL_LENGTH},
    {"transitionFrames", INTEGER(1, ENF_MAX_TRANSITION_FRAMES)},
    {"references", INTEGER(1, 2)},
    {"splat", WORD(SPLAT_WORDS)},
    {"holes", WORD(HOLES_WORDS)},
    {"cascade", BOOLEAN},
    {"clipping", BOOLEAN},
    {"depthThreshold", PORTAL_LENGTH},
    {0}};
static const sce_property LEAF[] = {
    {"portal", LINK(ROLE_PORTAL)},
    {"hinge", COORDINATE, TRIPLE, REQUIRED},
    {"swing", NUMBER(-360, 360), REQUIRED},
    {0}};
static const sce_property MODEL[] = {
    {"geometry", LINK(ROLE_GEOMETRY)},
    {"file", STRING},
    {"units", WORD(UNITS_WORDS)},
    {"up", WORD(UP_WORDS)},
    {"size", SIZE, TRIPLE, OR_ONE},
    {"width", SIZE},
    {"height", SIZE},
    {"depth", SIZE},
    {"stand", BOOLEAN},
    {0}};
static const sce_property LIGHT[] = {
    {"kind", WORD(LIGHT_WORDS)},
    {"color", COLOR},
    {"groundColor", COLOR},
    {"linearColor", NUMBER(0, FARTHEST), TRIPLE, OR_ONE},
    {"linearGroundColor", NUMBER(0, FARTHEST), TRIPLE, OR_ONE},
    {"intensity", NUMBER(0, LARGEST)},
    {"range", SIZE},
    {"innerAngle", ANGLE},
    {"outerAngle", ANGLE},
    {"dynamic", BOOLEAN},
    {0}};
static const sce_property ROOM[] = {
    {"plan", LINK(ROLE_OUTLINE), REQUIRED},
    {"height", SIZE, REQUIRED},
    {"openings", LINK(ROLE_PORTAL), LIST},
    {"outside", BOOLEAN},
    {"floor", LINK(ROLE_MATERIAL)},
    {"walls", LINK(ROLE_MATERIAL)},
    {"ceiling", LINK(ROLE_MATERIAL)},
    {"reveals", LINK(ROLE_MATERIAL)},
    {"mouldings", LINK(ROLE_MOULDING), LIST},
    {"casing", LINK(ROLE_MOULDING)},
    {0}};
static const sce_property MOULDING[] = {
    {"profile", LINK(ROLE_OUTLINE), REQUIRED},
    {"material", LINK(ROLE_MATERIAL)},
    {0}};

/* ---- Geometry ---- */

static const sce_property MESH[] = {
    {"packed", PACKED},
    {"positions", ANY_NUMBER, LIST},
    {"triangles", INTEGER(0, LARGEST), LIST},
    {"normals", ANY_NUMBER, LIST},
    {"uvs", ANY_NUMBER, LIST},
    {"lightUvs", ANY_NUMBER, LIST},
    {"colors", COLOR, LIST},
    {0}};
static const sce_property BOX[] = {
    {"size", SIZE, TRIPLE, OR_ONE},
    {"min", ANY_NUMBER, TRIPLE},
    {"max", ANY_NUMBER, TRIPLE},
    {"radius", NUMBER(0, LARGEST)},
    {0}};
static const sce_property SPHERE[] = {
    {"radius", SIZE, REQUIRED},
    {"sides", INTEGER(3, MOST_SIDES)},
    {0}};
static const sce_property CYLINDER[] = {
    {"radius", SIZE, REQUIRED},
    {"height", SIZE, REQUIRED},
    {"sides", INTEGER(3, MOST_SIDES)},
    {0}};
static const sce_property LATHE[] = {
    {"profile", LINK(ROLE_OUTLINE), REQUIRED},
    {"closed", BOOLEAN},
    {"sides", INTEGER(3, MOST_SIDES)},
    {"creaseAngle", ANGLE},
    {0}};
static const sce_property SHEET[] = {
    {"outline", LINK(ROLE_OUTLINE), REQUIRED},
    {"holes", LINK(ROLE_OUTLINE), LIST},
    {"horizontal", BOOLEAN},
    {0}};
static const sce_property EXTRUSION[] = {
    {"outline", LINK(ROLE_OUTLINE), REQUIRED},
    {"holes", LINK(ROLE_OUTLINE), LIST},
    {"depth", SIZE, REQUIRED},
    {"horizontal", BOOLEAN},
    {"creaseAngle", ANGLE},
    {0}};
static const sce_property SWEEP[] = {
    {"path", LINK(ROLE_OUTLINE), REQUIRED},
    {"profile", LINK(ROLE_OUTLINE), REQUIRED},
    {"closed", BOOLEAN},
    {"horizontal", BOOLEAN},
    {"creaseAngle", ANGLE},
    {0}};

/* ---- Outlines ---- */

static const sce_property POINTS[] = {
    {"points", ANY_NUMBER, PAIR, LIST, REQUIRED},
    {0}};
static const sce_property CURVE[] = {
    {"steps", INTEGER(1, MOST_STEPS)},
    {0}};
static const sce_property BOUNDS[] = {
    {"size", SIZE, PAIR, OR_ONE},
    {"min", ANY_NUMBER, PAIR},
    {"max", ANY_NUMBER, PAIR},
    {0}};
static const sce_property ELLIPSE[] = {
    {"sides", INTEGER(3, MOST_SIDES)},
    {0}};
static const sce_property ARCH[] = {
    {"rise", SIZE},
    {"sides", INTEGER(2, MOST_SIDES)},
    {0}};

/* ---- Materials ---- */

static const sce_property MATERIAL[] = {
    {"color", COLOR},
    {"texture", LINK(ROLE_TEXTURE)},
    {"lightMap", LINK(ROLE_TEXTURE)},
    {"alpha", WORD(ALPHA_WORDS)},
    {"alphaCutoff", SHARE},
    {"twoSided", BOOLEAN},
    {"emissive", BOOLEAN},
    {"glow", NUMBER(0, FARTHEST)},
    {"paintedLight", BOOLEAN},
    {"keepLightMap", BOOLEAN},
    {"label", STRING},
    {0}};
static const sce_property TEXTURE[] = {
    {"file", STRING},
    {"packed", PACKED},
    {"resolution", INTEGER(1, MOST_TEXELS_ACROSS), PAIR, OR_ONE},
    {"color", COLOR},
    {"layers", LINK(ROLE_LAYER), LIST},
    {"size", SIZE, PAIR, OR_ONE},
    {"rotation", ANY_NUMBER},
    {"filter", WORD(FILTER_WORDS)},
    {"wrapU", WORD(WRAP_WORDS)},
    {"wrapV", WORD(WRAP_WORDS)},
    {"label", STRING},
    {0}};
static const sce_property FILL[] = {
    {"outline", LINK(ROLE_OUTLINE), REQUIRED},
    {"color", COLOR, REQUIRED},
    {"blur", SHARE},
    {"count", INTEGER(1, MOST_PIECES), PAIR, OR_ONE},
    {"step", ANY_NUMBER, PAIR, OR_ONE},
    {0}};
static const sce_property GRADIENT[] = {
    {"colors", COLOR, LIST, REQUIRED},
    {0}};
static const sce_property BLOTS[] = {
    {"color", COLOR, REQUIRED},
    {"count", INTEGER(1, MOST_TEXELS_ACROSS), PAIR, OR_ONE},
    {"octaves", INTEGER(1, MOST_OCTAVES)},
    {"seed", INTEGER(0, MOST_SEED)},
    {0}};
static const sce_property NOISE[] = {
    {"levels", SHARE, PAIR},
    {0}};
static const sce_property VEINS[] = {
    {"width", NUMBER(SMALLEST_SIZE, 1)},
    {0}};
static const sce_property PAVING[] = {
    {"colors", COLOR, LIST, REQUIRED},
    {"variation", SHARE},
    {"grain", SHARE},
    {"jointColor", COLOR},
    {"jointWidth", SHARE},
    {"seed", INTEGER(0, MOST_SEED)},
    {0}};
static const sce_property TILES[] = {
    {"count", INTEGER(1, MOST_PIECES), PAIR, OR_ONE},
    {"stagger", SHARE},
    {0}};
static const sce_property HERRINGBONE[] = {
    {"length", INTEGER(1, MOST_PIECES)},
    {0}};

/* clang-format on */

#define AS(role) (1U << (role))
#define SOLID (AS(ROLE_NODE) | AS(ROLE_GEOMETRY))

const sce_class SCE_CLASSES[CLASS_COUNT] = {
    [CLASS_SCENE] = {"Scene", 0, SCENE, NULL},
    [CLASS_ATTACH] = {"Attach", 0, ATTACH, NULL},
    [CLASS_INCLUDE] = {"Include", 0, INCLUDE, NULL},
    [CLASS_ATLAS] = {"Atlas", AS(ROLE_ATLAS), ATLAS, NULL},
    [CLASS_REFERENCE] = {"Reference", AS(ROLE_NODE), REFERENCE, NULL},
    [CLASS_GROUP] = {"Group", AS(ROLE_NODE), NULL, NODE},
    [CLASS_REPEAT] = {"Repeat", AS(ROLE_NODE), REPEAT, NODE},
    [CLASS_CELL] = {"Cell", AS(ROLE_NODE) | AS(ROLE_CELL), CELL, NODE},
    [CLASS_PORTAL] = {"Portal", AS(ROLE_NODE) | AS(ROLE_PORTAL), PORTAL, NODE},
    [CLASS_LEAF] = {"Leaf", AS(ROLE_NODE), LEAF, NODE},
    [CLASS_MODEL] = {"Model", AS(ROLE_NODE), MODEL, NODE},
    [CLASS_LIGHT] = {"Light", AS(ROLE_NODE), LIGHT, NODE},
    [CLASS_CAMERA] = {"Camera", AS(ROLE_NODE), NULL, NODE},
    [CLASS_ROOM] = {"Room", AS(ROLE_NODE), ROOM, NODE},
    [CLASS_MOULDING] = {"Moulding", AS(ROLE_MOULDING), MOULDING, NULL},
    [CLASS_MESH] = {"Mesh", SOLID, MESH, NODE},
    [CLASS_BOX] = {"Box", SOLID, BOX, NODE},
    [CLASS_SPHERE] = {"Sphere", SOLID, SPHERE, NODE},
    [CLASS_CYLINDER] = {"Cylinder", SOLID, CYLINDER, NODE},
    [CLASS_LATHE] = {"Lathe", SOLID, LATHE, NODE},
    [CLASS_SHEET] = {"Sheet", SOLID, SHEET, NODE},
    [CLASS_EXTRUSION] = {"Extrusion", SOLID, EXTRUSION, NODE},
    [CLASS_SWEEP] = {"Sweep", SOLID, SWEEP, NODE},
    [CLASS_POLYGON] = {"Polygon", AS(ROLE_OUTLINE), NULL, POINTS},
    [CLASS_CURVE] = {"Curve", AS(ROLE_OUTLINE), CURVE, POINTS},
    [CLASS_RECTANGLE] = {"Rectangle", AS(ROLE_OUTLINE), NULL, BOUNDS},
    [CLASS_ELLIPSE] = {"Ellipse", AS(ROLE_OUTLINE), ELLIPSE, BOUNDS},
    [CLASS_ARCH] = {"Arch", AS(ROLE_OUTLINE), ARCH, BOUNDS},
    [CLASS_MATERIAL] = {"Material", AS(ROLE_MATERIAL), MATERIAL, NULL},
    [CLASS_TEXTURE] = {"Texture", AS(ROLE_TEXTURE), TEXTURE, NULL},
    [CLASS_FILL] = {"Fill", AS(ROLE_LAYER), FILL, NULL},
    [CLASS_GRADIENT] = {"Gradient", AS(ROLE_LAYER), GRADIENT, NULL},
    [CLASS_NOISE] = {"Noise", AS(ROLE_LAYER), NOISE, BLOTS},
    [CLASS_VEINS] = {"Veins", AS(ROLE_LAYER), VEINS, BLOTS},
    [CLASS_TILES] = {"Tiles", AS(ROLE_LAYER), TILES, PAVING},
    [CLASS_HERRINGBONE] = {"Herringbone", AS(ROLE_LAYER), HERRINGBONE, PAVING},
};

const sce_property *sce_class_property(const sce_class *type, uint32_t index)
{
    for (const sce_property *property = type->own; property && property->name; property++)
        if (index-- == 0)
            return property;
    for (const sce_property *property = type->shared; property && property->name; property++)
        if (index-- == 0)
            return property;
    return NULL;
}

const char *sce_word_for(sce_class_id id, const char *key, uint32_t value)
{
    const sce_property *property = SCE_CLASSES[id].own;
    while (strcmp(property->name, key) != 0)
        property++;
    return property->words[value];
}

const char *sce_role_phrase(sce_role role)
{
    static const char *const PHRASES[] = {
        [ROLE_NODE] = "a node",         [ROLE_CELL] = "a Cell",
        [ROLE_PORTAL] = "a Portal",     [ROLE_GEOMETRY] = "a Mesh or a solid",
        [ROLE_MOULDING] = "a Moulding", [ROLE_OUTLINE] = "an outline",
        [ROLE_MATERIAL] = "a Material", [ROLE_TEXTURE] = "a Texture",
        [ROLE_LAYER] = "a layer",       [ROLE_ATLAS] = "an Atlas"};
    return PHRASES[role];
}

uint32_t sce_word(const sce_value *object, const char *key, uint32_t fallback)
{
    const char *word = sce_string(object, key, NULL);
    const sce_property *property;
    for (uint32_t i = 0; word && (property = sce_class_property(object->type, i)); i++)
        for (uint32_t choice = 0; strcmp(property->name, key) == 0 && property->words[choice];
             choice++)
            if (strcmp(property->words[choice], word) == 0)
                return choice;
    return fallback;
}
