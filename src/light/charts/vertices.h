/* Light vertices, for the triangles that are in no map. */
#ifndef LIGHT_CHARTS_VERTICES_H
#define LIGHT_CHARTS_VERTICES_H

#include "light/charts/facets.h"

/* Sets the layout's vertex count, and the corners of those triangles. False if memory ran out. */
bool light_vertices_number(const facet_mesh *mesh, light_layout *layout);

/* Writes a site for each vertex that was numbered. False if memory ran out. */
bool light_vertices_place(const facet_mesh *mesh, const light_layout *layout, light_site *sites);

#endif
