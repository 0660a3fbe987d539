/* A pack as a file: its header, its list of items, and their checksums. Items are fetched one at a
 * time, since fresh memory for the whole file would cost more than reading it. */
#include "formats/sce/pack.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_reading(const pack_reader *pack, enf_error *error)
{
    return FAIL(error, ENF_ERROR_FILE, "%s: cannot read: %s", pack->path, strerror(errno));
}

static bool fail_as(const pack_reader *pack, const char *state, enf_error *error)
{
    return FAIL(error, ENF_ERROR_FORMAT, "%s: the pack is %s; copy or convert it again", pack->path,
                state);
}

static bool read_at(const pack_reader *pack, uint64_t start, uint8_t *bytes, size_t size,
                    enf_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(pack->descriptor, bytes + done, size - done, (off_t)(start + done));
        if (count == 0)
            return fail_as(pack, "cut short", error);
        if (count < 0 && errno != EINTR)
            return fail_reading(pack, error);
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static uint8_t *read_checked(const pack_reader *pack, const pack_item *part, enf_error *error)
{
    uint8_t *bytes = part->size < SIZE_MAX ? malloc((size_t)part->size + 1) : NULL;
    if ((bytes || fail_memory(error)) &&
        read_at(pack, part->start, bytes, (size_t)part->size, error) &&
        (bytes_checksum(bytes, (size_t)part->size) == part->checksum ||
         fail_as(pack, "damaged: it fails its checksum", error)))
        return bytes;
    free(bytes);
    return NULL;
}

uint8_t *pack_item_bytes(const pack_reader *pack, uint32_t item, enf_error *error)
{
    return read_checked(pack, &pack->items.items[item], error);
}

uint64_t pack_count_texels(const pack_reader *pack, uint32_t item)
{
    uint8_t sides[2 * sizeof(uint32_t)];
    if (!read_at(pack, pack->items.items[item].start, sides, sizeof sides, NULL))
        return 0;
    return (uint64_t)load_word(sides) * load_word(sides + sizeof(uint32_t));
}

/* Gives the place of the list. A later version keeps only the signature and its number in place. */
static bool read_header(const pack_reader *pack, uint64_t size, pack_item *list, enf_error *error)
{
    uint8_t header[PACK_HEADER_BYTES] = {0};
    const size_t present = size < sizeof header ? (size_t)size : sizeof header;
    if (!read_at(pack, 0, header, present, error))
        return false;
    if (memcmp(header, PACK_SIGNATURE, present < PACK_VERSION_AT ? present : PACK_VERSION_AT) != 0)
        return FAIL(error, ENF_ERROR_FORMAT, "%s: not a pack, or one that was copied as text",
                    pack->path);
    const uint32_t version = load_word(header + PACK_VERSION_AT);
    if (version > PACK_VERSION)
        return FAIL(error, ENF_ERROR_FORMAT,
                    "%s: this pack needs a newer Enfilade: it is in version %u, and this release "
                    "reads up to version %d",
                    pack->path, version, PACK_VERSION);
    if (present < sizeof header || size < load_long(header + PACK_SIZE_AT))
        return fail_as(pack, "cut short", error);
    list->size = (uint64_t)load_word(header + PACK_COUNT_AT) * PACK_ENTRY_BYTES;
    list->start = size - list->size;
    list->checksum = load_long(header + PACK_CHECKSUM_AT);
    return (version > 0 && size == load_long(header + PACK_SIZE_AT) &&
            list->size <= size - sizeof header) ||
           fail_as(pack, "damaged: its header does not fit it", error);
}

/* The items must fill the space between the header and the list exactly. */
static bool take_list(pack_reader *pack, const pack_item *list, const uint8_t *entries,
                      enf_error *error)
{
    uint64_t start = PACK_HEADER_BYTES;
    const uint8_t *entry = entries, *end = entries + list->size;
    for (; entry < end; entry += PACK_ENTRY_BYTES) {
        const pack_item item = {load_word(entry), start, load_long(entry + PACK_ENTRY_SIZE_AT),
                                load_long(entry + PACK_ENTRY_CHECKSUM_AT), NO_INDEX};
        if (item.size > list->start - start)
            break;
        if (!ARRAY_PUSH(&pack->items, item))
            return fail_memory(error);
        start += item.size;
    }
    return (entry == end && start == list->start) ||
           fail_as(pack, "damaged: its list of items does not fit it", error);
}

bool pack_open(pack_reader *pack, const char *path, enf_error *error)
{
    pack->path = strdup(path);
    if (!pack->path)
        return fail_memory(error);
    struct stat status;
    pack->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (pack->descriptor < 0 || fstat(pack->descriptor, &status) != 0)
        return fail_reading(pack, error);
    pack_item list;
    if (!read_header(pack, (uint64_t)status.st_size, &list, error))
        return false;
    uint8_t *entries = read_checked(pack, &list, error);
    const bool opened = entries && take_list(pack, &list, entries, error);
    free(entries);
    return opened;
}

void pack_close(pack_reader *pack)
{
    if (pack->path && pack->descriptor >= 0)
        close(pack->descriptor);
    free(pack->path);
    free(pack->items.items);
    *pack = (pack_reader){0};
}
