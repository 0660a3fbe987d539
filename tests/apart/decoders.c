/* Images in children. A mock stands in for stb_image, and does what each image's first byte says.
 */
#include "config.h"

#include "tests/apart/mocks.h"

#ifdef HAVE_STB

#include "formats/apart/family.h"
#include "formats/load.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MANY = 40, THREADS = 2, MEGABYTE = 1 << 20 };

/* A good image is one pixel, which holds the number of the process that made it. */
static bool decode_mock(enf_image *image, const uint8_t *bytes, size_t size, const char *name,
                        enf_error *error)
{
    (void)size;
    (void)name;
    if (bytes[0] == 'c')
        abort();
    if (bytes[0] == 's')
        spin();
    if (bytes[0] == 'e')
        eat_memory();
    if (!enf_image_create(image, 1, 1, error))
        return false;
    image->pixels[0] = (uint32_t)getpid();
    image->width = bytes[0] == 'w' ? -1 : 1;
    return true;
}

static read_context begin_with_mock(enf_isolation limits)
{
    enf_load_options options = enf_load_defaults();
    options.threads = THREADS;
    options.isolation = limits;
    options.isolation.enabled = true;
    read_context context;
    ck_assert(load_begin(&options, &context, NULL));
    context.apart->decode = decode_mock;
    return context;
}

/* Decodes an image for each letter, and returns how many processes made the good ones. */
static uint32_t decode_letters(const char *letters, enf_isolation limits, enf_error errors[MANY])
{
    enf_image images[MANY];
    image_job jobs[MANY];
    const uint32_t count = (uint32_t)strlen(letters);
    for (uint32_t i = 0; i < count; i++)
        jobs[i] = (image_job){"a.jpg", (const uint8_t *)letters + i, 1, &images[i], &errors[i]};
    const read_context context = begin_with_mock(limits);
    ck_assert(apart_decode_images(context.apart, context.pool, jobs, count));
    load_end(&context);
    assert_no_children();
    uint32_t makers[MANY], maker_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        ck_assert_int_eq(images[i].pixels != NULL, letters[i] == '.');
        bool is_new = images[i].pixels != NULL;
        for (uint32_t known = 0; is_new && known < maker_count; known++)
            is_new = makers[known] != images[i].pixels[0];
        if (is_new)
            makers[maker_count++] = images[i].pixels[0];
        ck_assert(!is_new || images[i].pixels[0] != (uint32_t)getpid());
        enf_image_free(&images[i]);
    }
    return maker_count;
}

START_TEST(many_images_share_few_children)
{
    char letters[MANY + 1] = {0};
    enf_error errors[MANY];
    memset(letters, '.', MANY);
    ck_assert_uint_le(decode_letters(letters, (enf_isolation){0}, errors), THREADS);
}
END_TEST

START_TEST(an_image_that_kills_its_decoder_fails_alone)
{
    enf_error errors[MANY];
    decode_letters("cc.w.e..c", (enf_isolation){.bytes = (size_t)24 * MEGABYTE}, errors);
    ck_assert_ptr_nonnull(strstr(errors[0].message, "a.jpg: stb_image crashed on it"));
    ck_assert_ptr_nonnull(strstr(errors[3].message, "made nonsense"));
    ck_assert_ptr_nonnull(strstr(errors[5].message, "--import-memory"));
    decode_letters(".s.", (enf_isolation){.seconds = 0.2}, errors);
    ck_assert_ptr_nonnull(strstr(errors[1].message, "--import-time"));
}
END_TEST

/* Each of these has a good texture and a deadly one, and returns its path. */

static const char *write_obj(void)
{
    scratch_text("good.jpg", ".");
    scratch_text("deadly.jpg", "c");
    scratch_text("pair.mtl", "newmtl a\nmap_Kd good.jpg\nnewmtl b\nmap_Kd deadly.jpg\n");
    return scratch_text("pair.obj", "mtllib pair.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n"
                                    "usemtl a\nf 1/1 2/1 3/1\nusemtl b\nf 3/1 2/1 1/1\n");
}

static const char *write_sce(void)
{
    write_obj();
    return scratch_text(
        "pair.sce", "Box { min = [0 0 0] max = [1 1 1]\n"
                    "      material = Material { texture = Texture { file = \"deadly.jpg\" } } }\n"
                    "Box { min = [2 0 0] max = [3 1 1]\n"
                    "      material = Material { texture = Texture { file = \"good.jpg\" } } }\n");
}

static const char *write_importer(void)
{
    write_obj();
    return scratch_text("importer.sce", "Model { file = \"pair.obj\" units = \"m\" up = \"y\" }\n");
}

#ifdef HAVE_ASSIMP
static const char *write_gltf(void)
{
    static const float CORNERS[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    write_obj();
    scratch_bytes("pair.bin", CORNERS, sizeof CORNERS);
    char text[] =
        "{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'scene':0,'nodes':[{'mesh':0}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'TEXCOORD_0':1},'material':0},"
        "{'attributes':{'POSITION':0,'TEXCOORD_0':1},'material':1}]}],"
        "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}},"
        "{'pbrMetallicRoughness':{'baseColorTexture':{'index':1}}}],"
        "'textures':[{'source':0},{'source':1}],'images':[{'uri':'good.jpg'},{'uri':'deadly.jpg'}],"
        "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'componentType':5126,'count':3,'type':'VEC2'}],"
        "'bufferViews':[{'buffer':0,'byteLength':36}],"
        "'buffers':[{'uri':'pair.bin','byteLength':36}]}";
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    return scratch_text("pair.gltf", text);
}
#endif

static void assert_one_warning(const char *path)
{
    const read_context context = begin_with_mock((enf_isolation){0});
    scene_graph graph;
    enf_error error;
    ck_assert(graph_init(&graph));
    ck_assert_msg(load_graph(path, &context, &graph, &error), "%s", error.message);
    load_end(&context);
    assert_no_children();
    ck_assert_uint_eq(graph.warnings.count, 1);
    ck_assert_msg(strstr(graph.warnings.items[0], "deadly.jpg: stb_image crashed on it"), "%s: %s",
                  path, graph.warnings.items[0]);
    uint32_t decoded = 0;
    for (uint32_t i = 0; i < graph.textures.count; i++)
        decoded += graph.textures.items[i].pixels != NULL;
    ck_assert_uint_eq(decoded, 1);
    graph_free(&graph);
}

START_TEST(a_deadly_texture_is_one_warning_in_every_kind_of_scene)
{
    assert_one_warning(write_obj());
    assert_one_warning(write_sce());
    assert_one_warning(write_importer());
#ifdef HAVE_ASSIMP
    assert_one_warning(write_gltf());
#endif
}
END_TEST

/* With one descriptor to spare a file can be read, but no pair of sockets made. */
static bool loads_where_no_child_can_start(const char *path, enf_error *error)
{
    const read_context context = begin_with_mock((enf_isolation){0});
    scene_graph graph;
    struct rlimit before;
    const int spare = dup(STDERR_FILENO);
    ck_assert(graph_init(&graph) && close(spare) == 0 && getrlimit(RLIMIT_NOFILE, &before) == 0);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){(rlim_t)spare + 1, before.rlim_max});
    const bool loaded = load_graph(path, &context, &graph, error);
    setrlimit(RLIMIT_NOFILE, &before);
    load_end(&context);
    graph_free(&graph);
    return loaded;
}

START_TEST(a_child_that_cannot_start_fails_only_a_load_that_needs_it)
{
    enf_error error;
    ck_assert(!loads_where_no_child_can_start(write_sce(), &error));
    ck_assert_msg(strstr(error.message, ".jpg: cannot start a process"), "%s", error.message);
    scratch_text("good.jpg", "P6 1 1 255 rgb");
    scratch_text("deadly.jpg", "P6 1 1 255 rgb");
    ck_assert_msg(loads_where_no_child_can_start(scratch_path("pair.sce"), &error), "%s",
                  error.message);
}
END_TEST

START_TEST(stb_gives_the_same_pixels_in_a_child)
{
    static const uint8_t TGA[] = {0, 0, 2, 0, 0,  0, 0, 0, 0, 0, 0, 0,
                                  2, 0, 1, 0, 24, 0, 1, 2, 3, 4, 5, 6};
    enf_load_options options = enf_load_defaults();
    options.isolation.enabled = true;
    enf_image image;
    enf_error error;
    ck_assert(enf_image_load_with(&image, scratch_bytes("a.tga", TGA, sizeof TGA), &options, NULL));
    ck_assert(image.width == 2 && image.height == 1 && image.stride == 2);
    ck_assert(image.pixels[0] == 0xff030201 && image.pixels[1] == 0xff060504);
    enf_image_free(&image);
    ck_assert(!enf_image_load_with(&image, scratch_text("b.tga", "words"), &options, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "b.tga: not a PNG"));
    assert_no_children();
}
END_TEST

Suite *decoders_suite(void)
{
    return SUITE_OF("decoders", many_images_share_few_children,
                    an_image_that_kills_its_decoder_fails_alone,
                    a_deadly_texture_is_one_warning_in_every_kind_of_scene,
                    a_child_that_cannot_start_fails_only_a_load_that_needs_it,
                    stb_gives_the_same_pixels_in_a_child);
}

#else

Suite *decoders_suite(void)
{
    return suite_create("decoders");
}

#endif
