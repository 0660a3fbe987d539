/* Finding a file whose name was written in another encoding, Unicode form or letter case. */
#include "tests/ordinary/ordinary.h"

#include "base/array.h"
#include "formats/file.h"
#include "formats/loose_names.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

START_TEST(a_file_is_found_by_any_spelling)
{
    static const struct {
        const char *on_disk, *as_written;
    } CASES[] = {
        {"chêne.png", "ch\xeane.png"},               /* Windows-1252 */
        {"h\xeatre.png", "h\xeatre.png"},            /* that on the disk too */
        {"e\u0301rable.png", "\xe9rable.png"},       /* unpacked on macOS */
        {"türen/grün.png", "TU\u0308REN\\GRÜN.PNG"}, /* and exported there */
        {"go\u0302\u0303.png", "Gỗ.png"},            /* two marks */
        {"\u1107\u1167\u11a8\u110c\u1175.png", "벽지.png"},
        {"\u30ab\u3099ラス.png", "ガラス.png"},
        {"old\u00a0oak.png", "old\u00a0oak.png"},
        {"Łódź.png", "łÓDŹ.png"},
        {"обои.png", "ОБОИ.png"},
        {"dřevo.png", "d\xf8"
                      "evo.png"},             /* Windows-1250 */
        {"пол.png", "\xef\xee\xeb.png"},      /* Windows-1251 */
        {"床.png", "\x8f\xb0.png"},           /* Shift JIS */
        {"地板.png", "\xb5\xd8\xb0\xe5.png"}, /* GBK */
        {"frêne.png", "fr\x90ne.png"},        /* Mac OS Roman */
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        scratch_text(CASES[i].on_disk, "image");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *written = CASES[i].as_written;
        char *name = text_decode((const uint8_t *)written, strlen(written), "", NULL);
        char *found = file_resolve(scratch_path("room.mtl"), name);
        ck_assert_pstr_eq(found, scratch_path(CASES[i].on_disk));
        free(found);
        free(name);
    }
    ck_assert_ptr_null(file_resolve(scratch_path("room.mtl"), "chene.png"));
    ck_assert_ptr_null(file_resolve(scratch_path("room.mtl"), "дом.png"));
}
END_TEST

START_TEST(other_names_differ_and_have_an_order)
{
    static const char *const RISING[] = {"",   "a", "Ab", "e", "È",  "é",
                                         "éa", "z", "и",  "Й", "벼", "벽"};
    for (size_t i = 0; i < COUNT_OF(RISING); i++)
        for (size_t j = 0; j < COUNT_OF(RISING); j++)
            ck_assert_int_eq(loose_names_compare(RISING[i], RISING[j]), (i > j) - (i < j));
}
END_TEST

Suite *names_suite(void)
{
    return SUITE_OF("names", a_file_is_found_by_any_spelling, other_names_differ_and_have_an_order);
}
