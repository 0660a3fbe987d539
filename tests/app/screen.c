/* The viewer's screen and its enlarging, on a window of the test's own that keeps what it is sent.
 * That is judged against a picture made the plain way. */
#include "app/view/screen.h"

#include "raster/numbers.h"
#include "tests/support/support.h"

#include <string.h>

enum { WIDTH = 203, HEIGHT = 77, CHANNEL_BITS = 8, PIXEL_BITS = 32 };

typedef uint32_t pixel_grid[HEIGHT][WIDTH];

static struct {
    bool is_direct;
    pixel_grid spare, surface, display;
    ras_rect sent;     /* the bounds of it all */
    size_t pixels_put; /* into the surface */
} mock;

static pixel_grid bare; /* the picture, at the window's size */

bool window_begin_frame(window *shown, enf_image *canvas, enf_error *error)
{
    (void)shown, (void)error;
    *canvas = (enf_image){WIDTH, HEIGHT, WIDTH, mock.is_direct ? *mock.surface : *mock.spare};
    return true;
}

bool window_is_direct(const window *shown)
{
    (void)shown;
    return mock.is_direct;
}

static size_t copy(pixel_grid to, pixel_grid from, ras_rect area)
{
    for (int32_t y = area.y0; y < area.y1; y++)
        for (int32_t x = area.x0; x < area.x1; x++)
            to[y][x] = from[y][x];
    return (size_t)(area.x1 - area.x0) * (size_t)(area.y1 - area.y0);
}

void window_put(window *shown, ras_rect area)
{
    if (!window_is_direct(shown))
        mock.pixels_put += copy(mock.surface, mock.spare, area);
}

void window_put_row(window *shown, int32_t y, const uint32_t *pixels)
{
    (void)shown;
    memcpy(mock.surface[y], pixels, sizeof mock.surface[y]);
    mock.pixels_put += WIDTH;
}

bool window_send(window *shown, const ras_rect *areas, size_t count, enf_error *error)
{
    (void)shown, (void)error;
    for (size_t index = 0; index < count; index++) {
        copy(mock.display, mock.surface, areas[index]);
        mock.sent = rect_union(mock.sent, areas[index]);
    }
    return true;
}

/* ---- The plain way ---- */

static uint32_t mean(uint32_t a, uint32_t b)
{
    uint32_t both = 0;
    for (uint32_t shift = 0; shift < PIXEL_BITS; shift += CHANNEL_BITS)
        both |= ((a >> shift & UINT8_MAX) + (b >> shift & UINT8_MAX)) / 2 << shift;
    return both;
}

/* The centre of a full pixel among those of the picture, to the nearest half. */
static double place_of(int32_t at, int32_t small, int32_t full)
{
    const double exact = (2 * at + 1) * small / (2.0 * full) - 0.5;
    return fmin(fmax(floor(2 * exact + 0.5 + 1e-9) / 2, 0), small - 1);
}

static uint32_t sample_row(const enf_image *picture, double x, double y)
{
    const uint32_t *row = picture->pixels + (size_t)y * picture->stride;
    return mean(row[(size_t)floor(x)], row[(size_t)ceil(x)]);
}

static void draw_picture(screen *shown, double scale)
{
    enf_image picture;
    ck_assert(screen_new_picture(shown, scale, &picture, NULL));
    ck_assert_int_eq(picture.width, (int32_t)ceil(WIDTH * scale));
    for (size_t index = 0; index < (size_t)picture.height * picture.stride; index++)
        picture.pixels[index] = random_bits();
    for (int32_t y = 0; y < HEIGHT; y++)
        for (int32_t x = 0; x < WIDTH; x++) {
            const double across = place_of(x, picture.width, WIDTH),
                         down = place_of(y, picture.height, HEIGHT);
            bare[y][x] = mean(sample_row(&picture, across, floor(down)),
                              sample_row(&picture, across, ceil(down)));
        }
}

/* Like a panel, it depends on what lies beneath. */
typedef struct {
    ras_rect area;
    uint32_t tint;
} patch;

enum { PATCHES = 3 };

static void tint(uint32_t *pixels, ras_rect area, uint32_t color)
{
    for (int32_t y = area.y0; y < area.y1; y++)
        for (int32_t x = area.x0; x < area.x1; x++)
            pixels[y * WIDTH + x] = pixels[y * WIDTH + x] * 3 + color;
}

/* A scale of 0 keeps the picture. Returns the bounds of what was sent. */
static ras_rect update(screen *shown, double scale, const patch patches[PATCHES])
{
    static pixel_grid wanted;
    mock.sent = (ras_rect){0};
    mock.pixels_put = 0;
    ck_assert(screen_begin(shown, NULL));
    if (scale > 0)
        draw_picture(shown, scale);
    memcpy(wanted, bare, sizeof wanted);
    screen_begin_overlays(shown);
    for (const patch *one = patches; one < patches + PATCHES; one++) {
        tint(shown->canvas.pixels, screen_cover(shown, one->area), one->tint);
        tint(*wanted, rect_intersect(one->area, (ras_rect){0, 0, WIDTH, HEIGHT}), one->tint);
    }
    ck_assert(screen_present(shown, NULL));
    ck_assert(memcmp(mock.display, wanted, sizeof wanted) == 0);
    return mock.sent;
}

/* ---- Tests ---- */

static const double SCALES[] = {1, 0.84, 0.5, 0.35, 0.001};

static patch random_patch(void)
{
    const int32_t x = (int32_t)random_below(WIDTH + 20) - 20,
                  y = (int32_t)random_below(HEIGHT + 20) - 20;
    return (patch){{x, y, x + (int32_t)random_below(100), y + (int32_t)random_below(40)},
                   random_bits()};
}

START_TEST(the_display_always_has_the_picture_and_its_overlays)
{
    for (int direct = 0; direct < 2; direct++) {
        mock.is_direct = direct;
        screen shown = {0};
        patch patches[PATCHES] = {0};
        for (size_t step = 0; step < 200; step++) {
            patches[random_below(PATCHES)] = random_patch();
            update(&shown, step % 8 ? 0 : SCALES[step / 8 % COUNT_OF(SCALES)], patches);
        }
        screen_free(&shown);
    }
}
END_TEST

static void assert_is(ras_rect area, ras_rect wanted)
{
    ck_assert(memcmp(&area, &wanted, sizeof area) == 0);
}

static void check_what_is_sent(double scale)
{
    const ras_rect all = {0, 0, WIDTH, HEIGHT}, first = {3, 5, 70, 20}, second = {150, 50, 161, 70};
    screen shown = {0};
    patch patches[PATCHES] = {{first, 1}};
    assert_is(update(&shown, scale, patches), all);
    ck_assert_int_le((int32_t)mock.pixels_put,
                     WIDTH * HEIGHT + (first.x1 - first.x0) * (first.y1 - first.y0));
    ck_assert(rect_is_empty(update(&shown, 0, patches)));
    patches[1] = (patch){second, 2};
    assert_is(update(&shown, 0, patches), second);
    patches[0].tint++;
    assert_is(update(&shown, 0, patches), first);
    patches[1] = (patch){0};
    assert_is(update(&shown, 0, patches), second);

    SDL_Event event = {.window = {.type = SDL_WINDOWEVENT, .event = SDL_WINDOWEVENT_EXPOSED}};
    memset(mock.display, 0, sizeof mock.display);
    ck_assert(screen_notice(&shown, &event) && shown.has_picture);
    assert_is(update(&shown, 0, patches), all);
    event.window.event = SDL_WINDOWEVENT_SIZE_CHANGED;
    ck_assert(screen_notice(&shown, &event) && !shown.has_picture);
    screen_free(&shown);
}

START_TEST(only_what_has_changed_is_sent)
{
    for (int direct = 0; direct < 2; direct++) {
        mock.is_direct = direct;
        check_what_is_sent(1);
        check_what_is_sent(0.6);
    }
}
END_TEST

/* While a scene is reloaded, the viewer goes on after an update that failed. */
START_TEST(a_picture_that_could_not_be_made_is_not_held)
{
    screen shown = {0};
    enf_image picture;
    ck_assert(screen_begin(&shown, NULL) && screen_new_picture(&shown, 1, &picture, NULL));
    ck_assert(!screen_new_picture(&shown, 0, &picture, NULL));
    ck_assert(!shown.has_picture);
    screen_free(&shown);
}
END_TEST

void add_suites(SRunner *runner)
{
    srunner_add_suite(runner,
                      SUITE_OF("screen", the_display_always_has_the_picture_and_its_overlays,
                               only_what_has_changed_is_sent,
                               a_picture_that_could_not_be_made_is_not_held));
}
