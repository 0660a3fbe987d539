#include "formats/apart/allowance.h"

#include "base/vector.h"

#include <unistd.h>

enum { KILO = 1024, MEGA = KILO * KILO };

/* Compressed models grow some tens of times in memory, and IFC is the slowest format to read. These
 * leave room for far worse, and for a slow machine. */
static const double LEAST_BYTES = 1024.0 * MEGA, BYTES_PER_FILE_BYTE = 256, BYTES_PER_PIXEL = 24;
static const double LEAST_SECONDS = 20, SECONDS_PER_MEGABYTE = 10, SECONDS_PER_MEGAPIXEL = 0.25;

/* Beyond this a machine swaps, or the system kills a process of its own choosing. */
static const double MOST_SHARE_OF_MEMORY = 0.75;

void workload_add(workload *work, uint64_t file_bytes, uint64_t pixels)
{
    if (!work)
        return;
    atomic_fetch_add(&work->kilobytes, (unsigned)((file_bytes + KILO - 1) / KILO));
    atomic_fetch_add(&work->kilopixels, (unsigned)((pixels + KILO - 1) / KILO));
}

static double most_bytes(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? MOST_SHARE_OF_MEMORY * (double)pages * (double)sysconf(_SC_PAGESIZE)
                     : (double)INFINITY;
}

allowance allowance_for(const enf_isolation *isolation, const workload *work)
{
    const double megabytes = (double)atomic_load(&work->kilobytes) / KILO;
    const double megapixels = (double)atomic_load(&work->kilopixels) / KILO;
    const double bytes =
        LEAST_BYTES + (BYTES_PER_FILE_BYTE * megabytes + BYTES_PER_PIXEL * megapixels) * MEGA;
    const double seconds =
        LEAST_SECONDS + SECONDS_PER_MEGABYTE * megabytes + SECONDS_PER_MEGAPIXEL * megapixels;
    return (allowance){isolation->bytes ? (double)isolation->bytes : lesser(bytes, most_bytes()),
                       isolation->seconds > 0 ? isolation->seconds : seconds};
}
