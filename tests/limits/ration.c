#include "tests/limits/ration.h"

#include "tests/limits/wrap.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

enum { MOST_BLOCKS = 1 << 16 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    bool is_on;
    failure_mode mode;
    uint64_t refused, requests;
} ration;
static struct {
    bool is_open;
    uint32_t count;
    uintptr_t blocks[MOST_BLOCKS];
} ledger;

void ration_begin(uint64_t refused, failure_mode mode)
{
    pthread_mutex_lock(&lock);
    ration.is_on = true;
    ration.mode = mode;
    ration.refused = refused;
    ration.requests = 0;
    pthread_mutex_unlock(&lock);
}

uint64_t ration_end(void)
{
    pthread_mutex_lock(&lock);
    ration.is_on = false;
    const uint64_t requests = ration.requests;
    pthread_mutex_unlock(&lock);
    return requests;
}

void ledger_open(void)
{
    ledger.is_open = true;
    ledger.count = 0;
}

uint32_t ledger_close(void)
{
    ledger.is_open = false;
    return ledger.count;
}

static bool is_granted(void)
{
    pthread_mutex_lock(&lock);
    const uint64_t number = ration.requests++;
    const bool refused = ration.is_on && (ration.mode == FAIL_ONCE ? number == ration.refused
                                                                   : number >= ration.refused);
    pthread_mutex_unlock(&lock);
    if (refused)
        errno = ENOMEM;
    return !refused;
}

static void *note(void *block)
{
    pthread_mutex_lock(&lock);
    if (block && ledger.is_open) {
        if (ledger.count == MOST_BLOCKS)
            abort();
        ledger.blocks[ledger.count++] = (uintptr_t)block;
    }
    pthread_mutex_unlock(&lock);
    return block;
}

/* Most blocks are freed young, so the search goes backward. */
static void forget(const void *block)
{
    pthread_mutex_lock(&lock);
    for (uint32_t i = ledger.count; block && ledger.is_open && i-- > 0;)
        if (ledger.blocks[i] == (uintptr_t)block) {
            ledger.blocks[i] = ledger.blocks[--ledger.count];
            break;
        }
    pthread_mutex_unlock(&lock);
}

WRAPPED(void *, malloc, size_t size)
{
    return is_granted() ? note(real_malloc(size)) : NULL;
}

WRAPPED(void *, calloc, size_t count, size_t size)
{
    return is_granted() ? note(real_calloc(count, size)) : NULL;
}

WRAPPED(void *, aligned_alloc, size_t alignment, size_t size)
{
    return is_granted() ? note(real_aligned_alloc(alignment, size)) : NULL;
}

WRAPPED(void *, realloc, void *block, size_t size)
{
    if (!is_granted())
        return NULL;
    forget(block);
    return note(real_realloc(block, size));
}

WRAPPED(void, free, void *block)
{
    forget(block);
    real_free(block);
}

WRAPPED(char *, strdup, const char *text)
{
    return is_granted() ? note(real_strdup(text)) : NULL;
}

WRAPPED(char *, strndup, const char *text, size_t length)
{
    return is_granted() ? note(real_strndup(text, length)) : NULL;
}

WRAPPED(char *, realpath, const char *path, char *resolved)
{
    if (resolved)
        return real_realpath(path, resolved);
    return is_granted() ? note(real_realpath(path, NULL)) : NULL;
}

WRAPPED(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
        void *(*start)(void *), void *argument)
{
    return is_granted() ? real_pthread_create(thread, attributes, start, argument) : EAGAIN;
}
