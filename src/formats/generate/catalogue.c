#include "formats/generate/catalogue.h"

/* clang-format off */

/*                               variants, place, width, depth, height, bottom, approach */
const piece PICTURE =           {{{"hungHills", "hungSea", "hungPair", "hungSunrise"}}, PLACE_AT_WALL, 200, 10, 270, 150, 0};
static const piece DRAPED =     {{{"goldDraped", "rustDraped", "linenDraped"}}, PLACE_AT_WALL, 210, 30, 335, 0, 0};
static const piece UNDRAPED =   {{{"paintedWindow"}}, PLACE_AT_WALL, 160, 15, 325, 0, 0};
static const piece SCONCE =     {{{"hungSconce"}}, PLACE_AT_WALL, 70, 25, 250, 190, 0};

static const piece FIREPLACE =  {{{"fireplace"}}, PLACE_AT_WALL, 190, 60, 300, 0, 40};
static const piece SOFA =       {{{"wallSofa"}}, PLACE_AT_WALL, 240, 100, 100, 0, 50};
static const piece COMMODE =    {{{"lampCommode", "jarCommode"}}, PLACE_AT_WALL, 130, 55, 148, 0, 40};
static const piece BOOKCASES =  {{{"bookcases"}}, PLACE_AT_WALL, 310, 45, 340, 0, 50};
static const piece BOOKCASE =   {{{"bookcaseA", "bookcaseB"}}, PLACE_AT_WALL, 110, 45, 340, 0, 50};
static const piece BED =        {{{"wallBed"}}, PLACE_AT_WALL, 200, 230, 149, 0, 40};
static const piece DESK =       {{{"writingDesk"}}, PLACE_AT_WALL, 170, 135, 148, 0, 30};
static const piece CLOCK =      {{{"longcaseClock"}}, PLACE_AT_WALL, 70, 36, 220, 0, 30};
static const piece BENCH =      {{{"wallBench"}}, PLACE_AT_WALL, 150, 50, 50, 0, 20};
static const piece RANGE =      {{{"kitchenRange"}}, PLACE_AT_WALL, 250, 70, 370, 0, 70};
static const piece DRESSER =    {{{"kitchenDresser"}}, PLACE_AT_WALL, 130, 65, 200, 0, 50};
static const piece WORK_TABLE = {{{"kitchenTable"}}, PLACE_AT_WALL, 170, 110, 110, 0, 30};

static const piece ARMCHAIR =   {{{"goldArmchair", "leatherArmchair"}}, PLACE_IN_CORNER, 115, 115, 110, 0, 0};
static const piece PLANT =      {{{"palm", "urn"}}, PLACE_IN_CORNER, 130, 130, 190, 0, 0};
static const piece TREE =       {{{"orangeTree"}}, PLACE_IN_CORNER, 105, 105, 225, 0, 0};
static const piece FLOOR_LAMP = {{{"floorLamp"}}, PLACE_IN_CORNER, 55, 55, 175, 0, 0};
static const piece GLOBE =      {{{"globe"}}, PLACE_IN_CORNER, 70, 70, 125, 0, 0};

static const piece TEA_CIRCLE = {{{"goldCircle", "leatherCircle"}}, PLACE_IN_MIDDLE, 290, 200, 110, 0, 0};
static const piece DINNER =     {{{"dinnerTable"}}, PLACE_IN_MIDDLE, 290, 200, 125, 0, 0};
static const piece READING =    {{{"readingTable"}}, PLACE_IN_MIDDLE, 240, 200, 150, 0, 0};
static const piece EXHIBIT =    {{{"exhibit"}}, PLACE_IN_MIDDLE, 420, 120, 170, 0, 0};

static const purpose PURPOSES[] = {
    {"hall", ROLE_HALL, {{"chequer", "cabochon"}}, {{"limewash", "ochre", "sage"}}, &DRAPED, "lantern",
     {&SOFA, &CLOCK, &COMMODE, &BENCH, &PLANT, &PLANT, &BENCH}, 0, 6},
    {"corridor", ROLE_CORRIDOR, {{"boards", "cabochon", "quarryTiles"}}, {{"limewash", "ochre", "coral"}}, NULL, "lantern",
     {&BENCH, &COMMODE, &SCONCE, &SCONCE}, 0, 8},
    {"gallery", ROLE_GALLERY, {{"parquet", "chequer"}}, {{"coral", "inkBlue", "plum"}}, &DRAPED, "candelabrum",
     {&EXHIBIT, &BENCH, &COMMODE, &BENCH, &PLANT, &PLANT}, 0, 7},
    {"orangery", ROLE_GALLERY, {{"quarryTiles", "cabochon"}}, {{"treillage"}}, &UNDRAPED, "lantern",
     {&TEA_CIRCLE, &BENCH, &TREE, &TREE, &TREE, &BENCH, &SCONCE, &SCONCE}, 1, 0},
    {"salon", ROLE_STATE_ROOM, {{"parquet"}}, {{"sage", "ochre", "duckEgg", "plum"}}, &DRAPED, "candelabrum",
     {&SOFA, &FIREPLACE, &TEA_CIRCLE, &COMMODE, &PLANT, &FLOOR_LAMP, &ARMCHAIR}, 1, 3},
    {"library", ROLE_STATE_ROOM, {{"parquet", "boards"}}, {{"inkBlue"}}, &DRAPED, "lantern",
     {&READING, &BOOKCASES, &BOOKCASE, &BOOKCASE, &GLOBE, &ARMCHAIR, &FLOOR_LAMP}, 1, 2},
    {"dining", ROLE_STATE_ROOM, {{"parquet", "cabochon"}}, {{"coral", "duckEgg", "ochre"}}, &DRAPED, "candelabrum",
     {&FIREPLACE, &DINNER, &COMMODE, &CLOCK, &PLANT}, 1, 3},
    {"stateBedroom", ROLE_STATE_ROOM, {{"parquet", "boards"}}, {{"sprigged", "sage", "plum"}}, &DRAPED, "lantern",
     {&BED, &FIREPLACE, &COMMODE, &ARMCHAIR, &FLOOR_LAMP, &PLANT}, 1, 3},
    {"drawingRoom", ROLE_STATE_ROOM, {{"parquet", "chequer"}}, {{"duckEgg", "sage", "coral"}}, &DRAPED, "candelabrum",
     {&SOFA, &TEA_CIRCLE, &CLOCK, &COMMODE, &TREE, &FLOOR_LAMP, &PLANT}, 1, 4},
    {"cabinet", ROLE_STATE_ROOM, {{"parquet", "cabochon"}}, {{"plum", "ochre", "limewash"}}, &DRAPED, "lantern",
     {&DESK, &FIREPLACE, &TEA_CIRCLE, &BOOKCASE, &GLOBE, &PLANT}, 1, 4},
    {"bedroom", ROLE_CHAMBER, {{"boards"}}, {{"sprigged", "duckEgg", "sage", "limewash"}}, &DRAPED, "lantern",
     {&BED, &COMMODE, &FLOOR_LAMP, &ARMCHAIR}, 1, 2},
    {"study", ROLE_CHAMBER, {{"boards", "parquet"}}, {{"inkBlue", "sage", "ochre"}}, &DRAPED, "lantern",
     {&DESK, &BOOKCASE, &GLOBE, &ARMCHAIR}, 1, 2},
    {"parlour", ROLE_CHAMBER, {{"boards", "parquet"}}, {{"coral", "sprigged", "duckEgg", "plum"}}, &DRAPED, "lantern",
     {&SOFA, &COMMODE, &ARMCHAIR, &FLOOR_LAMP}, 1, 2},
    {"kitchen", ROLE_CHAMBER, {{"quarryTiles", "chequer"}}, {{"wallTiles", "limewash"}}, &UNDRAPED, "lantern",
     {&RANGE, &DRESSER, &WORK_TABLE, &DRESSER}, 1, 0},
};

/* clang-format on */

const doorway *doorway_of(door_style style)
{
    static const doorway DOORWAYS[] = {[DOOR_SINGLE] = {"sideDoorway", "singleFrame", 145},
                                       [DOOR_DOUBLE] = {"doorway", "doubleFrame", 195},
                                       [DOOR_ARCH] = {"roundway", "archFrame", 185}};
    return &DOORWAYS[style];
}

const purpose *pick_purpose(plan_role role, uint32_t place, dice *chance)
{
    const purpose *fitting[COUNT_OF(PURPOSES)] = {PURPOSES};
    uint32_t count = 0;
    for (const purpose *at = PURPOSES; at < PURPOSES + COUNT_OF(PURPOSES); at++)
        if (at->role == role)
            fitting[count++] = at;
    /* Odd and even places draw on different halves of the list. */
    const uint32_t half = count > 1 ? place % 2 : 0;
    const uint32_t picked = half + 2 * dice_roll(chance, (count + 1 - half) / 2);
    return fitting[picked];
}

const char *name_in_turn(const choice *among, uint32_t turn)
{
    uint32_t count = 1;
    while (count < MOST_CHOICES && among->names[count])
        count++;
    return among->names[turn % count];
}

const char *pick_name(const choice *among, dice *chance)
{
    return name_in_turn(among, dice_roll(chance, UINT32_MAX));
}
