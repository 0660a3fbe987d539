/* Comparing names by their canonical decomposition (Unicode Standard Annex 15) in lower case. It
 * covers Latin, Greek, Cyrillic, kana and Hangul. A Unicode library would cover more, but then the
 * textures that are found, and so the pixels, would depend on its presence and version. */
#include "formats/loose_names.h"

#include "base/array.h"
#include "formats/text.h"

#include <uchar.h>

enum { FIRST_COMPOSED = 0xc0, MOST_MARKS = 3 };

/* A syllable of Hangul is a number with three digits: its lead, its vowel and its tail, if any. */
enum {
    FIRST_SYLLABLE = 0xac00,
    LAST_SYLLABLE = 0xd7a3,
    FIRST_LEAD = 0x1100,
    FIRST_VOWEL = 0x1161,
    NO_TAIL = 0x11a7,
    VOWELS = 21,
    TAILS = 28,
};

/* For each combining mark, pairs of a letter that has it and the same letter without it. */
static const struct {
    char32_t mark;
    const char32_t *pairs;
} COMPOSED[] = {
    {0x0300, U"ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnЀЕЍИѐеѝиḔĒḕē"
             U"ṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳy"},
    {0x0301, U"ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕr"
             U"ŚSśsŹZźzǗÜǘüǴGǵgǺÅǻåǼÆǽæǾØǿøΆΑΈΕΉΗΊΙΌΟΎΥ"
             U"ΏΩΐϊάαέεήηίιΰϋόούυώωЃГЌКѓгќкḈÇḉçḖĒḗēḮÏḯï"
             U"ḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂắăẾÊếê"
             U"ỐÔốôỚƠớơỨƯứư"},
    {0x0302, U"ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝs"
             U"ŴWŵwŶYŷyẐZẑzẬẠậạỆẸệẹỘỌộọ"},
    {0x0303, U"ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễê"
             U"ỖÔỗôỠƠỡơỮƯữưỸYỹy"},
    {0x0304, U"ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫ"
             U"ȪÖȫöȬÕȭõȰȮȱȯȲYȳyӢИӣиӮУӯуḠGḡgḸḶḹḷṜṚṝṛ"},
    {0x0306, U"ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўуӁЖӂжӐАӑа"
             U"ӖЕӗеḜȨḝȩẶẠặạ"},
    {0x0307, U"ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢH"
             U"ḣhṀMṁmṄNṅnṖPṗpṘRṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆW"
             U"ẇwẊXẋxẎYẏyẛſ"},
    {0x0308, U"ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυЁЕЇІёеїі"
             U"ӒАӓаӚӘӛәӜЖӝжӞЗӟзӤИӥиӦОӧоӪӨӫөӬЭӭэӰУӱуӴЧӵч"
             U"ӸЫӹыḦHḧhṎÕṏõṺŪṻūẄWẅwẌXẍxẗt"},
    {0x0309, U"ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủu"
             U"ỬƯửưỶYỷy"},
    {0x030a, U"ÅAåaŮUůuẘwẙy"},
    {0x030b, U"ŐOőoŰUűuӲУӳу"},
    {0x030c, U"ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎa"
             U"ǏIǐiǑOǒoǓUǔuǙÜǚüǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"},
    {0x030f, U"ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕuѶѴѷѵ"},
    {0x0311, U"ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"},
    {0x031b, U"ƠOơoƯUưu"},
    {0x0323, U"ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭt"
             U"ṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựư"
             U"ỴYỵy"},
    {0x0324, U"ṲUṳu"},
    {0x0325, U"ḀAḁa"},
    {0x0326, U"ȘSșsȚTțt"},
    {0x0327, U"ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑd"
             U"ḨHḩh"},
    {0x0328, U"ĄAąaĘEęeĮIįiŲUųuǪOǫo"},
    {0x032d, U"ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"},
    {0x032e, U"ḪHḫh"},
    {0x0330, U"ḚEḛeḬIḭiṴUṵu"},
    {0x0331, U"ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"},
    {0x3099, U"がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでて"
             U"どとばはびひぶふべへぼほゔうゞゝガカギキグクゲケゴコザサ"
             U"ジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホ"
             U"ヴウヷワヸヰヹヱヺヲヾヽ"},
    {0x309a, U"ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"},
};

/* The capitals that no mark composes: every `step`th from `first` to `last`. */
static const struct {
    uint32_t first, last, step, first_small;
} CAPITALS[] = {
    {U'A', U'Z', 1, U'a'}, {U'Æ', U'Ö', 1, U'æ'}, {U'Ø', U'Þ', 1, U'ø'}, {U'Đ', U'Ħ', 2, U'đ'},
    {U'Ł', U'Ł', 1, U'ł'}, {U'Œ', U'Œ', 1, U'œ'}, {U'Α', U'Ω', 1, U'α'}, {U'ς', U'ς', 1, U'σ'},
    {U'Ђ', U'Џ', 1, U'ђ'}, {U'А', U'Я', 1, U'а'}, {U'Ґ', U'Ҿ', 2, U'ґ'},
};

typedef struct {
    const char *at;
    uint32_t marks[MOST_MARKS]; /* taken off the last letter and still to come, the next on top */
    uint32_t mark_count;
} name_reader;

/* Takes the last mark off a letter and returns it, or 0 if there is none. */
static uint32_t take_mark(uint32_t *letter)
{
    if (*letter >= FIRST_SYLLABLE && *letter <= LAST_SYLLABLE) {
        const uint32_t syllable = *letter - FIRST_SYLLABLE, tail = syllable % TAILS;
        *letter = tail ? *letter - tail : FIRST_LEAD + syllable / TAILS / VOWELS;
        return tail ? NO_TAIL + tail : FIRST_VOWEL + syllable / TAILS % VOWELS;
    }
    for (size_t i = 0; *letter >= FIRST_COMPOSED && i < COUNT_OF(COMPOSED); i++) {
        for (const char32_t *pair = COMPOSED[i].pairs; *pair; pair += 2) {
            if (pair[0] == *letter) {
                *letter = pair[1];
                return COMPOSED[i].mark;
            }
        }
    }
    return 0;
}

static uint32_t small_letter(uint32_t letter)
{
    for (size_t i = 0; i < COUNT_OF(CAPITALS) && letter >= CAPITALS[i].first; i++)
        if (letter <= CAPITALS[i].last && (letter - CAPITALS[i].first) % CAPITALS[i].step == 0)
            return letter - CAPITALS[i].first + CAPITALS[i].first_small;
    return letter;
}

/* 0 at the end. */
static uint32_t take_plain_character(name_reader *name)
{
    if (name->mark_count > 0)
        return name->marks[--name->mark_count];
    uint32_t letter = *name->at ? text_take_character(&name->at) : 0;
    for (uint32_t mark; name->mark_count < MOST_MARKS && (mark = take_mark(&letter));)
        name->marks[name->mark_count++] = mark;
    return small_letter(letter);
}

int loose_names_compare(const char *a, const char *b)
{
    name_reader first = {.at = a}, second = {.at = b};
    for (;;) {
        const uint32_t left = take_plain_character(&first), right = take_plain_character(&second);
        if (left != right || left == 0)
            return (left > right) - (left < right);
    }
}
