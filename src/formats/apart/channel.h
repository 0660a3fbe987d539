/* One end of the socket between a parent and its child. Both are the same program, so values travel
 * as they lie in memory.
 *
 * After a failure nothing more is sent or received, so a caller need only ask at the end. */
#ifndef APART_CHANNEL_H
#define APART_CHANNEL_H

#include "base/error.h"

enum { CHANNEL_BUFFER_BYTES = 1 << 15, CHANNEL_PATIENCE_MS = 10 };

typedef enum {
    CHANNEL_OPEN,
    CHANNEL_BROKEN,    /* the other end has gone, or was waited for no longer */
    CHANNEL_GARBLED,   /* it sent what cannot be */
    CHANNEL_OVERRUN,   /* it sent more than `room` */
    CHANNEL_NO_MEMORY, /* at this end */
} channel_state;

typedef struct channel channel;

/* Asked whenever the other end has been silent for CHANNEL_PATIENCE_MS. */
typedef bool channel_patience(channel *line);

struct channel {
    int socket;
    channel_patience *waits_on; /* or NULL, to wait for ever */
    channel_state state;
    bool is_sending;
    double room; /* the bytes that may yet be allocated for what arrives */
    size_t first, end;
    uint8_t buffer[CHANNEL_BUFFER_BYTES];
};

/* The ends take turns. To start receiving sends what is left in the buffer. */
void channel_start_sending(channel *line);
void channel_start_receiving(channel *line);

/* Keeps the first failure. */
void channel_fail(channel *line, channel_state state);

static inline bool channel_is_open(const channel *line)
{
    return line->state == CHANNEL_OPEN;
}

/* Sends or receives, as the channel is turned. Bytes that fail to arrive become zero. */
void carry_bytes(channel *line, void *bytes, size_t size);
#define CARRY(line, value) carry_bytes(line, &(value), sizeof(value))

/* Both ends must know `count`. The receiver gets new memory, or NULL if that was sent or on
 * failure. */
void send_array(channel *line, const void *items, uint64_t count, size_t item_size);
void *receive_array(channel *line, uint64_t count, size_t item_size);
void send_text(channel *line, const char *text);
char *receive_text(channel *line);

/* Whether a task succeeded, and if not, why. False also if the channel has failed. */
void send_outcome(channel *line, bool succeeded, const enf_error *error);
bool receive_outcome(channel *line, enf_error *error);

#endif
