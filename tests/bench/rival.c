/* Both ends of the talk with a rival: a request, a reply, and then perhaps a picture. */
#include "tests/bench/rival.h"

#include "app/measure.h"
#include "tests/bench/machine.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    tactic chosen;
    stretch part;
    bool wants_picture;
} request;

/* The first comes unasked, when the rival is ready. */
typedef struct {
    enf_error error; /* ENF_OK if all went well */
    double ms;
    gl_names names;
} reply;

/* All that the child holds. */
typedef struct {
    const rival_scene *scene;
    mesa gl;
    painter per_mesh, merged;
} studio;

bool rival_scene_make(rival_scene *scene, const walkthrough *walk, enf_error *error)
{
    *scene = (rival_scene){.walk = walk};
    return model_load(&scene->flat, walk, error) &&
           layout_per_mesh(&scene->per_mesh, &scene->flat, error) &&
           layout_merged(&scene->merged, &scene->flat, error);
}

void rival_scene_free(rival_scene *scene)
{
    layout_free(&scene->merged);
    layout_free(&scene->per_mesh);
    model_free(&scene->flat);
}

typedef enum { SEND, RECEIVE } direction;

/* False if the other end has gone. */
static bool transfer(int socket, direction way, void *bytes, size_t size)
{
    for (char *at = bytes, *end = at + size; at < end;) {
        const size_t left = (size_t)(end - at);
        const ssize_t count = way == SEND ? write(socket, at, left) : read(socket, at, left);
        if (count > 0)
            at += count;
        else if (count == 0 || errno != EINTR)
            return false;
    }
    return true;
}

static bool transfer_picture(int socket, direction way, const enf_image *picture)
{
    return transfer(socket, way, picture->pixels,
                    picture->stride * (size_t)picture->height * sizeof *picture->pixels);
}

/* ---- The child ---- */

static bool studio_open(studio *room, rival_threads threads, gl_names *names, enf_error *error)
{
    if (threads.workers != ANY_WORKERS) {
        char count[16];
        snprintf(count, sizeof count, "%u", threads.workers);
        setenv("LP_NUM_THREADS", count, true);
    }
    const rival_scene *scene = room->scene;
    cpu_list all;
    if ((threads.pinned && !machine_pin(&all, error)) ||
        !mesa_open(&room->gl, &scene->flat, scene->walk->asked->size, error))
        return false;
    snprintf(names->renderer, sizeof names->renderer, "%s", glGetString(GL_RENDERER));
    snprintf(names->version, sizeof names->version, "%s", glGetString(GL_VERSION));
    return painter_create(&room->per_mesh, &room->gl, &scene->per_mesh, error) &&
           painter_create(&room->merged, &room->gl, &scene->merged, error);
}

static double studio_draw_frame(const studio *room, tactic chosen, size_t frame)
{
    const walkthrough *walk = room->scene->walk;
    const double start = clock_milliseconds();
    const eye seen_from =
        eye_from_camera(walkthrough_camera(walk, frame), walk->asked, room->scene->flat.bounds);
    painter_draw(chosen.merged ? &room->merged : &room->per_mesh, chosen, &seen_from,
                 walk->asked->frame.background);
    return clock_milliseconds() - start;
}

static double studio_draw(const studio *room, tactic chosen, stretch part)
{
    double ms = 0;
    for (size_t view = part.first; view < part.end; view++) {
        const size_t frame = views_frame(part.views, view);
        if (stretch_leads_in(part, view))
            studio_draw_frame(room, chosen, frame - 1);
        ms += studio_draw_frame(room, chosen, frame);
    }
    return ms;
}

static void serve(int socket, const rival_scene *scene, rival_threads threads)
{
    studio room = {.scene = scene};
    reply answer = {0};
    request asked = {0};
    bool is_well = studio_open(&room, threads, &answer.names, &answer.error);
    while (transfer(socket, SEND, &answer, sizeof answer) && is_well &&
           (!asked.wants_picture || transfer_picture(socket, SEND, &room.gl.image)) &&
           transfer(socket, RECEIVE, &asked, sizeof asked)) {
        answer.ms = studio_draw(&room, asked.chosen, asked.part);
        is_well = mesa_check(&answer.error);
    }
    painter_free(&room.merged);
    painter_free(&room.per_mesh);
    mesa_close(&room.gl);
}

/* ---- The parent ---- */

static bool fail_gone(enf_error *error)
{
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "the process of llvmpipe has ended unasked");
}

static bool receive_reply(const rival *theirs, reply *answer, enf_error *error)
{
    if (!transfer(theirs->socket, RECEIVE, answer, sizeof *answer))
        return fail_gone(error);
    return answer->error.status == ENF_OK ||
           FAIL(error, answer->error.status, "%s", answer->error.message);
}

static bool fail_to_start(int cause, enf_error *error)
{
    return FAIL(error, ENF_ERROR_UNSUPPORTED, "cannot start llvmpipe: %s", strerror(cause));
}

bool rival_start(rival *theirs, const rival_scene *scene, rival_threads threads, enf_error *error)
{
    *theirs = (rival){0};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return fail_to_start(errno, error);
    const pid_t process = fork();
    const int cause = errno;
    if (process == 0) {
        close(ends[0]);
        serve(ends[1], scene, threads);
        _exit(EXIT_SUCCESS);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return fail_to_start(cause, error);
    }
    *theirs = (rival){.process = process, .socket = ends[0], .threads = threads};
    reply answer;
    if (!receive_reply(theirs, &answer, error))
        return false;
    theirs->names = answer.names;
    return true;
}

void rival_stop(rival *theirs)
{
    if (!theirs->process)
        return;
    /* Closing alone would not tell the child, since later rivals have inherited this end. */
    shutdown(theirs->socket, SHUT_RDWR);
    close(theirs->socket);
    waitpid(theirs->process, NULL, 0);
    *theirs = (rival){0};
}

bool rival_draw(const rival *theirs, tactic chosen, stretch part, double *ms,
                const enf_image *picture, enf_error *error)
{
    request asked = {chosen, part, picture != NULL};
    reply answer;
    if (!transfer(theirs->socket, SEND, &asked, sizeof asked))
        return fail_gone(error);
    if (!receive_reply(theirs, &answer, error))
        return false;
    if (ms)
        *ms += answer.ms;
    return !picture || transfer_picture(theirs->socket, RECEIVE, picture) || fail_gone(error);
}
