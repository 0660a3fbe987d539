/* Keeping Assimp and stb_image apart from us, in child processes, so that no file can make them
 * crash or hang the caller. Every function that takes an `apart` also takes NULL, and then does its
 * work in this process.
 *
 * Children are forked only by the thread that loads, and only while the pool is idle. */
#ifndef APART_APART_H
#define APART_APART_H

#include "formats/reader.h"

/* The children of one load. */
typedef struct apart apart;

/* Gives NULL, and succeeds, unless isolation is enabled. No process is made until one is needed. */
bool apart_create(const enf_isolation *isolation, apart **made, enf_error *error);
void apart_destroy(apart *children);

/* Fails if the system has refused a process. That must fail the load, although a reader may have
 * taken it for the fault of one texture. */
bool apart_check(const apart *children, enf_error *error);

/* Runs a reader in a child of its own. Messages blame `library`. */
bool apart_read_model(scene_reader *reader, const char *library, const char *path,
                      const read_context *context, scene_graph *graph, enf_error *error);

/* For such a reader: its limits grow with each further file that it reads, and with what it
 * unpacks. */
void apart_allow_file(const apart *children, const char *path);
void apart_allow_bytes(const apart *children, uint64_t size);

typedef struct {
    const char *name;
    const uint8_t *bytes; /* NULL to read the file of that name */
    size_t size;
    enf_image *image;
    enf_error *error; /* left alone on success */
} image_job;

/* Decodes images of any format, in parallel. All those of a load share one child for each thread.
 * False if there was no memory to begin with; else each job has an image or an error. */
bool apart_decode_images(apart *children, ras_pool *pool, const image_job *jobs, uint32_t count);

/* Ends those children early. While they live, each page that we change is held twice. */
void apart_end_decoders(apart *children);

/* One such image, as enf_image_load() gives it. */
bool apart_load_image(apart *children, enf_image *image, const char *path, enf_error *error);

#endif
