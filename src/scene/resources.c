/* Turning the graph's meshes and textures into the rasterizer's, on all threads. */
#include "scene/build.h"

#include <stdlib.h>

typedef struct {
    enf_scene *scene;
    ras_status *statuses; /* the textures', and then the meshes' */
} resource_jobs;

_Static_assert(ENF_FILTER_NEAREST - ENF_FILTER_TRILINEAR == RAS_FILTER_NEAREST,
               "the two lists must agree");

/* The pixels move: a large model's textures are too much memory to hold twice. */
static ras_status make_texture(graph_texture *source, enf_filter filter, ras_texture **texture)
{
    ras_texture_options options = ras_texture_defaults();
    options.width = source->width;
    options.height = source->height;
    options.pixels = source->pixels;
    options.filter =
        filter == ENF_FILTER_AUTO ? source->filter : (ras_filter)(filter - ENF_FILTER_TRILINEAR);
    options.wrap_u = source->wrap_u;
    options.wrap_v = source->wrap_v;
    const ras_status status = source->pixels ? ras_texture_create(&options, texture) : RAS_OK;
    if (status == RAS_OK) {
        free(source->pixels);
        source->pixels = NULL;
    }
    return status;
}

static ras_status make_mesh(const graph_mesh *source, ras_mesh **mesh)
{
    ras_mesh_options options = ras_mesh_defaults();
    options.vertex_count = source->vertex_count;
    options.primitive_count = source->triangle_count;
    options.indices = source->indices;
    options.positions = source->positions;
    options.normals = source->normals;
    options.uvs = source->uvs;
    options.light_uvs = source->light_uvs;
    options.colors = source->colors;
    return ras_mesh_create(&options, mesh);
}

static void make_resource(void *data, uint32_t index, uint32_t worker)
{
    (void)worker;
    const resource_jobs *jobs = data;
    const enf_scene *scene = jobs->scene;
    const uint32_t mesh = index - scene->graph.textures.count;
    if (index < scene->graph.textures.count ? scene->textures[index] != NULL
                                            : scene->meshes[mesh] != NULL)
        return;
    jobs->statuses[index] = index < scene->graph.textures.count
                                ? make_texture(&scene->graph.textures.items[index],
                                               scene->graph.filter, &scene->textures[index])
                                : make_mesh(&scene->graph.meshes.items[mesh], &scene->meshes[mesh]);
}

/* Lengthens the scene's lists of resources to the graph's. */
static bool make_room(enf_scene *scene)
{
    const size_t textures = scene->graph.textures.count, meshes = scene->graph.meshes.count;
    ras_texture **more_textures = realloc(scene->textures, (textures + 1) * sizeof(ras_texture *));
    scene->textures = more_textures ? more_textures : scene->textures;
    ras_mesh **more_meshes = realloc(scene->meshes, (meshes + 1) * sizeof(ras_mesh *));
    scene->meshes = more_meshes ? more_meshes : scene->meshes;
    if (!more_textures || !more_meshes)
        return false;
    for (; scene->built_textures < textures; scene->built_textures++)
        scene->textures[scene->built_textures] = NULL;
    for (; scene->built_meshes < meshes; scene->built_meshes++)
        scene->meshes[scene->built_meshes] = NULL;
    return true;
}

bool build_resources(enf_scene *scene, ras_pool *pool, enf_error *error)
{
    const uint32_t count = scene->graph.textures.count + scene->graph.meshes.count;
    resource_jobs jobs = {scene, calloc((size_t)count + 1, sizeof(ras_status))};
    ras_status status = jobs.statuses && make_room(scene) ? RAS_OK : RAS_ERROR_MEMORY;
    if (status == RAS_OK)
        ras_pool_run(pool, count, make_resource, &jobs);
    for (uint32_t i = 0; i < count && status == RAS_OK; i++)
        status = jobs.statuses[i];
    free(jobs.statuses);
    return raster_succeeded(status, error);
}
