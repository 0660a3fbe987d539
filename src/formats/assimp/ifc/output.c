/* Writing the entities of a translation, one to a line as Assimp wants them. */
#include "formats/assimp/ifc/translator.h"

#include <stdlib.h>
#include <string.h>

void ifc_begin_as(translator *work, uint64_t id, const char *type)
{
    work->out->failed |= work->out->size > IFC_MOST_BYTES;
    put_text(work->out, REF "=%s(", id, type);
}

uint64_t ifc_begin(translator *work, const char *type)
{
    ifc_begin_as(work, ++work->last_id, type);
    return work->last_id;
}

void ifc_end(translator *work)
{
    put_bytes(work->out, ");\n", strlen(");\n"));
}

void ifc_put_value(translator *work, const char *value)
{
    put_bytes(work->out, value ? value : "$", value ? step_length(value) : 1);
}

/* A real number must have a point, before any exponent. */
void ifc_put_real(translator *work, double value)
{
    byte_buffer digits = {0};
    put_decimal(&digits, value);
    if (ifc_allocated(work, !digits.failed)) {
        const char *text = (const char *)digits.bytes;
        const size_t whole = strcspn(text, ".e");
        put_text(work->out, "%.*s.%s", (int)whole, text, text + whole + (text[whole] == '.'));
    }
    free(digits.bytes);
}

void ifc_gather(byte_buffer *list, uint64_t id)
{
    put_text(list, "%s" REF, list->size > 0 ? "," : "", id);
}

void ifc_put_list(translator *work, byte_buffer *list)
{
    put_bytes(work->out, "(", 1);
    put_bytes(work->out, list->bytes, list->size);
    put_bytes(work->out, ")", 1);
    ifc_allocated(work, !list->failed);
    free(list->bytes);
    *list = (byte_buffer){0};
}
