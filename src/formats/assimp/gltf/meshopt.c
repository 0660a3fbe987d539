/* Views under EXT_meshopt_compression or KHR_meshopt_compression, which meshoptimizer decodes. */
#include "config.h"

#include "formats/assimp/gltf/gltf.h"

#define WAY_OUT "export it uncompressed (gltfpack without -c)"

const json_value *gltf_compression(const gltf_file *file, const json_value *view)
{
    /* A file that does not require the extension has the plain data too. */
    if (!gltf_names(file, "extensionsRequired", "EXT_meshopt_compression") &&
        !gltf_names(file, "extensionsRequired", "KHR_meshopt_compression"))
        return NULL;
    const json_value *first = gltf_extension(view, "EXT_meshopt_compression");
    return first ? first : gltf_extension(view, "KHR_meshopt_compression");
}

#ifdef HAVE_MESHOPTIMIZER

#include <meshoptimizer.h>

enum { MOST_STRIDE = 256 };
/* No stream shrinks more than this, so a small file cannot ask for much memory. */
enum { MOST_RATIO = 1024 };
/* The first byte of attributes in the format that only the KHR extension allows. */
enum { SECOND_FORMAT_MARK = 0xa1 };

typedef int stream_decoder(void *decoded, size_t count, size_t stride, const unsigned char *packed,
                           size_t size);

/* NULL unless the specification allows the stride and count, which meshoptimizer only asserts. */
static stream_decoder *decoder_of(const json_value *mode, uint32_t count, uint32_t stride)
{
    if (json_is_string(mode, "ATTRIBUTES"))
        return stride > 0 && stride <= MOST_STRIDE && stride % 4 == 0 ? meshopt_decodeVertexBuffer
                                                                      : NULL;
    if (stride != 2 && stride != 4)
        return NULL;
    if (json_is_string(mode, "TRIANGLES"))
        return count % 3 == 0 ? meshopt_decodeIndexBuffer : NULL;
    return json_is_string(mode, "INDICES") ? meshopt_decodeIndexSequence : NULL;
}

static bool fail_damaged(const gltf_file *file)
{
    return FAIL(file->error, ENF_ERROR_FORMAT, "its meshopt compression is damaged; " WAY_OUT);
}

bool gltf_decompress(gltf_file *file, const json_value *compression, byte_span packed,
                     byte_buffer *view)
{
    const uint32_t count = json_index(json_member(compression, "count")),
                   stride = json_index(json_member(compression, "byteStride"));
    const uint64_t size = (uint64_t)count * stride;
    stream_decoder *decode = decoder_of(json_member(compression, "mode"), count, stride);
    if (!decode || size / MOST_RATIO >= packed.size)
        return fail_damaged(file);
    if (!gltf_make_room(file, view, size))
        return false;
    if (decode(view->bytes, count, stride, packed.bytes, packed.size) == 0)
        return gltf_unfilter(json_member(compression, "filter"), stride, view) ||
               fail_damaged(file);
    if (packed.bytes[0] != SECOND_FORMAT_MARK)
        return fail_damaged(file);
    return FAIL(file->error, ENF_ERROR_UNSUPPORTED,
                "this build's meshoptimizer cannot decode version 1 of KHR_meshopt_compression; "
                "build with a later one, use EXT_meshopt_compression, or " WAY_OUT);
}

#else

bool gltf_decompress(gltf_file *file, const json_value *compression, byte_span packed,
                     byte_buffer *view)
{
    (void)compression;
    (void)packed;
    (void)view;
    return FAIL(file->error, ENF_ERROR_UNSUPPORTED,
                "it has meshopt compression, and this build lacks meshoptimizer; build with "
                "libmeshoptimizer-dev, or " WAY_OUT);
}

#endif
