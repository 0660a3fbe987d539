/* The release number, which configure.ac holds. */
#include "config.h"
#include "enfilade.h"

const char *enf_version(void)
{
    return PACKAGE_VERSION;
}
