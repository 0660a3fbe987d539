#include "formats/apart/channel.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

void channel_fail(channel *line, channel_state state)
{
    if (channel_is_open(line))
        line->state = state;
}

/* ---- Bytes ---- */

static bool wait_until_ready(channel *line)
{
    struct pollfd end = {.fd = line->socket, .events = line->is_sending ? POLLOUT : POLLIN};
    return poll(&end, 1, line->waits_on ? CHANNEL_PATIENCE_MS : -1) > 0 || !line->waits_on ||
           line->waits_on(line);
}

/* Moves at least `least` bytes, unless the channel fails, and returns how many. */
static size_t transfer(channel *line, uint8_t *bytes, size_t least, size_t most)
{
    size_t moved = 0;
    while (moved < least && channel_is_open(line)) {
        const ssize_t count =
            line->is_sending
                ? send(line->socket, bytes + moved, most - moved, MSG_DONTWAIT | MSG_NOSIGNAL)
                : recv(line->socket, bytes + moved, most - moved, MSG_DONTWAIT);
        if (count > 0)
            moved += (size_t)count;
        else if (count == 0 || (errno != EAGAIN && errno != EINTR) || !wait_until_ready(line))
            channel_fail(line, CHANNEL_BROKEN);
    }
    return moved;
}

static void flush(channel *line)
{
    transfer(line, line->buffer, line->end, line->end);
    line->end = 0;
}

static void send_bytes(channel *line, uint8_t *bytes, size_t size)
{
    if (size > sizeof line->buffer - line->end)
        flush(line);
    if (size > sizeof line->buffer) {
        transfer(line, bytes, size, size);
        return;
    }
    memcpy(line->buffer + line->end, bytes, size);
    line->end += size;
}

static void receive_bytes(channel *line, uint8_t *bytes, size_t size)
{
    const size_t held = line->end - line->first, taken = size < held ? size : held;
    const size_t rest = size - taken;
    memcpy(bytes, line->buffer + line->first, taken);
    line->first += taken;
    if (rest > sizeof line->buffer) {
        transfer(line, bytes + taken, rest, rest);
    } else if (rest > 0) {
        line->end = transfer(line, line->buffer, rest, sizeof line->buffer);
        line->first = rest;
        memcpy(bytes + taken, line->buffer, rest);
    }
}

void channel_start_sending(channel *line)
{
    line->is_sending = true;
    line->first = line->end = 0;
}

void channel_start_receiving(channel *line)
{
    if (line->is_sending)
        flush(line);
    line->is_sending = false;
}

void carry_bytes(channel *line, void *bytes, size_t size)
{
    if (channel_is_open(line))
        (line->is_sending ? send_bytes : receive_bytes)(line, bytes, size);
    if (!channel_is_open(line) && !line->is_sending)
        memset(bytes, 0, size);
}

/* ---- Values ---- */

static void *make_room(channel *line, uint64_t count, size_t item_size)
{
    line->room -= (double)count * (double)item_size;
    if (line->room < 0 || count >= PTRDIFF_MAX / item_size) {
        channel_fail(line, CHANNEL_OVERRUN);
        return NULL;
    }
    void *items = malloc((size_t)count * item_size + 1); /* never 0, and a text gets its NUL */
    if (!items)
        channel_fail(line, CHANNEL_NO_MEMORY);
    return items;
}

void send_array(channel *line, const void *items, uint64_t count, size_t item_size)
{
    uint8_t is_present = items != NULL;
    CARRY(line, is_present);
    if (items)
        carry_bytes(line, (void *)items, (size_t)count * item_size);
}

void *receive_array(channel *line, uint64_t count, size_t item_size)
{
    uint8_t is_present = 0;
    CARRY(line, is_present);
    void *items = is_present ? make_room(line, count, item_size) : NULL;
    if (items)
        carry_bytes(line, items, (size_t)count * item_size);
    if (channel_is_open(line))
        return items;
    free(items);
    return NULL;
}

void send_text(channel *line, const char *text)
{
    uint64_t length = text ? strlen(text) : 0;
    CARRY(line, length);
    send_array(line, text, length, 1);
}

char *receive_text(channel *line)
{
    uint64_t length = 0;
    CARRY(line, length);
    char *text = receive_array(line, length, 1);
    if (text)
        text[length] = '\0';
    else
        channel_fail(line, CHANNEL_GARBLED);
    return text;
}

void send_outcome(channel *line, bool succeeded, const enf_error *error)
{
    uint32_t status = succeeded ? ENF_OK : error->status;
    CARRY(line, status);
    if (!succeeded)
        send_text(line, error->message);
}

bool receive_outcome(channel *line, enf_error *error)
{
    uint32_t status = ENF_OK;
    CARRY(line, status);
    if (status > ENF_ERROR_STOPPED)
        channel_fail(line, CHANNEL_GARBLED);
    if (status == ENF_OK)
        return channel_is_open(line);
    char *message = receive_text(line);
    if (message)
        error_fill(error, (enf_status)status, "%s", message);
    free(message);
    return false;
}
