/* A small VNC client for tests: RFB 3.8 (RFC 6143) on a Unix socket, with raw pixels in the
 * server's own precision. It reads one command a line, and answers each with a line once the server
 * has dealt with it and sent all that has changed.
 *
 *   keys KEY...            KEY is a character or a hexadecimal symbol, after + to press it alone or
 * - to release it; ~ between two waits as a finger would pointer X Y BUTTONS shows FILE "yes" if
 * the screen's top left corner holds this picture, to the last bit changes                the
 * rectangle round all that came since the last such command, or "none" depth                  the
 * bits of red, green and blue
 */
#include "enfilade.h"
#include "raster/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum {
    SET_PIXEL_FORMAT = 0,
    SET_ENCODINGS = 2,
    UPDATE_REQUEST = 3,
    KEY_EVENT = 4,
    POINTER_EVENT = 5
};
enum { UPDATE = 0, BELL = 2 };
enum { NO_SECURITY = 1, RAW_ENCODING = 0, CURSOR_ENCODING = -239 };
enum { CHANNELS = 3, FINGER_MICROSECONDS = 10000, LINE_BYTES = 1024 };

typedef struct {
    FILE *from, *to;
    uint32_t pixel_bytes;
    uint32_t most[CHANNELS], shift[CHANNELS];
    enf_image screen; /* in the server's format */
    ras_rect changed;
} client;

static void require(bool condition, const char *complaint)
{
    if (condition)
        return;
    fprintf(stderr, "rfb: %s\n", complaint);
    exit(2);
}

static uint32_t get(const client *link, uint32_t bytes)
{
    uint32_t value = 0;
    while (bytes--) {
        const int byte = getc(link->from);
        require(byte != EOF, "the server has gone");
        value = value << 8 | (uint32_t)byte;
    }
    return value;
}

static void put(const client *link, uint32_t bytes, uint32_t value)
{
    while (bytes--)
        putc((int)(value >> 8 * bytes & UINT8_MAX), link->to);
}

static void open_socket(client *link, const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
    const int descriptor = socket(AF_UNIX, SOCK_STREAM, 0);
    require(descriptor >= 0 &&
                connect(descriptor, (struct sockaddr *)&address, sizeof address) == 0,
            "cannot connect");
    link->from = fdopen(descriptor, "r");
    link->to = fdopen(descriptor, "w");
    require(link->from && link->to, "out of memory");
}

static void shake_hands(const client *link)
{
    static const char VERSION[] = "RFB 003.008\n";
    get(link, sizeof VERSION - 1);
    fputs(VERSION, link->to);
    fflush(link->to);
    get(link, get(link, 1)); /* the kinds of security on offer */
    put(link, 1, NO_SECURITY);
    fflush(link->to);
    require(get(link, 4) == 0, "the server wants a password");
    put(link, 1, true); /* to share the desktop */
    fflush(link->to);
}

/* It takes the server's format, but in the byte order that get() reads. */
static void agree_on_pixels(client *link)
{
    const uint32_t width = get(link, 2), height = get(link, 2), bits = get(link, 1),
                   depth = get(link, 1);
    require((get(link, 2) & UINT8_MAX) != 0, "the server has a palette");
    require(enf_image_create(&link->screen, (int32_t)width, (int32_t)height, NULL),
            "out of memory");
    link->pixel_bytes = bits / 8;
    put(link, 4, SET_PIXEL_FORMAT << 24);
    put(link, 4, bits << 24 | depth << 16 | true << 8 | true);
    for (size_t i = 0; i < CHANNELS; i++)
        put(link, 2, link->most[i] = get(link, 2));
    for (size_t i = 0; i < CHANNELS; i++)
        put(link, 1, link->shift[i] = get(link, 1));
    put(link, 3, get(link, 3));
    get(link, get(link, 4)); /* the desktop's name */
    /* Whoever takes the cursor's shape does not get it drawn into the screen. */
    put(link, 4, SET_ENCODINGS << 24 | 2);
    put(link, 4, RAW_ENCODING);
    put(link, 4, (uint32_t)CURSOR_ENCODING);
}

static void request(const client *link, bool only_changes, ras_rect area)
{
    put(link, 2, UPDATE_REQUEST << 8 | only_changes);
    put(link, 2, (uint32_t)area.x0);
    put(link, 2, (uint32_t)area.y0);
    put(link, 2, (uint32_t)(area.x1 - area.x0));
    put(link, 2, (uint32_t)(area.y1 - area.y0));
}

/* Empty for the cursor's shape. */
static ras_rect read_rectangle(client *link)
{
    const uint32_t x = get(link, 2), y = get(link, 2), width = get(link, 2), height = get(link, 2);
    const int32_t encoding = (int32_t)get(link, 4);
    if (encoding == CURSOR_ENCODING) {
        get(link, (width * link->pixel_bytes + (width + 7) / 8) * height);
        return (ras_rect){0};
    }
    const ras_rect area = {(int32_t)x, (int32_t)y, (int32_t)(x + width), (int32_t)(y + height)};
    require(encoding == RAW_ENCODING && area.x1 <= link->screen.width &&
                area.y1 <= link->screen.height,
            "a rectangle that was not asked for");
    for (uint32_t row = y; row < y + height; row++)
        for (uint32_t column = x; column < x + width; column++)
            link->screen.pixels[row * link->screen.stride + column] = get(link, link->pixel_bytes);
    return area;
}

/* A request for changes has no answer while there are none. So it asks for the last pixel as well,
 * where no window may lie, and asks for changes until that comes. */
static void catch_up(client *link)
{
    const int32_t width = link->screen.width, height = link->screen.height;
    const ras_rect last = {width - 1, height - 1, width, height};
    request(link, false, last);
    for (bool has_last = false; !has_last;) {
        request(link, true, (ras_rect){0, 0, width, height});
        fflush(link->to);
        const uint32_t message = get(link, 1);
        require(message == UPDATE || message == BELL, "an unexpected message");
        for (uint32_t count = message == UPDATE ? get(link, 3) & UINT16_MAX : 0; count > 0;
             count--) {
            const ras_rect area = read_rectangle(link);
            has_last |= area.x1 == width && area.y1 == height;
            if (area.x0 != last.x0 || area.y0 != last.y0)
                link->changed = rect_union(link->changed, area);
        }
    }
}

static void put_key(const client *link, bool is_down, uint32_t symbol)
{
    put(link, 4, KEY_EVENT << 24 | (uint32_t)is_down << 16);
    put(link, 4, symbol);
}

static const char *next_word(void)
{
    return strtok(NULL, " \n");
}

static void send_keys(client *link)
{
    for (const char *word; (word = next_word());) {
        if (strcmp(word, "~") == 0) {
            catch_up(link);
            usleep(FINGER_MICROSECONDS);
            continue;
        }
        const bool has_sign = word[1] && (word[0] == '+' || word[0] == '-');
        const char *name = word + has_sign;
        const uint32_t symbol = name[1] ? (uint32_t)strtoul(name, NULL, 16) : (uint8_t)name[0];
        put_key(link, !has_sign || word[0] == '+', symbol);
        if (!has_sign)
            put_key(link, false, symbol);
    }
}

static uint32_t next_number(void)
{
    const char *word = next_word();
    require(word != NULL, "a number is missing");
    return (uint32_t)strtoul(word, NULL, 10);
}

static void send_pointer(const client *link)
{
    const uint32_t x = next_number(), y = next_number();
    put(link, 2, POINTER_EVENT << 8 | next_number());
    put(link, 4, x << 16 | y);
}

static bool shows(const client *link, const char *path)
{
    enf_image wanted;
    require(path && enf_image_load(&wanted, path, NULL), "cannot read the picture");
    bool is_same = wanted.width <= link->screen.width && wanted.height <= link->screen.height;
    for (size_t y = 0; is_same && y < (size_t)wanted.height; y++) {
        for (size_t x = 0; x < (size_t)wanted.width; x++) {
            const uint32_t ours = wanted.pixels[y * wanted.stride + x],
                           theirs = link->screen.pixels[y * link->screen.stride + x];
            for (size_t i = 0; i < CHANNELS; i++)
                is_same &=
                    (ours >> 8 * (CHANNELS - 1 - i) & UINT8_MAX) * (link->most[i] + 1) / 256 ==
                    (theirs >> link->shift[i] & link->most[i]);
        }
    }
    enf_image_free(&wanted);
    return is_same;
}

static void obey(client *link, const char *command)
{
    if (strcmp(command, "keys") == 0)
        send_keys(link);
    if (strcmp(command, "pointer") == 0)
        send_pointer(link);
    catch_up(link);
    const ras_rect changed = link->changed;
    if (strcmp(command, "shows") == 0) {
        puts(shows(link, next_word()) ? "yes" : "no");
    } else if (strcmp(command, "depth") == 0) {
        printf("%d %d %d\n", __builtin_popcount(link->most[0]), __builtin_popcount(link->most[1]),
               __builtin_popcount(link->most[2]));
    } else if (strcmp(command, "changes") != 0) {
        puts("done");
    } else if (rect_is_empty(changed)) {
        puts("none");
    } else {
        printf("%d %d %d %d\n", changed.x0, changed.y0, changed.x1, changed.y1);
        link->changed = (ras_rect){0};
    }
    fflush(stdout);
}

int main(int count, char **arguments)
{
    require(count == 2, "usage: rfb SOCKET");
    static client link;
    open_socket(&link, arguments[1]);
    shake_hands(&link);
    agree_on_pixels(&link);
    char line[LINE_BYTES];
    for (const char *command; fgets(line, sizeof line, stdin) && (command = strtok(line, " \n"));)
        obey(&link, command);
    return 0;
}
