/* Taking the model out of an ifcZIP file. Assimp 5.2 fails if the model is its last member. */
#include "config.h"

#include "formats/assimp/ifc/ifc.h"

#ifdef HAVE_MINIZIP

#include "formats/file.h"

#include <minizip/unzip.h>

enum { NAME_BYTES = 1024, PIECE_BYTES = 1 << 16 };

static bool find_model(unzFile archive, unz_file_info64 *member)
{
    for (int status = unzGoToFirstFile(archive); status == UNZ_OK;
         status = unzGoToNextFile(archive)) {
        char name[NAME_BYTES] = "";
        /* macOS adds a hidden namesake of each file. */
        if (unzGetCurrentFileInfo64(archive, member, name, sizeof name - 1, NULL, 0, NULL, 0) ==
                UNZ_OK &&
            file_has_extension(name, ".ifc") && file_name_of(name)[0] != '.')
            return true;
    }
    return false;
}

/* In pieces, so that memory is not taken on the archive's word. It gives no more than it states. */
static bool unpack(unzFile archive, byte_buffer *content)
{
    if (unzOpenCurrentFile(archive) != UNZ_OK)
        return false;
    int count = 1;
    for (uint8_t *room; count > 0 && (room = buffer_extend(content, PIECE_BYTES));) {
        count = unzReadCurrentFile(archive, room, PIECE_BYTES);
        buffer_end_at(content, room + (count > 0 ? count : 0));
    }
    return unzCloseCurrentFile(archive) == UNZ_OK && count == 0;
}

static bool read_model(unzFile archive, byte_buffer *content, enf_error *error)
{
    unz_file_info64 member;
    if (!find_model(archive, &member))
        return FAIL(error, ENF_ERROR_FORMAT, "the archive holds no .ifc file; export it as .ifc");
    if (member.uncompressed_size > IFC_MOST_BYTES)
        return FAIL(error, ENF_ERROR_FORMAT, "it unzips to more than %d MiB; split the model",
                    IFC_MOST_BYTES >> 20);
    if (unpack(archive, content))
        return true;
    return content->failed ? fail_memory(error)
                           : FAIL(error, ENF_ERROR_FORMAT,
                                  "the archive is damaged or encrypted; unzip it first");
}

bool ifc_unzip(const char *path, byte_buffer *content, enf_error *error)
{
    unzFile archive = unzOpen64(path);
    if (!archive)
        return FAIL(error, ENF_ERROR_FORMAT, "not a whole ZIP archive; copy or export it again");
    const bool read = read_model(archive, content, error);
    unzClose(archive);
    return read;
}

#else

bool ifc_unzip(const char *path, byte_buffer *content, enf_error *error)
{
    (void)path;
    (void)content;
    return FAIL(error, ENF_ERROR_UNSUPPORTED,
                "this build lacks minizip; build with libminizip-dev, or unzip the file first");
}

#endif
