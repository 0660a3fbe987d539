/* PNG and PPM. What decodes must come back alike from both of our writers. */
#include "formats/image.h"
#include "tests/fuzz/sandbox.h"

#include <stdlib.h>
#include <string.h>

enum { PNG_SIGNATURE_BYTES = 8, LENGTH_BYTES = 4, TYPE_BYTES = 4, CRC_BYTES = 4 };

/* Larger images are slow to write, and reach no other code. */
enum { MOST_PIXELS_WRITTEN = 1 << 10 };

/* That of ISO 3309, which PNG uses. */
static uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    const uint32_t polynomial = 0xedb88320U;
    static uint32_t table[UINT8_MAX + 1];
    for (uint32_t byte = 0; !table[UINT8_MAX]; byte++) {
        table[byte] = byte;
        for (uint32_t bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1) * polynomial;
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        crc = table[(crc ^ bytes[i]) & UINT8_MAX] ^ crc >> 8;
    return ~crc;
}

/* A checksum of 0 stays, so that its failure is reached too. */
static void reseal_chunks(uint8_t *png, size_t size)
{
    const size_t frame = LENGTH_BYTES + TYPE_BYTES + CRC_BYTES;
    for (size_t at = PNG_SIGNATURE_BYTES; size - at >= frame;) {
        const uint32_t length = __builtin_bswap32(load_word(png + at));
        if (length > size - at - frame)
            return;
        uint8_t *type = png + at + LENGTH_BYTES, *crc = type + TYPE_BYTES + length;
        if (load_word(crc) != 0)
            store_word(crc, __builtin_bswap32(crc_of(type, TYPE_BYTES + length)));
        at += frame + length;
    }
}

static void expect_round_trip(const enf_image *image, const char *name)
{
    const char *path = sandbox_path(name);
    enf_error error = {0};
    enf_image again = {0};
    if (expect_success(enf_image_save(image, path, &error) && enf_image_load(&again, path, &error),
                       &error, name))
        EXPECT(enf_image_hash(image) == enf_image_hash(&again), "%s differs", name);
    enf_image_free(&again);
}

static bool expect_image(const uint8_t *bytes, size_t size)
{
    enf_error error = {0};
    enf_image image;
    if (!image_decode(&image, bytes, size, sandbox_path("image"), &error)) {
        EXPECT(!image.pixels, "a failure left pixels");
        return expect_refusal(&error);
    }
    if ((int64_t)image.width * image.height <= MOST_PIXELS_WRITTEN) {
        expect_round_trip(&image, "saved.png");
        expect_round_trip(&image, "saved.ppm");
    }
    enf_image_free(&image);
    return true;
}

bool fuzz_image(fuzz_input input)
{
    if (!image_is_png(input.bytes, input.size)) /* all other formats are stb's to read */
        return image_is_ppm(input.bytes, input.size) && expect_image(input.bytes, input.size);
    uint8_t *png = malloc(input.size); /* no longer than it must be, for the sanitizer */
    EXPECT(png, "the input is too large");
    reseal_chunks(memcpy(png, input.bytes, input.size), input.size);
    const bool decoded = expect_image(png, input.size);
    free(png);
    return decoded;
}
