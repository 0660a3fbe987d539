/* The rasterizer's failures, in words. */
#include "raster.h"

const char *ras_status_message(ras_status status)
{
    switch (status) {
    case RAS_OK:
        return "no error";
    case RAS_ERROR_MEMORY:
        return "out of memory";
    case RAS_ERROR_ARGUMENT:
        return "an argument is missing or out of range";
    case RAS_ERROR_SIZE:
        return "an image's sides must be from 1 to 16384 pixels";
    case RAS_ERROR_INDEX:
        return "an index names a vertex that the mesh does not have";
    case RAS_ERROR_ISA:
        return "this CPU or this build does not have that instruction set";
    case RAS_ERROR_THREAD:
        return "a thread could not be started";
    }
    return "unknown error";
}
