/* The last line of a saved scene: a checksum of the text, which tells whether it has been edited.
 */
#include "formats/save/save.h"

#include "formats/file.h"
#include "formats/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SEAL_BYTES = 128 };

/* Every seal has the same length, which this returns. */
static size_t make_seal(const uint8_t *text, size_t size, char seal[SEAL_BYTES])
{
    return (size_t)snprintf(seal, SEAL_BYTES,
                            "# As saved: %016" PRIx64
                            ". After a change by hand, the viewer saves beside this file.\n",
                            bytes_checksum(text, size));
}

void sce_seal(byte_buffer *text)
{
    char seal[SEAL_BYTES];
    if (text->failed)
        return;
    make_seal(text->bytes, text->size, seal);
    put_text(text, "%s", seal);
}

bool sce_is_as_saved(const char *path)
{
    char *text = file_is_regular(path) ? text_read(path, NULL) : NULL;
    if (!text)
        return false;
    char seal[SEAL_BYTES];
    const size_t length = strlen(text), seal_length = make_seal((const uint8_t *)text, 0, seal);
    const size_t body = length > seal_length ? length - seal_length : 0;
    make_seal((const uint8_t *)text, body, seal);
    const bool is_sealed = strcmp(text + body, seal) == 0;
    free(text);
    return is_sealed;
}
