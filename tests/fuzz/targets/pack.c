/* A pack: first as it is, and then with its sizes and checksums mended, under a scene that uses
 * every item. */
#include "formats/sce/pack.h"
#include "tests/fuzz/sandbox.h"

#include <stdlib.h>

/* An atlas gives its count of cells after four doubles and five other counts. */
enum { ATLAS_CELLS_AT = 52, MOST_CELLS = 8, MOST_ITEMS = 16 };

static void read_as_it_is(fuzz_input input)
{
    pack_reader pack = {0};
    enf_error error = {0};
    bool is_sound = pack_open(&pack, sandbox_write("scene.pack", input), &error);
    for (uint32_t item = 0; is_sound && item < pack.items.count; item++) {
        uint8_t *bytes = pack_item_bytes(&pack, item, &error);
        is_sound = bytes != NULL;
        free(bytes);
    }
    if (!is_sound)
        expect_refusal(&error);
    pack_close(&pack);
}

/* The parts of the scene's text. */
typedef struct {
    byte_buffer scene, nodes;
    bool has_atlas, has_light;
} scene_text;

static void use_atlas(scene_text *text, uint32_t item, uint32_t cell_count)
{
    put_text(&text->scene, "atlas = Atlas { packed = %u cells = [", item);
    for (uint32_t cell = 0; cell < cell_count && cell < MOST_CELLS; cell++) {
        put_text(&text->scene, " \"c%u\"", cell);
        put_text(&text->nodes, "Cell c%u { children = [%s] }\n", cell,
                 cell == 1 ? "Portal { target = \"c0\" points = [[0 0 0] [0 2 0] [1 0 0]] }" : "");
    }
    put_text(&text->scene, "] }\n");
    text->has_atlas = true;
}

static void use_item(scene_text *text, uint32_t item, uint32_t kind, fuzz_input content)
{
    if (kind == PACK_ATLAS && !text->has_atlas) {
        const bool is_counted = content.size >= ATLAS_CELLS_AT + sizeof(uint32_t);
        use_atlas(text, item, is_counted ? load_word(content.bytes + ATLAS_CELLS_AT) : 1);
    } else if (kind == PACK_LIGHT && !text->has_light) {
        put_text(&text->scene, "packedLight = %u\n", item);
        text->has_light = true;
    } else if (kind == PACK_TEXTURE) {
        put_text(&text->nodes,
                 "Box { size = 1 material = Material { texture = Texture { packed = %u } } }\n",
                 item);
    } else {
        put_text(&text->nodes, "Mesh { packed = %u material = \"cloth\" }\n", item);
    }
}

/* The last item takes up what a mutation added or cut. */
static void reseal(uint8_t *pack, size_t size, scene_text *text)
{
    const uint32_t count = size >= PACK_HEADER_BYTES ? load_word(pack + PACK_COUNT_AT) : NO_INDEX;
    if (count > MOST_ITEMS || count > (size - PACK_HEADER_BYTES) / PACK_ENTRY_BYTES)
        return;
    const size_t list = size - (size_t)count * PACK_ENTRY_BYTES;
    size_t start = PACK_HEADER_BYTES;
    for (uint32_t item = 0; item < count; item++) {
        uint8_t *entry = pack + list + (size_t)item * PACK_ENTRY_BYTES;
        if (item == count - 1)
            store_long(entry + PACK_ENTRY_SIZE_AT, list - start);
        const uint64_t stated = load_long(entry + PACK_ENTRY_SIZE_AT);
        if (stated > list - start)
            break;
        store_long(entry + PACK_ENTRY_CHECKSUM_AT, bytes_checksum(pack + start, (size_t)stated));
        use_item(text, item, load_word(entry), (fuzz_input){pack + start, (size_t)stated});
        start += (size_t)stated;
    }
    store_long(pack + PACK_SIZE_AT, size);
    store_long(pack + PACK_CHECKSUM_AT, bytes_checksum(pack + list, size - list));
}

bool fuzz_pack(fuzz_input input)
{
    read_as_it_is(input);
    scene_text text = {0};
    put_text(&text.scene, "Scene { version = 2 pack = \"scene.pack\"\n"
                          "viewer = Camera { translation = [0.2 0.7 2] }\n");
    put_text(&text.nodes, "}\nMaterial cloth { twoSided = yes texture = Texture {\n"
                          "resolution = 2 layers = [Tiles { colors = [\"#ff0000\"] }] } }\n"
                          "Sheet { outline = [[0 0] [1 0] [0 1]] material = \"cloth\" }\n");
    byte_buffer pack = {0};
    put_bytes(&pack, input.bytes, input.size);
    reseal(pack.bytes, pack.size, &text);
    put_bytes(&text.scene, text.nodes.bytes, text.nodes.size);
    sandbox_write("scene.pack", (fuzz_input){pack.bytes, pack.size});
    const char *path = sandbox_write("scene.sce", (fuzz_input){text.scene.bytes, text.scene.size});
    free(pack.bytes);
    free(text.scene.bytes);
    free(text.nodes.bytes);
    return expect_scene(path, input);
}
