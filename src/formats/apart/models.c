/* Reading a model in a child. Each model gets a new one, which no earlier file can have harmed. The
 * child has children of its own for stb_image, so that a bad texture costs only that texture. */
#include "formats/apart/family.h"
#include "formats/apart/graph.h"

#include <sys/stat.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* ThreadSanitizer lets no thread start in the child of a process that had threads. */
#if defined(__SANITIZE_THREAD__)
#define CHILD_MAY_HAVE_THREADS false
#elif defined(__has_feature)
#define CHILD_MAY_HAVE_THREADS (!__has_feature(thread_sanitizer))
#else
#define CHILD_MAY_HAVE_THREADS true
#endif

typedef struct {
    scene_reader *reader;
    const char *path;
    const read_context *context;
    scene_graph *graph;
} model_task;

static uint64_t size_of_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0 ? (uint64_t)status.st_size : 0;
}

void apart_allow_bytes(const apart *children, uint64_t size)
{
    if (children)
        workload_add(children->own, size, 0);
}

void apart_allow_file(const apart *children, const char *path)
{
    apart_allow_bytes(children, size_of_file(path));
}

/* The parent's pool has no threads here, and its progress function would speak to nobody. */
static read_context context_in_child(const read_context *parents, apart *children)
{
    read_context context = *parents;
    context.options.progress = NULL;
    context.apart = children;
    if (!CHILD_MAY_HAVE_THREADS ||
        ras_pool_create(ras_pool_threads(parents->pool), &context.pool) != RAS_OK)
        context.pool = NULL;
    return context;
}

static void read_in_child(channel *line, workload *work, void *data)
{
    const model_task *task = data;
    const apart *parents = task->context->apart;
    apart children = {.isolation = parents->isolation, .decode = parents->decode, .own = work};
    const read_context context = context_in_child(task->context, &children);
    enf_error error = {ENF_ERROR_FORMAT, ""};
    const bool read = task->reader(task->path, &context, task->graph, &error);
    apart_end_decoders(&children);
    ras_pool_destroy(context.pool);
#ifdef __GLIBC__
    malloc_trim(0); /* what the library has freed makes room for the parent's copy */
#endif
    child_answer(line);
    const bool succeeded = apart_check(&children, &error) && read;
    send_outcome(line, succeeded, &error);
    if (succeeded)
        carry_graph(line, task->graph);
}

static bool receive_graph(channel *line, scene_graph *graph, enf_error *error)
{
    if (!receive_outcome(line, error))
        return false;
    graph_free(graph);
    carry_graph(line, graph);
    if (channel_is_open(line) && !graph_is_sound(graph))
        channel_fail(line, CHANNEL_GARBLED);
    return channel_is_open(line);
}

bool apart_read_model(scene_reader *reader, const char *library, const char *path,
                      const read_context *context, scene_graph *graph, enf_error *error)
{
    if (!context->apart)
        return reader(path, context, graph, error);
    model_task task = {reader, path, context, graph};
    child_process *child =
        child_start(read_in_child, &task, &context->apart->isolation, path, error);
    if (!child)
        return false;
    channel *line = child_ask(child, size_of_file(path));
    child_await(child);
    const bool read = receive_graph(line, graph, error);
    if (!channel_is_open(line))
        child_explain(child, path, library, error);
    child_end(child);
    return read;
}
