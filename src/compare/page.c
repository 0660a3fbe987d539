/* A report as one HTML page. Names stand only between tags, never in an attribute or a script. */
#include "compare/report.h"

#include "base/color.h"
#include "compare/paths.h"
#include "formats/image.h"
#include "formats/markup.h"
#include "raster/colors.h"

#include <stdlib.h>

/* A picture up to this wide is shown enlarged, and so with sharp pixels. */
enum { SMALL_PICTURE_PIXELS = 400, CHEQUER_PIXELS = 8, LIGHT_CHEQUER = 255, DARK_CHEQUER = 190 };

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Image comparison</title>\n<style>\n"
    ":root { color-scheme: light dark; --pass: #146c2e; --fail: #b3261e }\n"
    "@media (prefers-color-scheme: dark) { :root { --pass: #7ddc94; --fail: #ff9d94 } }\n"
    "body { font: 15px/1.45 system-ui, sans-serif; margin: 1.5rem }\n"
    "h1 { font-size: 1.5rem } h2 { font-size: 1.1rem; margin-bottom: 0 }\n"
    "code { unicode-bidi: isolate; white-space: pre-wrap; overflow-wrap: anywhere }\n"
    "table { border-collapse: collapse; margin: 1rem 0 }\n"
    "th, td { text-align: left; padding: .2rem 1.5rem .2rem 0; border-bottom: 1px solid #8884 }\n"
    ".pass { color: var(--pass) } .fail { color: var(--fail) }\n"
    "section { border-top: 1px solid #888; margin-top: 2rem }\n"
    ".small img { image-rendering: pixelated }\n"
    ".row { display: grid; grid-template-columns: repeat(3, 1fr); gap: .75rem; overflow-x: auto }\n"
    "figure { margin: 0 0 .75rem } img { display: block; width: calc(var(--share) * 100%) }\n"
    ".slider { width: min(100%, 70vh * var(--width) / var(--height)); min-width: 14rem }\n"
    ".slider input { width: 100%; margin: .4rem 0 }\n"
    ".wipe { position: relative; aspect-ratio: var(--width) / var(--height); cursor: ew-resize;\n"
    "  touch-action: pan-y; user-select: none }\n"
    ".wipe div { position: absolute; inset: 0; background: Canvas; pointer-events: none }\n"
    ".wipe div + div { clip-path: inset(0 calc(100% - var(--at)) 0 0) }\n"
    ".wipe::after { content: ''; position: absolute; top: 0; bottom: 0; left: var(--at);\n"
    "  border-left: 1px solid #fff; box-shadow: 0 0 0 1px #000 }\n"
    "#whole:checked ~ section .row img { width: auto }\n"
    "#whole:checked ~ section .slider { width: calc(var(--width) * 1px); min-width: 0 }\n"
    "</style>\n</head>\n<body>\n";

static const char LEGEND[] =
    "<p>In a difference, red pixels differ and have a frame round them. Amber ones are within the "
    "tolerance, and hatched blue ones are ignored.</p>\n"
    "<input type=\"checkbox\" id=\"whole\"> <label for=\"whole\">Show pictures at their own "
    "size</label>\n";

static const char SLIDER[] =
    "<figure class=\"slider\" hidden><div class=\"wipe\"><div></div><div></div></div>\n"
    "<label><input type=\"range\" value=\"50\"> A to the left of the line, B to the right</label>"
    "</figure>\n";

/* A slider borrows the pictures above it, so that the file holds each once. */
static const char TAIL[] =
    "<script>\n"
    "for (const slider of document.querySelectorAll('.slider')) {\n"
    "  const [a, b] = slider.parentNode.querySelectorAll('img');\n"
    "  const wipe = slider.querySelector('.wipe'), range = slider.querySelector('input');\n"
    "  wipe.children[0].append(b.cloneNode());\n"
    "  wipe.children[1].append(a.cloneNode());\n"
    "  range.oninput = () => wipe.style.setProperty('--at', range.value + '%');\n"
    "  wipe.onpointerdown = wipe.onpointermove = event => {\n"
    "    if (!(event.buttons & 1)) return;\n"
    "    wipe.setPointerCapture(event.pointerId);\n"
    "    range.value = 100 * event.offsetX / wipe.clientWidth;\n"
    "    range.oninput();\n"
    "  };\n"
    "  range.oninput();\n"
    "  slider.hidden = false;\n"
    "}\n"
    "</script>\n</body>\n</html>\n";

/* ---- Pictures ---- */

static void show_alpha(const enf_image *image)
{
    for (int32_t y = 0; y < image->height; y++)
        for (int32_t x = 0; x < image->width; x++) {
            uint32_t *pixel = image_pixel(image, x, y);
            const uint32_t grey =
                (x / CHEQUER_PIXELS + y / CHEQUER_PIXELS) % 2 ? DARK_CHEQUER : LIGHT_CHEQUER;
            if (color_alpha(*pixel) != UINT8_MAX)
                *pixel = color_over(*pixel, color_from_bytes(grey, grey, grey, UINT8_MAX));
        }
}

/* `widest` is the width that fills a column. */
static bool write_figure(FILE *stream, const enf_image *image, const char *caption, int32_t widest)
{
    if (!image->pixels)
        return true;
    show_alpha(image);
    fprintf(
        stream,
        "<figure><figcaption>%s</figcaption><img alt=\"%s\" style=\"--share: calc(%d / %d)\" src=",
        caption, caption, image->width, widest);
    return markup_write_picture(stream, image) && fputs("></figure>\n", stream) != EOF;
}

char *page_figures(const enf_image *a, const enf_image *b, const enf_image *difference)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    const int32_t width = max_int(a->width, b->width), height = max_int(a->height, b->height);
    fprintf(stream, "<div%s style=\"--width: %d; --height: %d\"><div class=\"row\">\n",
            width <= SMALL_PICTURE_PIXELS ? " class=\"small\"" : "", width, height);
    const bool written = write_figure(stream, a, "A", width) &&
                         write_figure(stream, b, "B", width) &&
                         write_figure(stream, difference, "Difference", width);
    fprintf(stream, "</div>\n%s</div>\n", difference->pixels ? SLIDER : "");
    if (markup_close_memory(stream, written))
        return text;
    free(text);
    return NULL;
}

/* ---- The page ---- */

typedef struct {
    const enf_report *report;
    const char *a, *b;
} page_content;

static void write_name(FILE *stream, const char *before, const char *name, const char *after)
{
    fprintf(stream, "%s<code>", before);
    markup_write_text(stream, name);
    fprintf(stream, "</code>%s", after);
}

static void write_summary(FILE *stream, const char *tag, const enf_comparison *found)
{
    const char *style = verdict_passes(found->verdict)          ? "pass"
                        : found->verdict == ENF_VERDICT_SKIPPED ? "skipped"
                                                                : "fail";
    fprintf(stream, "<%s class=\"%s\">", tag, style);
    markup_write_text(stream, found->summary);
    fprintf(stream, "</%s>", tag);
}

static const char *name_of(const page_content *page, const report_entry *entry)
{
    return entry->name ? entry->name : file_name_of(page->b);
}

static void write_table(FILE *stream, const page_content *page)
{
    uint32_t left_out = 0;
    fputs("<table>\n<tr><th scope=\"col\">File</th><th scope=\"col\">Result</th></tr>\n", stream);
    for (uint32_t i = 0; i < page->report->entries.count; i++) {
        const report_entry *entry = &page->report->entries.items[i];
        fputs("<tr><td>", stream);
        if (entry->figures)
            fprintf(stream, "<a href=\"#file-%u\">", i);
        write_name(stream, "", name_of(page, entry), entry->figures ? "</a></td>" : "</td>");
        write_summary(stream, "td", &entry->found);
        fputs("</tr>\n", stream);
        left_out += entry->found.changed_pixels && !entry->figures;
    }
    fputs("</table>\n", stream);
    if (left_out)
        fprintf(stream,
                "<p>To keep this page small enough to open, the last %u are not shown.</p>\n",
                left_out);
}

static bool write_page(FILE *stream, const void *data)
{
    const page_content *page = data;
    const enf_report *report = page->report;
    const uint32_t matches = report->pictures - report->failures - report->errors;
    fprintf(stream, "%s<h1 class=\"%s\">Pictures that match: %u of %u</h1>\n", HEAD,
            matches == report->pictures ? "pass" : "fail", matches, report->pictures);
    write_name(stream, "<p>A is ", page->a, "<br>");
    write_name(stream, "B is ", page->b, "</p>\n");
    write_table(stream, page);
    fputs(LEGEND, stream);
    for (uint32_t i = 0; i < report->entries.count; i++) {
        const report_entry *entry = &report->entries.items[i];
        if (!entry->figures)
            continue;
        fprintf(stream, "<section id=\"file-%u\">", i);
        write_name(stream, "<h2>", name_of(page, entry), "</h2>\n");
        write_summary(stream, "p", &entry->found);
        fprintf(stream, "\n%s</section>\n", entry->figures);
    }
    return fputs(TAIL, stream) != EOF;
}

bool page_save(const enf_report *report, const char *a, const char *b, const char *path,
               enf_error *error)
{
    return path_make_folders(path, error) &&
           file_write(path, write_page, &(page_content){report, a, b}, error);
}
