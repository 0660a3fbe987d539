/* What the method auto takes things to cost. The unit is one small triangle, from its transform to
 * its depth test. These are ratios of measured times, and the same on every machine. */
#ifndef IMPOSTOR_COSTS_H
#define IMPOSTOR_COSTS_H

/* The share of what is in view that occlusion culling leaves. It is assumed even where that is
 * off, which must not change a pixel. */
#define UNOCCLUDED_SHARE 0.7

/* A pixel of geometry, unlit and under any other shading. */
#define UNLIT_PIXEL_COST 0.35
#define SHADED_PIXEL_COST 0.55

/* Showing an image: each draw, each pixel of a texture, and each of a layer, on top of the geometry
 * that shows through it. */
#define DRAW_COST 60
#define TEXTURE_PIXEL_COST 0.2
#define LAYER_PIXEL_COST 0.35

/* Making one: each image, each of its triangles, and each texel, on top of its shading. */
#define IMAGE_COST 12000
#define IMAGE_TRIANGLE_COST 1.2
#define TEXEL_COST 1.5

/* A texture stops the search, which must then be made again. */
#define SEARCH_COST 1500

#endif
